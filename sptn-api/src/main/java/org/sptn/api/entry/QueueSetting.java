package org.sptn.api.entry;

import java.util.OptionalInt;

/** What one of the two queue messages of TS-029 section 9.6 sets. */
public sealed interface QueueSetting extends Entry {
    long port();

    long queue();

    @Override
    default Id key() {
        return new Id(port(), queue(), this instanceof Congestion);
    }

    /** What identifies a setting. */
    record Id(long port, long queue, boolean congestion) implements Key {
        @Override
        public String toString() {
            return "queue " + queue + " of port " + port + (congestion ? " congestion" : " rates");
        }
    }

    /** The rates of a queue, in tenths of a percent of its port's. */
    record Rates(long port, long queue, OptionalInt min, OptionalInt max) implements QueueSetting {
        @Override
        public String toString() {
            return key() + " ->" + (min.isPresent() ? " min=" + min.getAsInt() : "")
                + (max.isPresent() ? " max=" + max.getAsInt() : "");
        }
    }

    /** A WRED curve. */
    record Curve(long start, long end, long slope) {
        /** What stands in a message for a queue that drops at the tail. */
        public static final Curve NONE = new Curve(0, 0, 0);

        @Override
        public String toString() {
            return start + "/" + end + "/" + slope;
        }
    }

    /** The scheduling and congestion control of a queue. Without WRED it drops at the tail. */
    record Congestion(long port, long queue, boolean wred, long weight, long priority, Curve green, Curve yellow,
            Curve red) implements QueueSetting {
        @Override
        public String toString() {
            return key() + " -> priority=" + priority + " weight=" + weight
                + (wred ? " green=" + green + " yellow=" + yellow + " red=" + red : " tail-drop");
        }
    }
}
