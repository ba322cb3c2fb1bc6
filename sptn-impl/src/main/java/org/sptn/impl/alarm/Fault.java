package org.sptn.impl.alarm;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.sptn.impl.state.Alarm;

/**
 * Something that is wrong now.
 *
 * @param cause the fault that explains it, which may have a cause of its own
 * @param services those that use the resource now
 * @param soak how long it must stand without a known cause before it is raised; absent while it is not to be raised
 * @param observable whether its end could be seen now. An alarm is not cleared only because its witness is gone.
 */
record Fault(Alarm.Id id, Alarm.Severity severity, String text, Optional<Alarm.Id> cause,
        Supplier<Set<String>> services, Optional<Duration> soak, BooleanSupplier observable) {
}
