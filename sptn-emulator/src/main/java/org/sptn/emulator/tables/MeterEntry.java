package org.sptn.emulator.tables;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Fault;

/** A meter of two colour-set bands, with its token buckets. Colours are 0 (green), 1 (yellow) and 2 (red). */
public final class MeterEntry {
    private static final int TRTCM = 1;
    private static final int SRTCM = 2;
    private static final int KBPS = 1;

    private record Band(long rate, long burst, int mode, boolean aware, int color) {
    }

    private final long id;
    private final int flags;
    private final int experimenter;
    private final Band yellow;
    private final Band red;
    private double committedBits;
    private double secondBits;
    private long filledAt;

    /** Reads the bands of a meter mod. Rates are rounded down to a multiple of the step. */
    MeterEntry(long id, int flags, ByteBuffer in, int experimenter, long stepKbps) {
        Fault.INVALID_METER.unless(id > 0xFFFF && id < 0xFFFF_0000L);
        Fault.BAD_METER_FLAGS.unless((flags & 3) == KBPS);
        Fault.BAD_BAND.unless(in.remaining() == 48);
        List<Band> bands = Stream.generate(() -> readBand(Bytes.slice(in, 24), experimenter, stepKbps)).limit(2)
            .sorted(Comparator.comparing(Band::color)).toList();
        this.id = id;
        this.flags = flags;
        this.experimenter = experimenter;
        yellow = bands.get(0);
        red = bands.get(1);
        Fault.BAD_BAND_VALUE.unless(yellow.color == 1 && red.color == 2 && yellow.mode == red.mode
            && yellow.aware == red.aware && yellow.mode >= 1 && yellow.mode <= 3);
        Fault.BAD_RATE.unless(yellow.mode != TRTCM || red.rate >= yellow.rate);
        Fault.BAD_RATE.unless(yellow.mode != SRTCM || red.rate == yellow.rate);
        Fault.BAD_BURST.unless(yellow.burst > 0 && red.burst > 0);
        committedBits = yellow.burst * 1e3;
        secondBits = red.burst * 1e3;
    }

    private static Band readBand(ByteBuffer band, int experimenter, long step) {
        Fault.BAD_BAND.unless(band.getInt() == 0xFFFF_0018 && band.getInt(12) == experimenter
            && band.getShort(16) == 1);
        return new Band(Bytes.u32(band) / step * step, Bytes.u32(band), band.get(18), band.get(19) == 1, band.get(20));
    }

    /** Returns the colour of a frame, by RFC 2698, 2697 or 4115. */
    public int mark(long nanos, int bytes, int before) {
        double elapsed = (nanos - filledAt) / 1e6;
        filledAt = nanos;
        committedBits += elapsed * yellow.rate;
        double overflow = Math.max(0, committedBits - yellow.burst * 1e3);
        committedBits -= overflow;
        secondBits = Math.min(red.burst * 1e3, secondBits + (yellow.mode == SRTCM ? overflow : elapsed * red.rate));

        int color = yellow.aware ? before : 0;
        double bits = bytes * 8.0;
        boolean secondAllows = color < 2 && secondBits >= bits;
        if (color == 0 && committedBits >= bits && (secondAllows || yellow.mode != TRTCM)) {
            committedBits -= bits;
            secondBits -= yellow.mode == TRTCM ? bits : 0;
            return 0;
        }
        if (secondAllows) {
            secondBits -= bits;
            return 1;
        }
        return 2;
    }

    /** Returns the meter as a record of a configuration reply. */
    public byte[] describe() {
        ByteBuffer out = ByteBuffer.allocate(56).putShort((short) 56).putShort((short) flags).putInt((int) id);
        for (Band band : List.of(yellow, red)) {
            out.putInt(0xFFFF_0018).putInt((int) band.rate).putInt((int) band.burst).putInt(experimenter)
                .putShort((short) 1).put((byte) band.mode).put((byte) (band.aware ? 1 : 0)).putInt(band.color << 24);
        }
        return out.array();
    }

    @Override
    public String toString() {
        return "meter 0x" + Long.toHexString(id) + " " + List.of("trtcm", "srtcm", "rfc4115").get(yellow.mode - 1)
            + (yellow.aware ? " aware" : " blind") + " yellow=" + yellow.rate + "kbps/" + yellow.burst + "kbit red="
            + red.rate + "kbps/" + red.burst + "kbit";
    }
}
