package org.sptn.impl.odl;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.PortNumber;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Profile;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.CircuitEnd;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.Placements;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.Rates;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.SwitchPort;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.CircuitKey;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.PairBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.PairKey;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.PortBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.RoundingBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.RoundingKey;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.TunnelBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.TunnelKey;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.circuit.ABuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.circuit.PolicerBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.circuit.RouteBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.circuit.TrustBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.circuit.ZBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.rounding.AskedBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.rounding.HeldBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.tunnel.Hop;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.tunnel.HopBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.tunnel.hop.FarBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.tunnel.hop.NearBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Command;
import org.opendaylight.yangtools.binding.DataObjectIdentifier;
import org.opendaylight.yangtools.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.sptn.api.entry.Label;
import org.sptn.api.entry.Meter;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.engine.Stored;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Rounding;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Trail;
import org.sptn.impl.placement.Tunnel;

/** The stored form of placements. What one release writes here, every later one must read. */
final class PlacementFormat {
    static final Uint16 VERSION = Uint16.TWO;
    static final DataObjectIdentifier<Placements> ROOT = DataObjectIdentifier.builder(Placements.class).build();

    private PlacementFormat() {
    }

    static Stored read(Placements data) {
        // Format 1 is format 2 without the nodes that have defaults or may be absent.
        if (data.getFormat() != null && !Set.of(Uint16.ONE, VERSION).contains(data.getFormat())) {
            throw new IllegalStateException("the stored placements have format " + data.getFormat()
                + ", and this release reads format 1 to " + VERSION + ": use the release that wrote them");
        }
        Map<Integer, Optional<Tunnel>> tunnels = new HashMap<>();
        for (var tunnel : data.nonnullTunnel().values()) {
            List<Hop> hops = tunnel.nonnullHop().values().stream().sorted(Comparator.comparing(Hop::getIndex)).toList();
            int id = tunnel.requireId().intValue();
            tunnels.put(id, Optional.of(new Tunnel(id, Tunnel.Duty.values()[tunnel.requireDuty().getIntValue()],
                new Trail(hops.stream().map(PlacementFormat::leg).toList()),
                hops.stream().map(hop -> label(hop.nonnullFar()).orElseThrow()).toList(),
                hops.stream().map(hop -> label(hop.nonnullNear()).orElseThrow()).toList(),
                Leaves.names(tunnel.getSuppressedAt()).collect(toSet()))));
        }
        Map<Integer, Optional<Pair>> pairs = new HashMap<>();
        data.nonnullPair().values().forEach(pair -> pairs.put(pair.requireId().intValue(), Optional.of(new Pair(
            pair.requireId().intValue(), pair.requireWorking().intValue(), pair.requireProtection().intValue(),
            pair.requireNearGuard().intValue(), pair.requireFarGuard().intValue(), new Protection.Switchover(
                pair.requireRevertive(), pair.requireWaitToRestoreMin().intValue(), pair.requireHoldOffS().intValue()),
            Leaves.constant(pair.getCommand(), Protection.Command.class)))));
        Map<Integer, Optional<Circuit>> circuits = new HashMap<>();
        for (var circuit : data.nonnullCircuit().values()) {
            List<Route> routes = circuit.nonnullRoute().values().stream()
                .sorted(Comparator.comparing(route -> route.requireIndex()))
                .map(route -> new Route(route.requireWorking().intValue(),
                    Optional.ofNullable(route.getProtection()).map(Uint32::intValue),
                    Optional.ofNullable(route.getPair()).map(Uint32::intValue),
                    Optional.ofNullable(route.getBackup()).map(Uint32::intValue), route.requireOnProtection(),
                    route.requireReservedKbps().longValue())).toList();
            int id = circuit.requireId().intValue();
            circuits.put(id, Optional.of(new Circuit(id, circuit.requireService().getValue(),
                Circuit.Phase.values()[circuit.requirePhase().getIntValue()], terminal(circuit.nonnullA()),
                terminal(circuit.nonnullZ()), Optional.ofNullable(circuit.getPolicer()).map(PlacementFormat::policer),
                Optional.ofNullable(circuit.getTrust())
                .map(trust -> new Circuit.Trust(trust.requireQosProfile().getValue(), trust.requireIndex().intValue())),
                new Circuit.Orders(circuit.requireLocked(),
                    Leaves.constant(circuit.getCommand(), Protection.Command.class)), routes)));
        }
        Map<Rounding, Optional<Policer>> roundings = new HashMap<>();
        data.nonnullRounding().values().forEach(rounding -> roundings.put(
            new Rounding(new DatapathId(rounding.requireDatapathId().longValue()), policer(rounding.nonnullAsked())),
            Optional.of(policer(rounding.nonnullHeld()))));
        return new Stored(tunnels, pairs, circuits,
            data.nonnullPort().values().stream().collect(toMap(port -> new PartId(PartId.Kind.PORT,
                port.requireNumber().getValue().intValue(), port.requireDatapathId().longValue()), port -> true)),
            roundings);
    }

    private static Leg leg(Hop hop) {
        return new Leg(hop.requireLink().getValue(), site(hop.nonnullNear()), number(hop.nonnullNear()),
            site(hop.nonnullFar()), number(hop.nonnullFar()));
    }

    private static Terminal terminal(CircuitEnd end) {
        return new Terminal(site(end), new End(new Port(site(end).node(), number(end)),
            Leaves.vlan(end.getVlan()), Leaves.vlan(end.getInnerVlan())),
            end.requireLocalId().intValue(), label(end), Optional.ofNullable(end.getBackupLabel()).map(label ->
                new Terminal.Spare(new Label(label.getValue().intValue()), end.requireGuard().intValue())));
    }

    private static Site site(SwitchPort port) {
        return new Site(port.requireNode().getValue(), new DatapathId(port.requireDatapathId().longValue()),
            Family.values()[port.requireProfile().getIntValue()]);
    }

    private static int number(SwitchPort port) {
        return port.requirePort().getValue().intValue();
    }

    private static Optional<Label> label(SwitchPort port) {
        return Optional.ofNullable(port.getLabel()).map(label -> new Label(label.getValue().intValue()));
    }

    private static Policer policer(Rates rates) {
        return new Policer(Meter.Mode.values()[rates.requireMode().intValue() - 1], rates.requireColorAware(),
            rates.requireCirKbps().longValue(), rates.requireCbsKbits().longValue(),
            rates.requirePirKbps().longValue(), rates.requirePbsKbits().longValue());
    }

    static void write(WriteTransaction transaction, Stored change) {
        change.tunnels().forEach((id, tunnel) -> Datastore.set(transaction, LogicalDatastoreType.CONFIGURATION,
            ROOT.toBuilder().child(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.Tunnel.class,
                new TunnelKey(Uint32.valueOf(id))).build(), tunnel.map(it -> builder(it).build())));
        change.pairs().forEach((id, pair) -> Datastore.set(transaction, LogicalDatastoreType.CONFIGURATION,
            ROOT.toBuilder().child(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.Pair.class,
                new PairKey(Uint32.valueOf(id))).build(), pair.map(it -> builder(it).build())));
        change.ports().forEach((part, present) -> {
            var port = new PortBuilder().setDatapathId(Uint64.fromLongBits(part.datapath()))
                .setNumber(new PortNumber(Uint16.valueOf(part.number()))).build();
            Datastore.set(transaction, LogicalDatastoreType.CONFIGURATION, ROOT.toBuilder()
                .child(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.Port.class, port.key())
                .build(), Optional.of(port).filter(any -> present));
        });
        change.circuits().forEach((id, circuit) -> Datastore.set(transaction, LogicalDatastoreType.CONFIGURATION,
            ROOT.toBuilder().child(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.Circuit.class,
                new CircuitKey(Uint32.valueOf(id))).build(), circuit.map(it -> builder(it).build())));
        change.roundings().forEach((rounding, held) -> {
            Policer asked = rounding.asked();
            RoundingKey key = new RoundingKey(Stream.of(rounding.datapath(), asked.cirKbps(), asked.cbsKbits(),
                asked.redKbps(), asked.redKbits()).map(String::valueOf).collect(joining("/"))
                + (asked.mode() == Meter.Mode.TRTCM ? "" : "/" + asked.mode()) + (asked.colorAware() ? "/aware" : ""));
            Datastore.set(transaction, LogicalDatastoreType.CONFIGURATION, ROOT.toBuilder()
                .child(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.Rounding.class, key)
                .build(),
                held.map(it -> new RoundingBuilder().withKey(key)
                    .setDatapathId(Uint64.fromLongBits(rounding.datapath().value()))
                    .setAsked(new AskedBuilder(rates(asked).build()).build())
                    .setHeld(new HeldBuilder(rates(it).build()).build()).build()));
        });
    }

    private static PairBuilder builder(Pair pair) {
        return new PairBuilder().setId(Uint32.valueOf(pair.id())).setWorking(Uint32.valueOf(pair.working()))
            .setProtection(Uint32.valueOf(pair.protection())).setNearGuard(Uint16.valueOf(pair.nearGuard()))
            .setFarGuard(Uint16.valueOf(pair.farGuard())).setRevertive(pair.switchover().revertive())
            .setWaitToRestoreMin(Uint8.valueOf(pair.switchover().waitMinutes()))
            .setHoldOffS(Uint8.valueOf(pair.switchover().holdOffSeconds())).setCommand(command(pair.command()));
    }

    private static @Nullable Command command(Optional<Protection.Command> command) {
        return command.map(it -> Command.ofValue(it.ordinal())).orElse(null);
    }

    private static TunnelBuilder builder(Tunnel tunnel) {
        return new TunnelBuilder().setId(Uint32.valueOf(tunnel.id()))
            .setSuppressedAt(Leaves.toNames(tunnel.suppressedAt()))
            .setDuty(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.Tunnel.Duty
                .ofValue(tunnel.duty().ordinal())).setHop(IntStream.range(0, tunnel.forward().size())
            .mapToObj(i -> {
                Leg leg = tunnel.trail().legs().get(i);
                return new HopBuilder().setIndex(Uint16.valueOf(i)).setLink(new Name(leg.link()))
                    .setNear(new NearBuilder(port(leg.from(), leg.fromPort(), Optional.of(tunnel.backward().get(i)))
                        .build()).build())
                    .setFar(new FarBuilder(port(leg.to(), leg.toPort(), Optional.of(tunnel.forward().get(i))).build())
                        .build()).build();
            }).collect(BindingMap.toMap()));
    }

    private static CircuitBuilder builder(Circuit circuit) {
        return new CircuitBuilder().setId(Uint32.valueOf(circuit.id())).setService(new Name(circuit.service()))
            .setPhase(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.placements.Circuit.Phase
                .ofValue(circuit.phase().ordinal()))
            .setA(end(circuit.a()).build()).setZ(new ZBuilder(end(circuit.z()).build()).build())
            .setPolicer(circuit.policer().map(policer -> rates(policer).build()).orElse(null))
            .setTrust(circuit.trust().map(trust -> new TrustBuilder().setQosProfile(new Name(trust.profile()))
                .setIndex(Uint8.valueOf(trust.index())).build()).orElse(null))
            .setLocked(circuit.orders().locked()).setCommand(command(circuit.orders().command()))
            .setRoute(IntStream.range(0, circuit.routes().size()).mapToObj(i -> {
                Route route = circuit.routes().get(i);
                return new RouteBuilder().setIndex(Uint16.valueOf(i)).setWorking(Uint32.valueOf(route.working()))
                    .setProtection(route.protection().map(Uint32::valueOf).orElse(null))
                    .setPair(route.pair().map(Uint32::valueOf).orElse(null))
                    .setBackup(route.backup().map(Uint32::valueOf).orElse(null))
                    .setOnProtection(route.onProtection()).setReservedKbps(Uint32.valueOf(route.reservedKbps()))
                    .build();
            }).collect(BindingMap.toMap()));
    }

    private static ABuilder end(Terminal terminal) {
        return port(terminal.site(), terminal.end().port().number(), terminal.label())
            .setBackupLabel(terminal.spare().map(spare -> States.label(spare.label())).orElse(null))
            .setGuard(terminal.spare().map(spare -> Uint16.valueOf(spare.guard())).orElse(null))
            .setLocalId(Uint16.valueOf(terminal.localId())).setVlan(Leaves.toVlan(terminal.end().vlan()))
            .setInnerVlan(Leaves.toVlan(terminal.end().inner()));
    }

    private static ABuilder port(Site site, int port, Optional<Label> label) {
        return new ABuilder().setNode(new Name(site.node())).setPort(new PortNumber(Uint16.valueOf(port)))
            .setDatapathId(Uint64.fromLongBits(site.datapath().value()))
            .setProfile(Profile.ofValue(site.family().ordinal()))
            .setLabel(label.map(States::label).orElse(null));
    }

    private static PolicerBuilder rates(Policer policer) {
        return new PolicerBuilder().setCirKbps(Uint32.valueOf(policer.cirKbps()))
            .setCbsKbits(Uint32.valueOf(policer.cbsKbits())).setPirKbps(Uint32.valueOf(policer.redKbps()))
            .setPbsKbits(Uint32.valueOf(policer.redKbits())).setMode(Uint8.valueOf(policer.mode().ordinal() + 1))
            .setColorAware(policer.colorAware());
    }
}
