package org.sptn.cli;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what another process does. */
final class Patience {
    private static final long MIN_PAUSE_MILLIS = 100;
    private static final long MAX_PAUSE_MILLIS = 500;

    private Patience() {
    }

    /** Tells whether the condition came to hold in time. */
    static boolean await(Duration limit, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            // Asking takes time from a process that is starting, so a long wait asks less often.
            Thread.sleep(Math.clamp((System.nanoTime() - start) / 20_000_000, MIN_PAUSE_MILLIS, MAX_PAUSE_MILLIS));
        }
        return true;
    }
}
