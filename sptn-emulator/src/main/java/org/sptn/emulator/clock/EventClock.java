package org.sptn.emulator.clock;

import java.time.Duration;
import java.time.Instant;
import java.util.PriorityQueue;
import org.eclipse.jdt.annotation.Nullable;

/** Time that moves only when it is told to, from one event to the next. So a paused process loses no continuity. */
public final class EventClock {
    private static final class Event implements Comparable<Event> {
        final long nanos;
        final long order;
        @Nullable Runnable task;

        Event(long nanos, long order, Runnable task) {
            this.nanos = nanos;
            this.order = order;
            this.task = task;
        }

        @Override
        public int compareTo(Event other) {
            return nanos == other.nanos ? Long.compare(order, other.order) : Long.compare(nanos, other.nanos);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Event event && compareTo(event) == 0;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(order);
        }
    }

    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private Instant origin;
    private long now;
    private long count;

    /** Makes a clock whose calendar starts at the given moment. */
    public EventClock(Instant origin) {
        this.origin = origin;
    }

    public long nanos() {
        return now;
    }

    /** Returns the time of day, which only alarms and the bins of measurements use. */
    public Instant instant() {
        return origin.plusNanos(now);
    }

    public void setInstant(Instant instant) {
        origin = instant.minusNanos(now);
    }

    /** Runs a task later, and returns what cancels it. Tasks of one moment run in the order in which they were set. */
    public Runnable after(long nanos, Runnable task) {
        Event event = new Event(now + nanos, count++, task);
        events.add(event);
        return () -> event.task = null;
    }

    /** Runs the next event that is due by the given time. If there is none, it moves to that time and returns false. */
    public boolean step(long limit) {
        if (events.isEmpty() || events.element().nanos > limit) {
            now = Math.max(now, limit);
            return false;
        }
        Event event = events.remove();
        now = event.nanos;
        Runnable task = event.task;
        if (task != null) {
            task.run();
        }
        return true;
    }

    public void run(Duration time) {
        long end = now + time.toNanos();
        boolean more = true;
        while (more) {
            more = step(end);
        }
    }
}
