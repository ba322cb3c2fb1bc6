package org.sptn.emulator.oam;

import java.util.List;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.config.Xml;

/** The least, mean and greatest of a measurement in the current quarter of an hour and the current day. */
final class Bins {
    private static final List<Long> SECONDS = List.of(900L, 86_400L);

    private static final class Bin {
        final long number;
        double min = Double.MAX_VALUE;
        double max;
        double sum;
        long weight;

        Bin(long number) {
            this.number = number;
        }
    }

    private final EventClock clock;
    private final Bin[] bins = {new Bin(0), new Bin(0)};

    Bins(EventClock clock) {
        this.clock = clock;
    }

    private Bin current(int which) {
        long number = clock.instant().getEpochSecond() / SECONDS.get(which);
        bins[which] = bins[which].number == number ? bins[which] : new Bin(number);
        return bins[which];
    }

    void add(double value, long weight) {
        for (Bin bin : List.of(current(0), current(1))) {
            bin.min = Math.min(bin.min, value);
            bin.max = Math.max(bin.max, value);
            bin.sum += value * weight;
            bin.weight += weight;
        }
    }

    /** Returns the three leaves of the quarter (0) or the day (1), or none if nothing has been measured in it. */
    List<Xml> leaves(int which, String suffix) {
        Bin bin = current(which);
        return bin.weight == 0 ? List.of() : List.of(Xml.leaf("x" + suffix, Math.round(bin.max)),
            Xml.leaf("a" + suffix, Math.round(bin.sum / bin.weight)), Xml.leaf("m" + suffix, Math.round(bin.min)));
    }
}
