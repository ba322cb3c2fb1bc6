package org.sptn.impl.sync;

import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Brings what one switch sends unasked to the engine's thread, in order. The engine takes a little at a time, and only
 * so much may wait, so a switch that floods delays nothing but itself.
 */
public final class Inlet {
    private static final int TURN = 256;

    private final Executor engine;
    private final BlockingQueue<Runnable> waiting;
    private final Runnable onLoss;
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private final AtomicBoolean lost = new AtomicBoolean();

    /** Makes one that runs onLoss in the place of tasks that it has had to drop. */
    public Inlet(Executor engine, int capacity, Runnable onLoss) {
        this.engine = engine;
        this.onLoss = onLoss;
        waiting = new LinkedBlockingQueue<>(capacity);
    }

    public synchronized void offer(Runnable task) {
        boolean gap = lost.get();
        lost.set(!waiting.offer(!gap ? task : () -> {
            onLoss.run();
            task.run();
        }));
        schedule();
    }

    private void schedule() {
        if (!waiting.isEmpty() && scheduled.compareAndSet(false, true)) {
            engine.execute(this::drain);
        }
    }

    private void drain() {
        try {
            Stream.generate(waiting::poll).limit(TURN).takeWhile(Objects::nonNull).forEach(Runnable::run);
            if (waiting.isEmpty() && lost.getAndSet(false)) {
                onLoss.run();
            }
        } finally {
            scheduled.set(false);
            schedule();
        }
    }
}
