package org.sptn.cli;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what another process does. */
final class Patience {
    private static final Duration PAUSE = Duration.ofMillis(150);

    private Patience() {
    }

    /** Tells whether the condition came to hold in time. */
    static boolean await(Duration limit, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.call()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            Thread.sleep(PAUSE);
        }
        return true;
    }
}
