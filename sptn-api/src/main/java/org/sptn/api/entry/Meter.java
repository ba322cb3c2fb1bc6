package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;

/** A meter entry. The flags are OpenFlow's. */
public record Meter(MeterId key, int flags, List<Band> bands) implements Entry {
    /** Rates are in kbit/s, and bursts in kbits. */
    public static final int KBPS = 1;
    /** The bands' bursts count. */
    public static final int BURST = 4;

    /** A band of a meter. */
    public sealed interface Band {
    }

    /** The markers of a colour-set band, in the order of their codes, from 1. */
    public enum Mode {
        TRTCM, SRTCM, RFC4115
    }

    /** The colour-set band of TS-029 section 9.7. Its colour is 1 (yellow) or 2 (red). */
    public record ColorSet(long rate, long burst, Mode mode, boolean colorAware, int color) implements Band {
        public ColorSet {
            Bounds.check("rate", rate, 0, Bounds.UINT32);
            Bounds.check("burst", burst, 0, Bounds.UINT32);
            Bounds.check("colour of a band", color, 1, 2);
        }

        @Override
        public String toString() {
            return (color == 1 ? "yellow:" : "red:") + rate + "/" + burst + "," + mode.name().toLowerCase(Locale.ROOT)
                + (colorAware ? ",aware" : "");
        }
    }

    /** OpenFlow's own band, which drops what is above its rate. */
    public record Drop(long rate, long burst) implements Band {
        public Drop {
            Bounds.check("rate", rate, 0, Bounds.UINT32);
            Bounds.check("burst", burst, 0, Bounds.UINT32);
        }

        @Override
        public String toString() {
            return "drop:" + rate + "/" + burst;
        }
    }

    /** Any other band, in hexadecimal, as a switch reported it. */
    public record UnknownBand(String hex) implements Band {
        @Override
        public String toString() {
            return "unknown:" + hex;
        }
    }

    public Meter {
        bands = List.copyOf(bands);
    }

    @Override
    public String toString() {
        return key + " flags=" + flags + " -> " + bands.stream().map(Band::toString).collect(joining(" | "));
    }
}
