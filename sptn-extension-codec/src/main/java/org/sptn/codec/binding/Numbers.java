package org.sptn.codec.binding;

import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.EncodingId;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.sptn.api.session.Experimenter;

/** The unsigned types of bindings, to and from the bits of a long. */
final class Numbers {
    private Numbers() {
    }

    static Uint8 u8(long value) {
        return Uint8.valueOf(value);
    }

    static Uint16 u16(long value) {
        return Uint16.valueOf(value);
    }

    static Uint32 u32(long value) {
        return Uint32.valueOf(value);
    }

    static Uint64 u64(long value) {
        return Uint64.fromLongBits(value);
    }

    static Uint32 id(Experimenter experimenter) {
        return Uint32.fromIntBits(experimenter.id());
    }

    /** A binding that a Java program has built does not have the model's defaults. */
    static long or(@Nullable Number value, long fallback) {
        return value == null ? fallback : value.longValue();
    }

    static Experimenter experimenter(EncodingId binding) {
        return new Experimenter((int) or(binding.getExperimenterId(), Experimenter.SPTN.id()));
    }
}
