package org.sptn.impl.sync;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** The one thread on which the controller's logic runs, and its clock. */
public interface Scheduler extends Executor {
    /** Runs a task later, and returns what cancels it. */
    Runnable after(Duration delay, Runnable task);

    Instant now();

    /** Returns what completes on this thread after a delay. */
    default CompletableFuture<Void> pause(Duration delay) {
        CompletableFuture<Void> result = new CompletableFuture<>();
        after(delay, () -> result.complete(null));
        return result;
    }

    /** Returns how long to wait after a number of failures in a row: a second, doubled each time up to a minute. */
    static Duration backOff(int failures) {
        return Duration.ofSeconds(Math.min(60, 1L << Math.min(failures - 1, 6)));
    }
}
