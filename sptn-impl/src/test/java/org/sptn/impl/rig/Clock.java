package org.sptn.impl.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.sptn.impl.sync.Scheduler;

/** A scheduler whose time moves only when a test moves it. */
public final class Clock {
    private record Event(long nanos, long order, Runnable task) {
    }

    private final NavigableSet<Event> events =
        new TreeSet<>(Comparator.comparing(Event::nanos).thenComparing(Event::order));
    private long now;
    private long count;

    public long nanos() {
        return now;
    }

    Runnable after(Duration delay, Runnable task) {
        Event event = new Event(now + delay.toNanos(), count++, task);
        events.add(event);
        return () -> events.remove(event);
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
        };
    }

    public void run(Duration time) {
        runUntil(time, () -> false);
    }

    public void runUntil(Duration limit, BooleanSupplier done) {
        long end = now + limit.toNanos();
        long atOneInstant = 0;
        while (!done.getAsBoolean()) {
            if (events.isEmpty() || events.first().nanos > end) {
                now = end;
                return;
            }
            Event event = events.pollFirst();
            atOneInstant = event.nanos == now ? atOneInstant + 1 : 0;
            assertThat(atOneInstant).as("tasks at one instant").isLessThan(100_000);
            now = event.nanos;
            event.task.run();
        }
    }
}
