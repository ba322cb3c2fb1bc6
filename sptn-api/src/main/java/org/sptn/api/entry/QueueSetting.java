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
    }

    /** The rates of a queue, in tenths of a percent of its port's. */
    record Rates(long port, long queue, OptionalInt min, OptionalInt max) implements QueueSetting {
    }

    /** A WRED curve. */
    record Curve(long start, long end, long slope) {
    }

    /** The scheduling and congestion control of a queue. Without WRED it drops at the tail. */
    record Congestion(long port, long queue, boolean wred, long weight, long priority, Curve green, Curve yellow,
            Curve red) implements QueueSetting {
    }
}
