package org.sptn.impl.odl;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Counter32;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Network;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.PortNumber;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.Link;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.LinkBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.LinkKey;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.Node;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.NodeBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.NodeKey;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.state.FoundLink;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.state.FoundLinkBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.state.FoundLinkKey;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.state.found.link.ABuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.state.found.link.ZBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Command;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Placement.ActivePath;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.ProtectionLevel;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Services;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Side;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Status;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.availability.AvailabilityBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.availability.availability.FarEndBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.availability.availability.NearEnd;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.availability.availability.NearEndBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.direction.availability.LastShortBreak;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.direction.availability.LastShortBreakBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.direction.availability.LastUnavailableBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.BackupPathBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.ProtectionPathBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.ProtectionPseudowireBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.Pseudowire;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.PseudowireBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.WorkingPath;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.placement.WorkingPathBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.protection.state.ProtectionGroupBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.Eline;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.ElineBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.ElineKey;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.eline.StateBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.tunnel.path.HopBuilder;
import org.opendaylight.yangtools.binding.DataObjectIdentifier;
import org.opendaylight.yangtools.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.sptn.api.entry.Label;
import org.sptn.impl.intent.Port;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.state.Availability;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.Placement;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.state.StateUpdate;

/** Writes states as bindings. */
final class States {
    static final DataObjectIdentifier<Network> NETWORK = DataObjectIdentifier.builder(Network.class).build();
    static final DataObjectIdentifier<Services> SERVICES = DataObjectIdentifier.builder(Services.class).build();

    private States() {
    }

    static void write(WriteTransaction transaction, StateUpdate update) {
        update.services().forEach((name, state) -> Datastore.set(transaction,
            LogicalDatastoreType.OPERATIONAL, eline(name),
            state.map(it -> new ElineBuilder().setName(new Name(name)).setState(service(it).build()).build())));
        update.overlays().forEach((name, state) -> transaction.merge(LogicalDatastoreType.OPERATIONAL, eline(name),
            new ElineBuilder().setName(new Name(name)).setState(overlay(new StateBuilder(), state).build()).build()));
        update.nodes().forEach((name, state) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            node(name),
                state.map(it -> node(name, it))));
        update.links().forEach((name, state) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            NETWORK.toBuilder().child(Link.class, new LinkKey(new Name(name))).build(),
                state.map(it -> link(name, it))));
        update.cables().forEach((cable, link) -> {
            FoundLinkKey key = new FoundLinkKey(Stream.of(cable.a(), cable.z())
                .map(port -> port.number() + "@" + port.node()).collect(joining(" ")));
            Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL, NETWORK.toBuilder()
                .child(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.State.class)
                .child(FoundLink.class, key).build(), link.map(name -> new FoundLinkBuilder().withKey(key)
                    .setA(port(cable.a()).build()).setZ(new ZBuilder(port(cable.z()).build()).build())
                    .setLink(name.map(Name::new).orElse(null)).build()));
        });
    }

    private static ABuilder port(Port port) {
        return new ABuilder().setNode(new Name(port.node())).setPort(new PortNumber(Uint16.valueOf(port.number())));
    }

    private static AvailabilityBuilder availability(Availability both) {
        return new AvailabilityBuilder().setAvailable(both.near().isAvailable() && both.far().isAvailable())
            .setNearEnd(direction(both.near())).setFarEnd(new FarEndBuilder(direction(both.far())).build());
    }

    private static NearEnd direction(Availability.Direction direction) {
        return new NearEndBuilder().setAvailable(direction.isAvailable())
            .setShortBreaks(new Counter32(Uint32.valueOf(direction.shortBreaks())))
            .setUnavailableS(Uint32.saturatedOf(direction.unavailable().toSeconds()))
            .setLastShortBreak(direction.lastShortBreak().map(States::period).orElse(null))
            .setLastUnavailable(direction.lastUnavailable().map(it -> new LastUnavailableBuilder(period(it)).build())
                .orElse(null)).build();
    }

    private static LastShortBreak period(Availability.Period period) {
        return new LastShortBreakBuilder().setStart(Leaves.time(period.start()))
            .setEnd(period.end().map(Leaves::time).orElse(null)).setDefect(period.defect()).build();
    }

    static DataObjectIdentifier<Eline> eline(String name) {
        return SERVICES.toBuilder().child(Eline.class, new ElineKey(new Name(name))).build();
    }

    static Side side(boolean onProtection) {
        return onProtection ? Side.Protection : Side.Working;
    }

    private static StateBuilder service(ServiceState state) {
        return overlay(placement(state.placement()), state)
            .setAvailability(IntStream.range(0, state.availability().size()).mapToObj(i ->
                availability(state.availability().get(i)).setPath(side(i == 1)).build()).collect(BindingMap.toMap()));
    }

    private static StateBuilder overlay(StateBuilder builder, ServiceState state) {
        return builder.setStatus(Status.ofValue(state.status().ordinal())).setReason(state.reason().orElse(null))
            .setActivePath(state.activePath().map(path -> ActivePath.ofValue(path.ordinal())).orElse(null))
            .setProtectionGroup(state.groups().entrySet().stream().map(group -> new ProtectionGroupBuilder()
                .setLevel(ProtectionLevel.ofValue(group.getKey().ordinal()))
                .setActive(side(group.getValue().selector().onProtection()))
                .setRequest(group.getValue().selector().request())
                .setSwitchovers(new Counter32(Uint32.valueOf(group.getValue().selector().switchovers())))
                .setCommand(group.getValue().command().map(it -> Command.ofValue(it.ordinal())).orElse(null)).build())
                .collect(BindingMap.toMap()));
    }

    static DataObjectIdentifier<Node> node(String name) {
        return NETWORK.toBuilder().child(Node.class, new NodeKey(new Name(name))).build();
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
                .setReason(state.reason().orElse(null)).setReservedKbps(Uint32.saturatedOf(state.reservedKbps()))
                .setUndrainedService(state.undrained().stream().map(Name::new).collect(toSet())).build()).build();
    }

    /** Returns a builder with the leaves of the placement grouping. */
    static StateBuilder placement(Placement placement) {
        StateBuilder builder = new StateBuilder();
        List<Label> labels = placement.labels();
        placement.working().ifPresent(tunnel -> builder.setWorkingPath(path(tunnel)).setPseudowire(pseudowire(labels)));
        placement.protection().ifPresent(tunnel -> builder.setProtectionPath(new ProtectionPathBuilder(path(tunnel))
            .build()));
        placement.backup().ifPresent(tunnel -> builder.setBackupPath(new BackupPathBuilder(path(tunnel)).build()));
        placement.onProtection().ifPresent(on -> builder.setActivePath(on ? ActivePath.Protection
            : ActivePath.Working));
        return builder.setProtectionPseudowire(labels.size() <= 2 ? null
            : new ProtectionPseudowireBuilder(pseudowire(labels.subList(2, labels.size()))).build());
    }

    private static Pseudowire pseudowire(List<Label> labels) {
        return new PseudowireBuilder().setAToZLabel(label(labels.get(0))).setZToALabel(label(labels.get(1))).build();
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
