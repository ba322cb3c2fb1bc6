package org.sptn.impl.odl;

import static java.util.Objects.requireNonNull;

import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.NotificationPublishService;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.mdsal.singleton.api.ClusterSingletonServiceProvider;
import org.opendaylight.netconf.server.api.notifications.NetconfNotificationCollector;
import org.opendaylight.yangtools.binding.data.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.SwitchSessions;

/** Stands for election when the datastore and the codec are there, and withdraws when either goes. */
@Component(service = { })
public final class SptnController {
    private final Subscribers subscribers;
    private final Datastore datastore;
    private final Succession succession;
    private final Registration cohort;
    private final Registration candidacy;

    @Activate
    public SptnController(@Reference DataBroker broker, @Reference DOMDataBroker domBroker,
            @Reference BindingNormalizedNodeSerializer codec, @Reference RpcProviderService rpcs,
            @Reference RpcService platform, @Reference ClusterSingletonServiceProvider singletons,
            @Reference SwitchSessions sessions, @Reference ConfigConnector connector,
            @Reference NotificationPublishService notifications, @Reference NetconfNotificationCollector netconf) {
        subscribers = new Subscribers(notifications, netconf, codec);
        datastore = new Datastore(broker, subscribers::tell);
        // Each tenure knows its own writes only, so one that a predecessor still has under way is refused.
        succession = new Succession(platform,
            onRestore -> new Tenure(new Datastore(broker, subscribers::tell), rpcs, sessions, connector, onRestore));
        cohort = requireNonNull(domBroker.extension(DOMDataBroker.CommitCohortExtension.class),
            "the datastore cannot check commits").registerCommitCohort(
                DOMDataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of()),
                (transaction, models, candidates) -> CommitGate.canCommit(succession.gate(),
                    new Configuration(codec, candidates.iterator().next().getRootNode())));
        candidacy = singletons.registerClusterSingletonService(succession);
    }

    @Deactivate
    void stop() {
        if (succession.resign("it is being stopped")) {
            datastore.publishStopped("the controller has stopped");
        }
        candidacy.close();
        cohort.close();
        succession.close();
        subscribers.close();
    }
}
