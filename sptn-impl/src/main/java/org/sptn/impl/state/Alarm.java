package org.sptn.impl.state;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sptn.impl.intent.AlarmType;

/**
 * An alarm. The sptn-alarm model describes each part.
 *
 * @param changes the last times that it was raised or cleared, the latest first
 */
public record Alarm(Id id, Severity severity, String text, Optional<Id> cause, Set<String> affected, Instant created,
        Instant lastRaised, List<StatusChange> changes, Optional<Acknowledgement> acknowledgement) {
    private static final int MAX_CHANGES = 16;

    /** In the order of the model's enumeration. */
    public enum Severity { WARNING, MINOR, MAJOR, CRITICAL }

    /** What tells an alarm from the others. */
    public record Id(String resource, AlarmType type) {
    }

    /** A time at which it was raised or cleared. */
    public record StatusChange(Instant time, boolean cleared) {
    }

    /** An operator's word that it has been seen. */
    public record Acknowledgement(Instant time, Optional<String> note) {
    }

    public Alarm {
        affected = Set.copyOf(affected);
        changes = List.copyOf(changes.subList(0, Math.min(MAX_CHANGES, changes.size())));
    }

    public boolean isCleared() {
        return changes.getFirst().cleared;
    }

    public Alarm cleared(Instant time) {
        return new Alarm(id, severity, text, cause, affected, created, lastRaised,
            Stream.concat(Stream.of(new StatusChange(time, true)), changes.stream()).toList(), acknowledgement);
    }

    public Alarm acknowledged(Acknowledgement value) {
        return new Alarm(id, severity, text, cause, affected, created, lastRaised, changes, Optional.of(value));
    }
}
