package org.sptn.emulator.port;

import java.util.Arrays;

/** The counters of a port (TS-029 section 7.1.1). */
public final class Counters {
    /** In the order of OpenFlow's port statistics. */
    public enum Kind {
        RX_PACKETS, TX_PACKETS, RX_BYTES, TX_BYTES, RX_DROPS, TX_DROPS, RX_ERRORS, TX_ERRORS, FRAME_ERRORS,
        OVERRUNS, CRC_ERRORS, COLLISIONS
    }

    private final long[] values = new long[Kind.values().length];

    public void count(Kind kind) {
        values[kind.ordinal()]++;
    }

    public void count(Kind packets, Kind bytes, byte[] frame) {
        count(packets);
        values[bytes.ordinal()] += frame.length;
    }

    public long get(Kind kind) {
        return values[kind.ordinal()];
    }

    public void clear() {
        Arrays.fill(values, 0);
    }
}
