package org.sptn.codec.binding;

import static java.util.Objects.requireNonNullElse;

import io.netty.buffer.ByteBuf;
import java.util.Objects;
import java.util.Optional;
import org.opendaylight.yang.gen.v1.urn.opendaylight.meter.types.rev130918.band.type.band.type.Experimenter;
import org.opendaylight.yang.gen.v1.urn.opendaylight.meter.types.rev130918.band.type.band.type.ExperimenterBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.BandExtension;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.InventoryMeterBandBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.band.extension.ColorSet;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.band.extension.ColorSetBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.sptn.api.entry.Meter;
import org.sptn.codec.wire.MeterCodec;

/** The colour-set band, as an augment of openflowplugin's experimenter band. */
public final class BandBindings {
    private BandBindings() {
    }

    /** Writes the band if it has the augment, and tells whether it had. */
    public static boolean write(ByteBuf out, Experimenter band) {
        Optional<ColorSet> found = band.augmentations().values().stream().filter(BandExtension.class::isInstance)
            .map(augment -> ((BandExtension) augment).getColorSet()).filter(Objects::nonNull).findAny();
        found.ifPresent(set -> MeterCodec.writeBand(out,
            new org.sptn.api.session.Experimenter(band.requireExperimenter().intValue()),
            new Meter.ColorSet(band.requireExperimenterRate().longValue(),
                Numbers.or(band.getExperimenterBurstSize(), 0),
                Meter.Mode.values()[requireNonNullElse(set.getMode(), ColorSet.Mode.Trtcm).getIntValue() - 1],
                Boolean.TRUE.equals(set.getColorAware()), set.requireColor().intValue())));
        return found.isPresent();
    }

    /** Reads an experimenter band. One of another kind keeps its rate, burst and id. */
    public static Experimenter read(ByteBuf in) {
        ByteBuf bytes = MeterCodec.takeBand(in);
        ExperimenterBuilder builder = new ExperimenterBuilder().setExperimenterRate(Uint32.fromIntBits(bytes.getInt(4)))
            .setExperimenterBurstSize(Uint32.fromIntBits(bytes.getInt(8)))
            .setExperimenter(Uint32.fromIntBits(bytes.getInt(12)));
        var experimenter = new org.sptn.api.session.Experimenter(bytes.getInt(12));
        if (MeterCodec.readBand(bytes, experimenter) instanceof Meter.ColorSet band) {
            builder.addAugmentation(new InventoryMeterBandBuilder().setColorSet(new ColorSetBuilder()
                .setMode(ColorSet.Mode.ofValue(band.mode().ordinal() + 1)).setColorAware(band.colorAware())
                .setColor(Numbers.u8(band.color())).build()).build());
        }
        return builder.build();
    }
}
