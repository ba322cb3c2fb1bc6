package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.session.Experimenter;

/** Meters, and the colour-set band (TS-029 section 9.7). */
public final class MeterCodec {
    private static final int DROP = 1;
    private static final int COLOR_SET = 1;
    /** The code that Broadcom's agent gives the same band. */
    private static final int COLOR_SET_OFDPA = 3;

    private MeterCodec() {
    }

    static Message encode(Experimenter experimenter, Change.Operation operation, Meter meter) {
        return Message.of(Message.METER_MOD, out -> {
            out.writeShort(operation.ordinal()).writeShort(meter.flags()).writeInt((int) meter.key().value());
            if (operation != Change.Operation.DELETE) {
                meter.bands().forEach(band -> writeBand(out, experimenter, band));
            }
        });
    }

    public static void writeBand(ByteBuf out, Experimenter experimenter, Meter.Band band) {
        switch (band) {
            case Meter.ColorSet set -> Wire.writeTlv(out, Wire.EXPERIMENTER, true, () -> out.writeInt((int) set.rate())
                .writeInt((int) set.burst()).writeInt(experimenter.id()).writeShort(COLOR_SET)
                .writeByte(set.mode().ordinal() + 1).writeBoolean(set.colorAware()).writeByte(set.color()));
            case Meter.Drop drop ->
                Wire.writeTlv(out, DROP, true, () -> out.writeInt((int) drop.rate()).writeInt((int) drop.burst()));
            case Meter.UnknownBand unknown -> Wire.writeHex(out, unknown.hex());
        }
    }

    /** Takes the bytes of the next band. Its experimenter id, if any, is at offset 12. */
    public static ByteBuf takeBand(ByteBuf in) {
        return Wire.takeSized(in, 2, 16, "a meter band");
    }

    /** Reads the bytes that {@link #takeBand} gave. */
    public static Meter.Band readBand(ByteBuf band, Experimenter experimenter) {
        if (band.getUnsignedShort(0) == DROP) {
            return new Meter.Drop(band.getUnsignedInt(4), band.getUnsignedInt(8));
        }
        if (band.getUnsignedShort(0) != Wire.EXPERIMENTER || band.getInt(12) != experimenter.id()) {
            return new Meter.UnknownBand(Wire.hex(band));
        }
        Wire.expectLength(band.readableBytes(), 24, "an SPTN meter band");
        int type = band.getUnsignedShort(16);
        int mode = band.getUnsignedByte(18) - 1;
        if (type != COLOR_SET && type != COLOR_SET_OFDPA || mode < 0 || mode >= Meter.Mode.values().length) {
            return new Meter.UnknownBand(Wire.hex(band));
        }
        return new Meter.ColorSet(band.getUnsignedInt(4), band.getUnsignedInt(8), Meter.Mode.values()[mode],
            band.getBoolean(19), band.getUnsignedByte(20));
    }

    /** Reads one record of a meter configuration reply. */
    static Meter read(ByteBuf in, Experimenter experimenter) {
        ByteBuf meter = Wire.takeSized(in, 0, 8, "a meter");
        return new Meter(new MeterId(meter.getUnsignedInt(4)), meter.getUnsignedShort(2),
            Wire.repeat(meter.skipBytes(8), rest -> readBand(takeBand(rest), experimenter)));
    }
}
