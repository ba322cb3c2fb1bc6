package org.sptn.impl.plan;

import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sptn.impl.compile.Blueprint;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.compile.Program;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Tunnel;

/** Compiles the parts of a plan, and knows which of them a change of the network reaches. */
record Compiler(Plan plan) {
    /** Returns the entries of a part, unless there is no such part. */
    Optional<Program> compile(PartId part) {
        Network network = plan.network();
        int number = part.number();
        return switch (part.kind()) {
            case TUNNEL -> Optional.ofNullable(plan.tunnels().get(number)).map(tunnel -> Program.of(tunnel, network));
            case PAIR -> Optional.ofNullable(plan.pairs().get(number)).map(pair -> Program.of(pair,
                plan.tunnels().get(pair.working()), plan.tunnels().get(pair.protection()), network));
            case CIRCUIT -> Optional.ofNullable(plan.circuits().get(number)).map(this::blueprint).map(Program::of);
            case SECTION -> watchedLinks(network).filter(link -> PartId.section(network, link).equals(part)).findAny()
                .map(link -> Program.section(link, network));
            case TRUST -> plan.users(part).findAny().flatMap(Circuit::trust).map(trust -> Program.local(part,
                profile(part).trust(number,
                    network.policies().profiles().getOrDefault(trust.profile(), QosProfile.DEFAULT))));
            case BASE -> node(network, part).filter(any -> !network.policies().discovery().isZero())
                .map(node -> Program.local(part, profile(part).discovery()));
            case PORT -> Optional.of(part).filter(plan.ports()::contains).map(any ->
                Program.local(part, profile(part).port(settings(network, part).orElse(PortSettings.none(number)))));
        };
    }

    /** A retired circuit holds no tunnel. What it has left on the switches is known by its marks. */
    private Blueprint blueprint(Circuit stored) {
        boolean retired = stored.phase() == Circuit.Phase.RETIRED;
        Circuit circuit = !retired ? stored : new Circuit(stored.id(), stored.service(), stored.phase(), stored.a(),
            stored.z(), stored.policer(), Optional.empty(), stored.orders(), List.of());
        Optional<Service> service = Optional.ofNullable(plan.services().get(circuit.service())).filter(any -> !retired);
        return new Blueprint(circuit, service.map(Service::protection).orElse(Protection.NONE),
            service.map(Service::oam).orElse(Oam.DEFAULT),
            service.map(plan.network()::profileOf).orElse(QosProfile.DEFAULT),
            circuit.route().map(Route::tunnels).orElse(List.of()).stream().map(plan.tunnels()::get).toList(),
            circuit.route().flatMap(Route::pair).map(plan.pairs()::get), plan.network());
    }

    private Profile profile(PartId part) {
        return Profile.of(node(plan.network(), part).map(node -> node.site().family()).orElse(Family.SPTN));
    }

    private static Optional<Node> node(Network network, PartId part) {
        return network.nodes().values().stream().filter(node -> node.site().datapath().value() == part.datapath())
            .findAny();
    }

    static Optional<PortSettings> settings(Network network, PartId port) {
        return node(network, port).map(node -> node.ports().get(port.number()));
    }

    static Stream<PartId> ports(Network network) {
        return network.nodes().values().stream().flatMap(node -> node.ports().keySet().stream()
            .map(port -> PartId.on(node.site(), PartId.Kind.PORT, port)));
    }

    private static Stream<Link> watchedLinks(Network network) {
        return network.links().values().stream().filter(link -> network.hasOam(link.a().node(), link.z().node()));
    }

    /** Returns the parts whose entries may differ in another network. */
    Stream<PartId> reachedBy(Network next) {
        Network now = plan.network();
        Set<String> nodes = changed(now.nodes(), next.nodes(), node -> List.of(node.site(), node.ofConfig().isPresent(),
            node.ports()));
        Set<String> links = changed(now.links(), next.links(), link -> List.of(link.a(), link.z(), link.maintenance()));
        Set<String> profiles = changed(now.policies().profiles(), next.policies().profiles(), profile -> profile);
        boolean checks = !now.policies().checks().equals(next.policies().checks());
        boolean discovery = now.policies().discovery().isZero() != next.policies().discovery().isZero();
        Stream<PartId> bases = Stream.of(now, next).flatMap(network -> network.nodes().values().stream())
            .filter(node -> discovery || nodes.contains(node.name()))
            .map(node -> PartId.on(node.site(), PartId.Kind.BASE, 0));
        if (nodes.isEmpty() && links.isEmpty() && profiles.isEmpty() && !checks) {
            return bases;
        }
        Set<Integer> tunnels = plan.tunnels().values().stream().filter(tunnel -> checks
            || !Collections.disjoint(nodes, tunnel.trail().nodes())
            || !Collections.disjoint(links, tunnel.trail().links())).map(Tunnel::id).collect(toSet());
        Stream<Circuit> circuits = plan.circuits().values().stream().filter(circuit ->
            nodes.contains(circuit.a().site().node()) || nodes.contains(circuit.z().site().node())
                || circuit.route().filter(route -> route.backup().isPresent()
                    && !Collections.disjoint(tunnels, route.tunnels())).isPresent()
                || Optional.ofNullable(plan.services().get(circuit.service())).flatMap(Service::qosProfile)
                    .filter(profiles::contains).isPresent());
        return Stream.of(bases, tunnels.stream().map(PartId::tunnel),
            plan.pairs().values().stream().filter(pair -> tunnels.contains(pair.working())
                || tunnels.contains(pair.protection())).map(pair -> PartId.pair(pair.id())),
            circuits.flatMap(circuit -> Stream.concat(Stream.of(PartId.circuit(circuit.id())),
                circuit.trustParts().stream())),
            Stream.of(now, next).flatMap(network -> Stream.concat(ports(network),
                watchedLinks(network).filter(link -> checks || links.contains(link.name())
                    || nodes.contains(link.a().node()) || nodes.contains(link.z().node()))
                .map(link -> PartId.section(network, link))))).flatMap(parts -> parts);
    }

    /** Returns the names of the things that have come, gone, or changed in what matters. */
    static <T> Set<String> changed(Map<String, T> before, Map<String, T> after, Function<T, ?> essence) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream()).filter(name -> !Optional.ofNullable(
            before.get(name)).map(essence).equals(Optional.ofNullable(after.get(name)).map(essence))).collect(toSet());
    }
}
