package org.sptn.emulator.openflow;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** Reads from messages. Running off the end of one is a length error. */
public final class Bytes {
    private Bytes() {
    }

    public static int u8(ByteBuffer in) {
        return Byte.toUnsignedInt(in.get());
    }

    public static int u16(ByteBuffer in) {
        return Short.toUnsignedInt(in.getShort());
    }

    public static long u32(ByteBuffer in) {
        return Integer.toUnsignedLong(in.getInt());
    }

    static long number(ByteBuffer in, int width) {
        return new BigInteger(1, copy(slice(in, width))).longValue();
    }

    /** Consumes the next bytes and returns them. */
    public static ByteBuffer slice(ByteBuffer in, int length) {
        Fault.BAD_LENGTH.unless(length >= 0 && length <= in.remaining());
        ByteBuffer part = in.slice(in.position(), length);
        in.position(in.position() + length);
        return part;
    }

    /** Returns what remains, and consumes nothing. */
    public static byte[] copy(ByteBuffer in) {
        byte[] bytes = new byte[in.remaining()];
        in.get(in.position(), bytes);
        return bytes;
    }
}
