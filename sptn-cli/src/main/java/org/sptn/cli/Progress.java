package org.sptn.cli;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Says on standard error, every few seconds, how far some work has got. Work that is quick says nothing. */
final class Progress implements AutoCloseable {
    private static final long SECONDS = 3;

    private final ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(Thread.ofPlatform().daemon().factory());
    private volatile String state = "";

    Progress(String what) {
        long start = System.nanoTime();
        timer.scheduleAtFixedRate(() -> System.err.println(what + ": " + state + " ("
            + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s)"), SECONDS, SECONDS, TimeUnit.SECONDS);
    }

    void set(String text) {
        state = text;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
