package org.sptn.impl.engine;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.impl.sync.Scheduler;

/** Makes one write at a time, and repeats it until it succeeds. */
final class Writer {
    private static final Logger LOG = LoggerFactory.getLogger(Writer.class);

    private final Scheduler scheduler;
    private final String what;
    private boolean busy;

    Writer(Scheduler scheduler, String what) {
        this.scheduler = scheduler;
        this.what = what;
    }

    boolean isBusy() {
        return busy;
    }

    void write(Supplier<CompletableFuture<?>> write, Runnable then) {
        busy = true;
        attempt(write, then, 1);
    }

    private void attempt(Supplier<CompletableFuture<?>> write, Runnable then, int attempt) {
        write.get().whenCompleteAsync((done, error) -> {
            if (error == null) {
                busy = false;
                then.run();
            } else {
                LOG.error("Attempt {} to write {} failed", attempt, what, error);
                scheduler.after(Scheduler.backOff(attempt), () -> attempt(write, then, attempt + 1));
            }
        }, scheduler);
    }
}
