package org.sptn.impl.odl;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.opendaylight.mdsal.common.api.PostCanCommitStep;
import org.opendaylight.mdsal.common.api.PostPreCommitStep;
import org.opendaylight.mdsal.common.api.TransactionCommitFailedException;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCandidate;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCommitCohort;
import org.opendaylight.netconf.api.NetconfDocumentedException;
import org.opendaylight.yangtools.binding.data.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.session.ConfigConnector;
import org.sptn.impl.engine.Engine;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.sync.Scheduler;

/**
 * Sees every commit of the configuration before it happens, whatever protocol it came by, and is the engine's only
 * source of intents. It watches the root, so that a commit of both network and services is judged as one.
 */
final class CommitGate implements DOMDataTreeCommitCohort {
    private static final Logger LOG = LoggerFactory.getLogger(CommitGate.class);
    /** The datastore waits 5 s for each step of a commit. */
    private static final long STEP_MILLIS = 4500;

    private final BindingNormalizedNodeSerializer codec;
    private final Datastore datastore;
    private final ConfigConnector connector;
    private final Scheduler scheduler;
    private final CompletableFuture<Engine> engine = new CompletableFuture<>();
    private final AtomicBoolean inPlace = new AtomicBoolean();

    CommitGate(BindingNormalizedNodeSerializer codec, Datastore datastore, ConfigConnector connector,
            Scheduler scheduler) {
        this.connector = connector;
        this.codec = codec;
        this.datastore = datastore;
        this.scheduler = scheduler;
    }

    /** Returns the engine, once it has started on what the first commit that came here found. */
    CompletableFuture<Engine> engine() {
        return engine;
    }

    /** Tells whether the datastore has taken the registration, of which it gives no other sign. */
    boolean isInPlace() {
        return inPlace.get();
    }

    @Override
    public FluentFuture<PostCanCommitStep> canCommit(Object transaction, EffectiveModelContext models,
            Collection<DOMDataTreeCandidate> candidates) {
        Configuration change = new Configuration(codec, candidates.iterator().next().getRootNode());
        if (inPlace.compareAndSet(false, true)) {
            start(change);
        }
        return Results.listenable(CompletableFuture.completedFuture(change).thenCompose(this::check),
            CommitGate::refusal);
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
