package org.sptn.emulator.clock;

import org.eclipse.jdt.annotation.Nullable;

/** One task that is due at most once at a time, or again and again. */
public final class Timer {
    private final EventClock clock;
    private final Runnable task;
    private @Nullable Runnable cancel;
    private long wakeAt;
    private long dueAt;
    private long period;

    public Timer(EventClock clock, Runnable task) {
        this.clock = clock;
        this.task = task;
    }

    public boolean isRunning() {
        return cancel != null;
    }

    /** Sets the time until it is due. Putting it off is cheap, since each continuity check does that. */
    public void start(long nanos) {
        dueAt = clock.nanos() + nanos;
        if (cancel == null || dueAt < wakeAt) {
            arm();
        }
    }

    /** Runs the task as the next thing, and then once each period. */
    public void repeat(long periodNanos) {
        period = periodNanos;
        start(0);
    }

    /** Makes it repeat or stop, unless it does so already. */
    public void keep(boolean running, long periodNanos) {
        if (!running) {
            stop();
        } else if (cancel == null || period != periodNanos) {
            repeat(periodNanos);
        }
    }

    public void stop() {
        if (cancel != null) {
            cancel.run();
            cancel = null;
        }
    }

    private void arm() {
        stop();
        wakeAt = dueAt;
        cancel = clock.after(dueAt - clock.nanos(), this::wake);
    }

    private void wake() {
        cancel = null;
        if (clock.nanos() < dueAt) {
            arm();
            return;
        }
        if (period > 0) {
            start(period);
        }
        task.run();
    }
}
