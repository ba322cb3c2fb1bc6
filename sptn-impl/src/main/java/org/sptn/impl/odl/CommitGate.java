package org.sptn.impl.odl;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.opendaylight.mdsal.common.api.PostCanCommitStep;
import org.opendaylight.mdsal.common.api.PostPreCommitStep;
import org.opendaylight.mdsal.common.api.TransactionCommitFailedException;
import org.opendaylight.netconf.api.NetconfDocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.session.ConfigConnector;
import org.sptn.impl.engine.Engine;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.sync.Scheduler;

/**
 * Judges the commits of the configuration for one engine, whatever protocol they came by, and is its only source of
 * intents. It is shown the root, so that a commit of both network and services is judged as one.
 */
final class CommitGate {
    private static final Logger LOG = LoggerFactory.getLogger(CommitGate.class);
    /** The datastore waits 5 s for each step of a commit. */
    private static final long STEP_MILLIS = 4500;

    private final Datastore datastore;
    private final ConfigConnector connector;
    private final Scheduler scheduler;
    private final Runnable onRestore;
    private final CompletableFuture<Engine> engine = new CompletableFuture<>();
    private final AtomicBoolean inPlace = new AtomicBoolean();
    private volatile boolean restoring;

    /** Makes one that calls onRestore when a backup has been stored, which its engine knows nothing of. */
    CommitGate(Datastore datastore, ConfigConnector connector, Scheduler scheduler, Runnable onRestore) {
        this.connector = connector;
        this.datastore = datastore;
        this.scheduler = scheduler;
        this.onRestore = onRestore;
    }

    /** Returns the engine, once it has started on what the first commit that came here found. */
    CompletableFuture<Engine> engine() {
        return engine;
    }

    /** Tells whether the datastore shows it the commits, of which it gives no other sign. */
    boolean isInPlace() {
        return inPlace.get();
    }

    /** Judges a commit. Without a gate, or while it restores, the intents and the placements cannot change. */
    static FluentFuture<PostCanCommitStep> canCommit(Optional<CommitGate> gate, Configuration change) {
        return Results.listenable(CompletableFuture.completedFuture(gate.filter(it -> !it.restoring))
            .thenCompose(open -> {
            if (open.isPresent()) {
                return open.get().check(change);
            }
            if (change.changesIntents() || change.changedPlacements().isPresent()) {
                throw new Refusal(Refusal.Kind.IN_USE, "no controller is in charge just now: try again");
            }
            return CompletableFuture.completedFuture(PostCanCommitStep.NOOP);
        }), CommitGate::refusal);
    }

    private void start(Configuration change) {
        CompletableFuture.supplyAsync(() -> new Engine(PlacementFormat.read(change.placementsBefore()), datastore,
            connector, scheduler), scheduler)
            .thenCompose(made -> made.start(change.networkBefore(), change.servicesBefore())
                .thenRun(() -> engine.complete(made)))
            .whenComplete((done, error) -> Optional.ofNullable(error).map(Results::cause)
                .ifPresent(engine::completeExceptionally));
    }

    private CompletableFuture<PostCanCommitStep> check(Configuration change) {
        if (inPlace.compareAndSet(false, true)) {
            start(change);
        }
        change.excess().ifPresent(why -> {
            throw new Refusal(Refusal.Kind.EXHAUSTED, why);
        });
        if (change.isRestore()) {
            PlacementFormat.read(change.changedPlacements().orElseThrow());
            return CompletableFuture.completedFuture(new Steps(CompletableFuture.completedFuture(restore())));
        }
        if (change.changedPlacements().filter(after -> !datastore.isOwn(after.getWriteId())).isPresent()) {
            throw new Refusal(Refusal.Kind.INVALID, "sptn-placement:placements belongs to the controller");
        }
        if (!change.changesIntents()) {
            return CompletableFuture.completedFuture(PostCanCommitStep.NOOP);
        }
        CompletableFuture<Engine.Ticket> admitted = engine.thenCompose(started -> started.admit(change.edit()));
        // The check may use the time of two steps. A ticket that comes later still is handed back.
        CompletableFuture<Engine.Ticket> inTime = admitted.copy().orTimeout(2 * STEP_MILLIS, TimeUnit.MILLISECONDS);
        inTime.whenComplete((ticket, error) -> Optional.ofNullable(error)
            .ifPresent(any -> admitted.thenAccept(Engine.Ticket::abort)));
        PostCanCommitStep steps = new Steps(inTime);
        return inTime.thenApply(ticket -> steps).completeOnTimeout(steps, STEP_MILLIS, TimeUnit.MILLISECONDS);
    }

    private Engine.Ticket restore() {
        restoring = true;
        return new Engine.Ticket() {
            @Override
            public CompletableFuture<Void> commit() {
                onRestore.run();
                return CompletableFuture.completedFuture(null);
            }

            @Override
            public void abort() {
                restoring = false;
            }
        };
    }

    /** RESTCONF looks for this exception among the causes, and NETCONF shows the message of the outermost. */
    private static Throwable refusal(Throwable error) {
        Throwable cause = error instanceof TimeoutException ? new Refusal(Refusal.Kind.EXHAUSTED,
            "the change could not be checked in " + 2 * STEP_MILLIS / 1000 + " s: make it in smaller commits") : error;
        if (!(cause instanceof Refusal)) {
            LOG.error("Cannot check a commit", cause);
        }
        return new TransactionCommitFailedException(cause.getMessage(), new NetconfDocumentedException(
            cause.getMessage(), ErrorType.APPLICATION, Results.tag(cause), ErrorSeverity.ERROR));
    }

    private record Steps(CompletableFuture<Engine.Ticket> ticket) implements PostCanCommitStep, PostPreCommitStep {
        @Override
        public ListenableFuture<? extends PostPreCommitStep> preCommit() {
            return Results.listenable(ticket.thenApply(any -> this), CommitGate::refusal);
        }

        /** The client is answered when the state shows the commit, so it cannot read an "up" from before it. */
        @Override
        public ListenableFuture<?> commit() {
            return Results.listenable(ticket.thenCompose(Engine.Ticket::commit)
                .completeOnTimeout(null, STEP_MILLIS, TimeUnit.MILLISECONDS), error -> error);
        }

        @Override
        public ListenableFuture<?> abort() {
            ticket.thenAccept(Engine.Ticket::abort);
            return Futures.immediateVoidFuture();
        }
    }
}
