package org.sptn.impl.odl;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.stream.IntStream;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Network;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.Link;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.LinkBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.LinkKey;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.Node;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.NodeBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.NodeKey;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Placement.ActivePath;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Services;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.ProtectionPathBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.PseudowireBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.WorkingPath;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.WorkingPathBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.Eline;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.ElineBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.ElineKey;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.eline.State;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.eline.StateBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.tunnel.path.HopBuilder;
import org.opendaylight.yangtools.binding.DataObjectIdentifier;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.sptn.api.entry.Label;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.Placement;
import org.sptn.impl.state.StateUpdate;

/** Writes states as bindings. */
final class States {
    static final DataObjectIdentifier<Network> NETWORK = DataObjectIdentifier.builder(Network.class).build();
    static final DataObjectIdentifier<Services> SERVICES = DataObjectIdentifier.builder(Services.class).build();

    private States() {
    }

    static void write(WriteTransaction transaction, StateUpdate update) {
        update.services().forEach((name, state) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            SERVICES.toBuilder().child(Eline.class, new ElineKey(new Name(name))).build(),
            state.map(it -> new ElineBuilder().setName(new Name(name)).setState(placement(it.placement())
                .setStatus(State.Status.ofValue(it.status().ordinal())).setReason(it.reason().orElse(null)).build())
                .build())));
        update.nodes().forEach((name, state) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            NETWORK.toBuilder().child(Node.class, new NodeKey(new Name(name))).build(),
                state.map(it -> node(name, it))));
        update.links().forEach((name, state) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            NETWORK.toBuilder().child(Link.class, new LinkKey(new Name(name))).build(),
                state.map(it -> link(name, it))));
    }

    private static Node node(String name, NodeState state) {
        return new NodeBuilder().setName(new Name(name))
            .setState(new org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.StateBuilder()
                .setStatus(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.State.Status
                    .ofValue(state.status().ordinal()))
                .setReason(state.reason().orElse(null)).build()).build();
    }

    private static Link link(String name, LinkState state) {
        return new LinkBuilder().setName(new Name(name))
            .setState(new org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.link.StateBuilder()
                .setStatus(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.link.State.Status
                    .ofValue(state.status().ordinal()))
                .setReservedKbps(Uint32.saturatedOf(state.reservedKbps()))
                .setUndrainedService(state.undrained().stream().map(Name::new).collect(toSet())).build()).build();
    }

    /** Returns a builder with the leaves of the placement grouping. */
    static StateBuilder placement(Placement placement) {
        StateBuilder builder = new StateBuilder();
        placement.working().ifPresent(tunnel -> builder.setWorkingPath(path(tunnel))
            .setPseudowire(new PseudowireBuilder().setAToZLabel(label(placement.labels().getFirst()))
                .setZToALabel(label(placement.labels().getLast())).build()));
        placement.protection().ifPresent(tunnel -> builder
            .setProtectionPath(new ProtectionPathBuilder(path(tunnel)).build())
            .setActivePath(placement.onProtection() ? ActivePath.Protection : ActivePath.Working));
        return builder;
    }

    private static WorkingPath path(Tunnel tunnel) {
        List<String> links = tunnel.trail().links();
        return new WorkingPathBuilder().setTunnelId(Uint32.valueOf(tunnel.id()))
            .setNode(tunnel.trail().nodes().stream().map(Name::new).toList())
            .setHop(IntStream.range(0, links.size()).mapToObj(i -> new HopBuilder().setLink(new Name(links.get(i)))
                .setAToZLabel(label(tunnel.forward().get(i))).setZToALabel(label(tunnel.backward().get(i))).build())
                .toList()).build();
    }

    static org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Label label(Label label) {
        return new org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Label(Uint32.valueOf(label.value()));
    }
}
