package org.sptn.impl.sync;

import java.time.Duration;
import java.util.concurrent.Executor;

/** The one thread on which the controller's logic runs, and its clock. */
public interface Scheduler extends Executor {
    /** Runs a task later, and returns what cancels it. */
    Runnable after(Duration delay, Runnable task);

    /** Returns how long to wait after a number of failures in a row: a second, doubled each time up to a minute. */
    static Duration backOff(int failures) {
        return Duration.ofSeconds(Math.min(60, 1L << Math.min(failures - 1, 6)));
    }
}
