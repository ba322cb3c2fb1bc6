package org.sptn.impl.odl;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.NotificationPublishService;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.netconf.server.api.notifications.NetconfNotificationCollector;
import org.opendaylight.yangtools.binding.data.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.SwitchSessions;
import org.sptn.impl.engine.Engine;

/** Starts the controller when the datastore and the codec are there, and stops it when either goes. */
@Component(service = { })
public final class SptnController {
    private static final Logger LOG = LoggerFactory.getLogger(SptnController.class);
    private static final Duration PROBE_INTERVAL = Duration.ofMillis(100);

    private final EventThread thread = new EventThread();
    private final Deque<Runnable> shutdown = new ArrayDeque<>();
    private final Datastore datastore;
    private final CommitGate gate;
    private boolean stopped;

    @Activate
    public SptnController(@Reference DataBroker broker, @Reference DOMDataBroker domBroker,
            @Reference BindingNormalizedNodeSerializer codec, @Reference RpcProviderService rpcs,
            @Reference SwitchSessions sessions, @Reference ConfigConnector connector,
            @Reference NotificationPublishService notifications, @Reference NetconfNotificationCollector netconf) {
        Subscribers subscribers = new Subscribers(notifications, netconf, codec);
        shutdown.push(subscribers::close);
        datastore = new Datastore(broker, subscribers::tell);
        gate = new CommitGate(codec, datastore, connector, thread);
        shutdown.push(requireNonNull(domBroker.extension(DOMDataBroker.CommitCohortExtension.class),
            "the datastore cannot check commits").registerCommitCohort(
                DOMDataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of()),
                    gate)::close);
        gate.engine().thenAccept(engine -> serve(engine, rpcs, sessions)).exceptionally(error -> {
            LOG.error("The SPTN controller cannot start", error);
            datastore.publishStopped(Results.cause(error).getMessage());
            return null;
        });
        probe();
    }

    /** Commits until the gate has seen a commit. */
    private void probe() {
        if (!gate.isInPlace()) {
            datastore.touchPlacements().whenComplete((done, error) -> thread.after(PROBE_INTERVAL, this::probe));
        }
    }

    private synchronized void serve(Engine engine, RpcProviderService rpcs, SwitchSessions sessions) {
        if (!stopped) {
            sessions.addListener(engine);
            shutdown.push(() -> sessions.removeListener(engine));
            shutdown.push(rpcs.registerRpcImplementations(Stream.of(new Operations(engine).all(),
                new OamOperations(engine).all()).flatMap(List::stream).toList())::close);
            datastore.publishReady();
            LOG.info("The SPTN controller is ready");
        }
    }

    @Deactivate
    synchronized void stop() {
        stopped = true;
        shutdown.forEach(Runnable::run);
        thread.close();
        datastore.publishStopped("the controller has stopped");
    }
}
