package org.sptn.impl.hosted;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.sptn.impl.state.Availability;

/** Keeps the short breaks and the unavailable periods of one direction (Y.1711 clauses 7.4 and 7.5). */
final class Ledger {
    private final Duration limit;
    private final Duration entryLag;
    private final Duration exitLag;
    private final Duration recoveryLag;
    private Availability.Direction record = Availability.Direction.FLAWLESS;
    private Optional<Availability.Period> onset = Optional.empty();
    private Duration timer = Duration.ZERO;

    /**
     * Makes one that starts available.
     *
     * @param limit the value of T1 or T3 at which it becomes unavailable
     * @param entryLag by how much the start of a defect is dated back; the next two, its end and a recovery
     */
    Ledger(Duration limit, Duration entryLag, Duration exitLag, Duration recoveryLag) {
        this.limit = limit;
        this.entryLag = entryLag;
        this.exitLag = exitLag;
        this.recoveryLag = recoveryLag;
    }

    Availability.Direction record() {
        return record;
    }

    /** Takes the state after some more time has been watched, and whether the test for a recovery is met. */
    void advance(Instant now, Duration watched, Optional<DefectType> defect, boolean recovered) {
        if (!record.isAvailable()) {
            record = defect.isEmpty() && recovered ? record.availableSince(now.minus(recoveryLag)) : record;
        } else if (onset.isEmpty()) {
            onset = defect.map(it -> new Availability.Period(now.minus(entryLag), Optional.empty(), it.toString()));
            timer = Duration.ZERO;
        } else {
            timer = timer.plus(watched);
            if (defect.isEmpty() || timer.compareTo(limit) >= 0) {
                record = defect.isEmpty() ? record.withShortBreak(onset.get(), now.minus(exitLag))
                    : record.unavailableSince(onset.get());
                onset = Optional.empty();
            }
        }
    }
}
