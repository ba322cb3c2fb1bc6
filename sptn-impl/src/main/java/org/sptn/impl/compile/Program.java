package org.sptn.impl.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.api.entry.Resource;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Policies;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/**
 * The entries of one part on each of its switches.
 *
 * @param wanted false if the entries should be absent
 * @param guarded whether it is new or moving. A circuit's head ends then wait until the rest of it is confirmed.
 * @param needs the parts that must all be there before it carries frames
 * @param paths the tunnels of which one must be
 */
public record Program(PartId part, boolean wanted, boolean guarded, List<PartId> needs, List<PartId> paths,
        Map<DatapathId, List<Item>> items) {
    public Program {
        needs = List.copyOf(needs);
        paths = List.copyOf(paths);
        items = Collections.unmodifiableMap(new LinkedHashMap<>(items));
    }

    public static Program of(Tunnel tunnel, Network network) {
        Map<DatapathId, List<Item>> items = new LinkedHashMap<>();
        List<String> nodes = tunnel.trail().nodes();
        Policies.Checks checks = network.policies().checks();
        Optional<Interval> check = Optional.of(tunnel.duty() == Tunnel.Duty.PLAIN ? checks.tunnel() : checks.guarded())
            .filter(any -> network.hasOam(nodes.getFirst(), nodes.getLast()));
        for (Tunnel way : List.of(tunnel, tunnel.from(nodes.getLast()))) {
            List<Leg> legs = way.trail().legs();
            add(items, legs.getFirst().from(), profile -> profile.tunnelHead(way, check.isPresent()));
            IntStream.range(0, legs.size()).forEach(i -> add(items, legs.get(i).to(), profile -> profile
                .tunnelArrival(way, i, check.filter(any -> network.hasOam(legs.get(i).to().node())), network)));
        }
        return of(PartId.tunnel(tunnel.id()), List.of(), List.of(), items);
    }

    public static Program of(Pair pair, Tunnel working, Tunnel protection, Network network) {
        Map<DatapathId, List<Item>> items = new LinkedHashMap<>();
        Pair commanded = pair.commanded(pair.command().or(() -> drain(List.of(working), protection, network)));
        List<Leg> legs = working.trail().legs();
        for (Site site : List.of(legs.getFirst().from(), legs.getLast().to())) {
            add(items, site,
                profile -> profile.pairEnd(commanded, working.from(site.node()), protection.from(site.node()),
                    working.trail().startsAt(site.node()) ? pair.nearGuard() : pair.farGuard()));
        }
        return of(PartId.pair(pair.id()), List.of(),
            List.of(PartId.tunnel(working.id()), PartId.tunnel(protection.id())), items);
    }

    public static Program of(Blueprint line) {
        Circuit circuit = line.circuit();
        Map<DatapathId, List<Item>> items = new LinkedHashMap<>();
        List<PartId> needs = new ArrayList<>(circuit.trustParts());
        for (EndName end : EndName.values()) {
            Terminal terminal = circuit.terminal(end);
            add(items, terminal.site(), profile -> profile.circuitEnd(line, end));
            Optional.ofNullable(line.network().nodes().get(terminal.site().node()))
                .map(node -> node.ports().get(terminal.end().port().number()))
                .ifPresent(port -> needs.add(PartId.on(terminal.site(), PartId.Kind.PORT, port.number())));
        }
        circuit.route().flatMap(Route::pair).map(PartId::pair).ifPresent(needs::add);
        return of(PartId.circuit(circuit.id()), needs,
            circuit.route().map(Route::carriers).orElse(List.of()).stream().map(PartId::tunnel).toList(), items);
    }

    private static Program of(PartId part, List<PartId> needs, List<PartId> paths, Map<DatapathId, List<Item>> items) {
        return new Program(part, true, false, needs, paths, items);
    }

    public static Program section(Link link, Network network) {
        Map<DatapathId, List<Item>> items = new LinkedHashMap<>();
        Leg leg = Leg.of(network, link, link.a().node());
        for (Leg way : List.of(leg, leg.reversed())) {
            add(items, way.to(), profile -> profile.section(way, network.policies().checks().link()));
        }
        return of(PartId.section(network, link), List.of(), List.of(), items);
    }

    /** Returns the program of a part that is on one switch. */
    public static Program local(PartId part, List<Item> items) {
        return of(part, List.of(), List.of(), Map.of(new DatapathId(part.datapath()), items));
    }

    /** Returns the command that takes frames off the links in maintenance, where the other side is clear of them. */
    static Optional<Protection.Command> drain(List<Tunnel> working, Tunnel other, Network network) {
        Predicate<Tunnel> drained = tunnel -> tunnel.trail().links().stream().map(network.links()::get)
            .anyMatch(link -> link != null && link.maintenance());
        return Optional.of(Protection.Command.MANUAL_SWITCH)
            .filter(any -> working.stream().allMatch(drained) && !drained.test(other));
    }

    private static void add(Map<DatapathId, List<Item>> items, Site site, Function<Profile, List<Item>> more) {
        items.merge(site.datapath(), more.apply(Profile.of(site.family())), (first, second) ->
            Stream.concat(first.stream(), second.stream()).distinct().toList());
    }

    public Program as(boolean isWanted, boolean isGuarded) {
        return new Program(part, isWanted, isGuarded, needs, paths, items);
    }

    /** Returns the parts for which some of its entries wait. */
    public Stream<PartId> awaited() {
        return Stream.concat(needs.stream(), paths.stream());
    }

    /** Returns its maintenance points and protection groups. */
    public List<Point> points() {
        List<Point> points = new ArrayList<>();
        items.forEach((datapath, all) -> all.forEach(item -> item.layer()
            .ifPresent(layer -> points.add(new Point(part, layer, datapath, (Resource) item.entry())))));
        return points;
    }
}
