package org.sptn.impl.inspect;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.impl.intent.Node;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/**
 * Audits the switches in rounds, one at a time, and repairs what someone else has changed. OAM does not pass through
 * every entry of a line, so without this a line could stay "up" and carry nothing.
 */
public final class Patrol {
    private static final Logger LOG = LoggerFactory.getLogger(Patrol.class);

    private final Sync sync;
    private final Scheduler scheduler;
    private final Supplier<Inspector> inspectors;
    private Duration interval = Duration.ZERO;
    private boolean inRound;
    private Runnable cancelTimer = () -> { };

    public Patrol(Sync sync, Scheduler scheduler, Supplier<Inspector> inspectors) {
        this.sync = sync;
        this.scheduler = scheduler;
        this.inspectors = inspectors;
    }

    /** Sets the time from the end of a round to the next, or zero for none. */
    public void setInterval(Duration value) {
        if (!value.equals(interval)) {
            interval = value;
            rest();
        }
    }

    private void rest() {
        cancelTimer.run();
        if (!inRound && !interval.isZero()) {
            cancelTimer = scheduler.after(interval, () -> visitAfter(""));
        }
    }

    /** Goes on by name, so that nodes may come and go during a round. */
    private void visitAfter(String last) {
        Optional<Node> next = Optional.ofNullable(inspectors.get().plan().network().nodes().higherEntry(last))
            .map(Map.Entry::getValue).filter(any -> !interval.isZero());
        inRound = next.isPresent();
        next.ifPresentOrElse(node -> inspectors.get().audit(List.of(node.name()), false)
            .thenCompose(found -> repair(node))
            .whenCompleteAsync((done, error) -> visitAfter(node.name()), scheduler), this::rest);
    }

    /** The first read only looks, so clients are told of the lines that were broken. */
    private CompletableFuture<?> repair(Node node) {
        Optional<String> drift = sync.drift(node);
        drift.ifPresent(what -> LOG.warn("Repairing what someone else has changed: {}", what));
        return drift.isEmpty() ? CompletableFuture.completedFuture(null)
            : inspectors.get().audit(List.of(node.name()), true);
    }
}
