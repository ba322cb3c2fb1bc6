package org.sptn.impl.rig;

import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.sptn.emulator.clock.EventClock;
import org.sptn.impl.sync.Scheduler;

/** The one clock of the controller and the switches. It moves only when a test moves it. */
public final class Clock {
    final EventClock events = new EventClock(Instant.parse("2026-03-01T23:40:00Z"));

    public long nanos() {
        return events.nanos();
    }

    public Instant now() {
        return events.instant();
    }

    public Runnable after(Duration delay, Runnable task) {
        return events.after(delay.toNanos(), task);
    }

    /** Returns a scheduler that drops its tasks once it is no longer alive, as a killed process would. */
    Scheduler scheduler(BooleanSupplier alive) {
        return new Scheduler() {
            @Override
            public void execute(Runnable task) {
                after(Duration.ZERO, task);
            }

            @Override
            public Runnable after(Duration delay, Runnable task) {
                return Clock.this.after(delay, () -> {
                    if (alive.getAsBoolean()) {
                        task.run();
                    }
                });
            }

            @Override
            public Instant now() {
                return events.instant();
            }
        };
    }

    public void run(Duration time) {
        runUntil(time, () -> false);
    }

    public void runUntil(Duration limit, BooleanSupplier done) {
        long end = nanos() + limit.toNanos();
        long atOneInstant = 0;
        for (long before = nanos(); !done.getAsBoolean() && events.step(end); before = nanos()) {
            atOneInstant = before == nanos() ? atOneInstant + 1 : 0;
            if (atOneInstant > 100_000) {
                throw new AssertionError("the tasks of one instant do not end");
            }
        }
    }
}
