package org.sptn.codec.plugin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.NotificationService;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.openflowjava.protocol.api.util.EncodeConstants;
import org.opendaylight.openflowjava.protocol.spi.connection.SwitchConnectionProvider;
import org.opendaylight.openflowplugin.api.openflow.device.DeviceInfo;
import org.opendaylight.openflowplugin.api.openflow.mastership.MastershipChangeService;
import org.opendaylight.openflowplugin.api.openflow.mastership.MastershipChangeServiceManager;
import org.opendaylight.openflowplugin.extension.api.OpenFlowPluginExtensionRegistratorProvider;
import org.opendaylight.yang.gen.v1.urn.opendaylight.inventory.rev130819.NodeRef;
import org.opendaylight.yang.gen.v1.urn.opendaylight.inventory.rev130819.Nodes;
import org.opendaylight.yang.gen.v1.urn.opendaylight.inventory.rev130819.node.NodeConnector;
import org.opendaylight.yang.gen.v1.urn.opendaylight.inventory.rev130819.nodes.Node;
import org.opendaylight.yang.gen.v1.urn.opendaylight.inventory.rev130819.nodes.NodeKey;
import org.opendaylight.yang.gen.v1.urn.opendaylight.packet.service.rev130709.PacketReceived;
import org.opendaylight.yangtools.binding.DataObjectIdentifier;
import org.opendaylight.yangtools.binding.DataObjectReference;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.service.component.ComponentFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.sptn.api.entry.Action;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.SwitchSession;
import org.sptn.api.session.SwitchSessions;
import org.sptn.codec.wire.OpenFlowSession;

/** Keeps the codec on every connection provider, and announces a session only once it is there. */
@Component(service = SwitchSessions.class, immediate = true)
public final class SptnExtension implements SwitchSessions, MastershipChangeService {
    private final Map<SwitchConnectionProvider, Installation> providers = new HashMap<>();
    private final Map<NodeKey, Connection> connections = new HashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final List<Registration> registrations = new ArrayList<>();
    private final MastershipChangeServiceManager mastership;
    private final DataBroker broker;
    private final RpcService rpcs;
    private final NotificationService notifications;
    private final OwnListener own;

    private record Connection(DeviceInfo device, RpcTransport transport, SwitchSession session) {
    }

    @Activate
    public SptnExtension(@Reference OpenFlowPluginExtensionRegistratorProvider plugin,
            @Reference MastershipChangeServiceManager mastership, @Reference DataBroker broker,
            @Reference RpcService rpcs, @Reference NotificationService notifications,
            @Reference(target = "(component.factory=" + OwnListener.FACTORY + ")")
            ComponentFactory<SwitchConnectionProvider> factory) {
        own = new OwnListener(factory);
        this.notifications = notifications;
        this.mastership = mastership;
        this.broker = broker;
        this.rpcs = rpcs;
        registrations.addAll(Outbound.register(plugin.getExtensionConverterRegistrator()));
    }

    /** Runs after the providers that exist have been added. */
    @Activate
    void start() {
        registrations.add(mastership.register(this));
        registrations.add(notifications.registerListener(PacketReceived.class, this::frameReceived));
        // openflowplugin reports a port status only by writing it to the inventory.
        registrations.add(broker.registerTreeChangeListener(LogicalDatastoreType.OPERATIONAL,
            DataObjectReference.builder(Nodes.class).child(Node.class).child(NodeConnector.class).build(),
            changes -> changes.stream().map(change -> change.path().getFirstKeyOf(Node.class)).distinct()
                .forEach(this::portsChanged)));
    }

    @Deactivate
    synchronized void stop() {
        registrations.forEach(Registration::close);
        List.copyOf(connections.values()).forEach(connection -> onLoseOwnership(connection.device()));
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC,
        target = "(!(" + Placeholder.NAME + "=*))")
    synchronized void addProvider(SwitchConnectionProvider provider) {
        providers.put(provider, new Installation(provider, provider));
    }

    synchronized void removeProvider(SwitchConnectionProvider provider) {
        providers.remove(provider).close();
    }

    @Override
    public synchronized void onBecomeOwner(DeviceInfo device) {
        NodeKey key = new NodeKey(device.getNodeId());
        Connection known = connections.get(key);
        if (!EncodeConstants.OF_VERSION_1_3.equals(device.getVersion()) || known != null && known.device() == device) {
            return;
        }
        onLoseOwnership(device);
        providers.values().forEach(Installation::refresh);
        RpcTransport transport = new RpcTransport(rpcs, new NodeRef(device.getNodeInstanceIdentifier()));
        SwitchSession session = new OpenFlowSession(new DatapathId(device.getDatapathId().longValue()), transport);
        connections.put(key, new Connection(device, transport, session));
        listeners.forEach(listener -> listener.connected(session));
    }

    @Override
    public synchronized void onLoseOwnership(DeviceInfo device) {
        NodeKey key = new NodeKey(device.getNodeId());
        Connection connection = connections.remove(key);
        if (connection != null) {
            connection.transport().close();
            listeners.forEach(listener -> listener.disconnected(connection.session()));
        }
    }

    private synchronized void portsChanged(NodeKey key) {
        Connection connection = connections.get(key);
        if (connection != null) {
            listeners.forEach(listener -> listener.portsChanged(connection.session()));
        }
    }

    private synchronized void frameReceived(PacketReceived packet) {
        if (packet.getIngress() != null && packet.getPayload() != null
                && packet.getIngress().getValue() instanceof DataObjectIdentifier<?> path) {
            Connection connection = connections.get(path.getFirstKeyOf(Node.class));
            String id = path.getFirstKeyOf(NodeConnector.class).getId().getValue();
            // The id ends in the port's number, or in the name of a reserved one.
            String name = id.substring(id.lastIndexOf(':') + 1);
            long port = Character.isDigit(name.charAt(0)) ? Long.parseLong(name) : Action.Output.CONTROLLER.port();
            if (connection != null) {
                listeners.forEach(listener -> listener.frameReceived(connection.session(), port, packet.getPayload()));
            }
        }
    }

    /** openflowplugin takes its own lock when a provider comes or goes, so this one is not held then. */
    @Override
    public void addListener(Listener listener) {
        synchronized (this) {
            listeners.add(listener);
            connections.values().forEach(connection -> listener.connected(connection.session()));
        }
        own.open();
    }

    @Override
    public void removeListener(Listener listener) {
        synchronized (this) {
            listeners.remove(listener);
            if (!listeners.isEmpty()) {
                return;
            }
        }
        own.close();
    }
}
