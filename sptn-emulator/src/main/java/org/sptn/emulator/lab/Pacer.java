package org.sptn.emulator.lab;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.sptn.emulator.clock.EventClock;

/**
 * Runs the event clock at the speed of real time. Where the machine cannot keep up, or the process was paused, the
 * clock falls behind and stays so: every timer of every switch is late alike, and none sees a fault.
 */
final class Pacer {
    private static final long TICK = Duration.ofMillis(4).toNanos();
    /** The work of one tick. With the pause after it, it leaves the controller more than a core's half. */
    private static final long BUDGET = Duration.ofMillis(3).toNanos();
    private static final long MAX_LAG = Duration.ofMillis(100).toNanos();

    private final EventClock clock;
    private final ScheduledExecutorService loop;
    private long realAtZero = System.nanoTime();

    Pacer(EventClock clock, ScheduledExecutorService loop) {
        this.clock = clock;
        this.loop = loop;
    }

    void start() {
        loop.scheduleWithFixedDelay(this::tick, 0, TICK, TimeUnit.NANOSECONDS);
    }

    @SuppressWarnings("checkstyle:IllegalCatch")
    private void tick() {
        long start = System.nanoTime();
        realAtZero = Math.max(realAtZero, start - clock.nanos() - MAX_LAG);
        try {
            boolean more = true;
            while (more && System.nanoTime() - start < BUDGET) {
                more = clock.step(start - realAtZero);
            }
        } catch (RuntimeException e) {
            // Thrown on, it would stop the clock for good.
            e.printStackTrace();
        }
        clock.setInstant(Instant.now());
    }
}
