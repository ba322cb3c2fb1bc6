package org.sptn.impl.odl;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.SwitchSessions;
import org.sptn.impl.engine.Engine;

/** One spell in charge of the network: an engine that starts from the datastore, with its RPCs and its switches. */
final class Tenure implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Tenure.class);
    private static final Duration PROBE_INTERVAL = Duration.ofMillis(100);

    private final EventThread thread = new EventThread();
    private final Deque<Runnable> shutdown = new ArrayDeque<>();
    private final Datastore datastore;
    private final CommitGate gate;
    private volatile boolean cleared;
    private boolean closed;

    Tenure(Datastore datastore, RpcProviderService rpcs, SwitchSessions sessions, ConfigConnector connector,
            Runnable onRestore) {
        this.datastore = datastore;
        gate = new CommitGate(datastore, connector, thread, onRestore);
        gate.engine().thenAccept(engine -> serve(engine, rpcs, sessions)).exceptionally(error -> {
            LOG.error("The SPTN controller cannot start", error);
            datastore.publishStopped(Results.cause(error).getMessage());
            return null;
        });
        thread.execute(this::probe);
    }

    /** Returns its gate, once the states that its predecessor left have been taken back. */
    Optional<CommitGate> gate() {
        return Optional.of(gate).filter(any -> cleared);
    }

    /** Commits until the gate has seen a commit. */
    private void probe() {
        if (!gate.isInPlace()) {
            (cleared ? datastore.touchPlacements() : datastore.publishStopped(null).thenRun(() -> cleared = true))
                .whenComplete((done, error) -> thread.after(PROBE_INTERVAL, this::probe));
        }
    }

    private synchronized void serve(Engine engine, RpcProviderService rpcs, SwitchSessions sessions) {
        if (!closed) {
            sessions.addListener(engine);
            shutdown.push(() -> sessions.removeListener(engine));
            shutdown.push(rpcs.registerRpcImplementations(Stream.of(new Operations(engine).all(),
                new OamOperations(engine).all()).flatMap(List::stream).toList())::close);
            datastore.publishReady();
            LOG.info("The SPTN controller is ready");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        shutdown.forEach(Runnable::run);
        if (gate.engine().state() == Future.State.SUCCESS) {
            gate.engine().resultNow().stop().whenComplete((done, error) -> thread.close());
        } else {
            thread.close();
        }
    }
}
