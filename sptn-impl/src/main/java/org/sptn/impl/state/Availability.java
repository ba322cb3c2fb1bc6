package org.sptn.impl.state;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The availability of a tunnel, as one end sees it (Y.1711 clause 7). The sptn-service model describes each part. */
public record Availability(Direction near, Direction far) {
    /** A time for which a direction had a defect. */
    public record Period(Instant start, Optional<Instant> end, String defect) {
        Period until(Instant time) {
            return new Period(start, Optional.of(time.isBefore(start) ? start : time), defect);
        }
    }

    /** The record of one direction. */
    public record Direction(long shortBreaks, Duration unavailable, Optional<Period> lastShortBreak,
            Optional<Period> lastUnavailable) {
        public static final Direction FLAWLESS = new Direction(0, Duration.ZERO, Optional.empty(), Optional.empty());

        public boolean isAvailable() {
            return lastUnavailable.filter(period -> period.end.isEmpty()).isEmpty();
        }

        public Direction withShortBreak(Period onset, Instant end) {
            return new Direction(shortBreaks + 1, unavailable, Optional.of(onset.until(end)), lastUnavailable);
        }

        public Direction unavailableSince(Period onset) {
            return new Direction(shortBreaks, unavailable, lastShortBreak, Optional.of(onset));
        }

        public Direction availableSince(Instant time) {
            Period ended = lastUnavailable.orElseThrow().until(time);
            return new Direction(shortBreaks, unavailable.plus(Duration.between(ended.start, ended.end.orElseThrow())),
                lastShortBreak, Optional.of(ended));
        }
    }
}
