package org.sptn.impl.plan;

import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pcollections.HashTreePMap;
import org.pcollections.HashTreePSet;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.sptn.api.entry.VlanId;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Item;
import org.sptn.impl.compile.Program;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Trail;
import org.sptn.impl.placement.Tunnel;

/**
 * The intents, their placements, and indexes of both. It is immutable: each change returns a plan that shares all
 * but a few nodes with this one, so its cost does not grow with the number of services.
 */
public final class Plan {
    public static final Plan EMPTY = new Plan();

    private Network network = Network.EMPTY;
    private PMap<String, Service> services = HashTreePMap.empty();
    private PMap<Integer, Tunnel> tunnels = HashTreePMap.empty();
    private PMap<Integer, Circuit> circuits = HashTreePMap.empty();
    private PSet<PartId> touched = HashTreePSet.empty();

    // A retired circuit is in none of these four.
    private PMap<String, Integer> circuitOfService = HashTreePMap.empty();
    private PMap<Port, PMap<Optional<VlanId>, String>> ends = HashTreePMap.empty();
    private PMap<Integer, PSet<Integer>> users = HashTreePMap.empty();
    private PMap<String, Long> reserved = HashTreePMap.empty();

    private PMap<Trail, Integer> tunnelOfTrail = HashTreePMap.empty();
    private PMap<String, PSet<Integer>> tunnelsOfLink = HashTreePMap.empty();
    private PMap<DatapathId, Usage> usage = HashTreePMap.empty();
    private Pool tunnelIds = Pool.EMPTY;
    private Pool circuitIds = Pool.EMPTY;

    private Plan() {
    }

    /** Returns the plan of stored placements, as yet without intents. */
    public static Plan of(Collection<Tunnel> tunnels, Collection<Circuit> circuits) {
        Plan plan = EMPTY;
        for (Tunnel tunnel : tunnels.stream().sorted(Comparator.comparing(Tunnel::id)).toList()) {
            plan = plan.with(tunnel);
        }
        for (Circuit circuit : circuits.stream().sorted(Comparator.comparing(Circuit::id)).toList()) {
            plan = plan.with(circuit);
        }
        return plan;
    }

    public Network network() {
        return network;
    }

    public Map<String, Service> services() {
        return Collections.unmodifiableMap(services);
    }

    public Map<Integer, Tunnel> tunnels() {
        return Collections.unmodifiableMap(tunnels);
    }

    public Map<Integer, Circuit> circuits() {
        return Collections.unmodifiableMap(circuits);
    }

    /** Returns the parts whose programs may have changed since {@link #untouched}. */
    public Set<PartId> touched() {
        return Collections.unmodifiableSet(touched);
    }

    public Optional<Circuit> circuitOf(String service) {
        return Optional.ofNullable(circuitOfService.get(service)).map(circuits::get);
    }

    public Trail trail(int tunnel) {
        return tunnels.get(tunnel).trail();
    }

    /** Returns the circuits that have the tunnel in any of their routes. */
    public Stream<Circuit> users(int tunnel) {
        return users.getOrDefault(tunnel, HashTreePSet.empty()).stream().map(circuits::get);
    }

    public Set<String> servicesOn(String link) {
        return tunnelsOfLink.getOrDefault(link, HashTreePSet.empty()).stream().flatMap(this::users)
            .map(Circuit::service).collect(toSet());
    }

    /** Returns the services that end on a port, by their VLANs. */
    public Map<Optional<VlanId>, String> servicesAt(Port port) {
        return ends.getOrDefault(port, HashTreePMap.empty());
    }

    public long reservedKbps(String link) {
        return reserved.getOrDefault(link, 0L);
    }

    /** Returns what a circuit reserves on each link. While it moves, its routes share what they have in common. */
    Map<String, Long> reservations(Circuit circuit) {
        Map<String, Long> links = new HashMap<>();
        for (Route route : circuit.routes()) {
            route.tunnels().forEach(tunnel ->
                trail(tunnel).links().forEach(link -> links.merge(link, route.reservedKbps(), Math::max)));
        }
        return links;
    }

    /** Returns the entries of a part, unless it is gone. */
    public Optional<Program> program(PartId part) {
        return switch (part.kind()) {
            case CIRCUIT -> Optional.ofNullable(circuits.get(part.number())).map(Program::of);
            case TUNNEL -> Optional.ofNullable(tunnels.get(part.number()))
                .map(tunnel -> Program.of(tunnel, users(tunnel.id()).anyMatch(Circuit::isWanted)));
        };
    }

    /** Tells whether a part is there only until the switches have removed its entries. */
    public boolean isObsolete(PartId part) {
        return switch (part.kind()) {
            case CIRCUIT -> circuits.containsKey(part.number())
                && circuits.get(part.number()).phase() == Circuit.Phase.RETIRED;
            case TUNNEL -> tunnels.containsKey(part.number()) && !users.containsKey(part.number());
        };
    }

    Optional<Integer> tunnelOn(Trail trail) {
        return Optional.ofNullable(tunnelOfTrail.get(trail));
    }

    Usage usage(Site site) {
        return usage.getOrDefault(site.datapath(), Usage.NONE);
    }

    Pool ids(PartId.Kind kind) {
        return kind == PartId.Kind.TUNNEL ? tunnelIds : circuitIds;
    }

    public Plan untouched() {
        return changed(next -> next.touched = HashTreePSet.empty());
    }

    Plan with(Network value) {
        return changed(next -> next.network = value);
    }

    Plan with(String name, Optional<Service> service) {
        return changed(next -> next.services = service.map(value -> services.plus(name, value))
            .orElseGet(() -> services.minus(name)));
    }

    Plan with(Tunnel tunnel) {
        return changed(next -> next.count(tunnel, 1));
    }

    /** Adds or replaces a circuit. */
    public Plan with(Circuit circuit) {
        Circuit old = circuits.get(circuit.id());
        return circuit.equals(old) ? this : changed(next -> {
            if (old == null) {
                next.countIds(circuit, 1);
            } else {
                next.count(old, -1);
            }
            next.count(circuit, 1);
        });
    }

    /** Gives back the labels and ids of an obsolete part. */
    public Plan without(PartId part) {
        return changed(next -> {
            if (part.kind() == PartId.Kind.TUNNEL) {
                next.count(tunnels.get(part.number()), -1);
            } else {
                next.count(circuits.get(part.number()), -1);
                next.countIds(circuits.get(part.number()), -1);
            }
        });
    }

    private Plan changed(Consumer<Plan> change) {
        Plan next = new Plan();
        next.network = network;
        next.services = services;
        next.tunnels = tunnels;
        next.circuits = circuits;
        next.touched = touched;
        next.circuitOfService = circuitOfService;
        next.ends = ends;
        next.users = users;
        next.reserved = reserved;
        next.tunnelOfTrail = tunnelOfTrail;
        next.tunnelsOfLink = tunnelsOfLink;
        next.usage = usage;
        next.tunnelIds = tunnelIds;
        next.circuitIds = circuitIds;
        change.accept(next);
        return next;
    }

    // What follows runs only on a copy that nobody has seen yet. A change of 1 adds, and -1 removes.

    private void count(Tunnel tunnel, int change) {
        touched = touched.plus(PartId.tunnel(tunnel.id()));
        tunnels = put(tunnels, tunnel.id(), tunnel, change > 0);
        tunnelOfTrail = put(tunnelOfTrail, tunnel.trail(), tunnel.id(), change > 0);
        tunnelIds = tunnelIds.count(tunnel.id(), change);
        for (int i = 0; i < tunnel.forward().size(); i++) {
            Leg leg = tunnel.trail().legs().get(i);
            tunnelsOfLink = member(tunnelsOfLink, leg.link(), tunnel.id(), change > 0);
            use(leg.to(), usage(leg.to()).countLabel(tunnel.forward().get(i), change));
            use(leg.from(), usage(leg.from()).countLabel(tunnel.backward().get(i), change));
        }
    }

    private void count(Circuit circuit, int change) {
        touched = touched.plus(PartId.circuit(circuit.id()));
        circuits = put(circuits, circuit.id(), circuit, change > 0);
        if (circuit.phase() != Circuit.Phase.RETIRED) {
            countClaims(circuit, change);
        }
    }

    private void countIds(Circuit circuit, int change) {
        circuitIds = circuitIds.count(circuit.id(), change);
        for (Terminal terminal : circuit.terminals()) {
            Usage taken = usage(terminal.site()).countLocalId(terminal.localId(), change);
            use(terminal.site(), terminal.label().map(label -> taken.countLabel(label, change)).orElse(taken));
        }
    }

    private void countClaims(Circuit circuit, int change) {
        circuitOfService = put(circuitOfService, circuit.service(), circuit.id(), change > 0);
        for (Terminal terminal : circuit.terminals()) {
            Port port = terminal.end().port();
            PMap<Optional<VlanId>, String> vlans = put(ends.getOrDefault(port, HashTreePMap.empty()),
                terminal.end().vlan(), circuit.service(), change > 0);
            ends = put(ends, port, vlans, !vlans.isEmpty());
        }
        reservations(circuit).forEach((link, kbps) -> {
            long total = reservedKbps(link) + change * kbps;
            reserved = put(reserved, link, total, total != 0);
        });
        countEntries(Program.of(circuit), change);
        circuit.routes().stream().flatMap(route -> route.tunnels().stream()).distinct().forEach(tunnel -> {
            boolean wasUsed = users.containsKey(tunnel);
            touched = touched.plus(PartId.tunnel(tunnel));
            users = member(users, tunnel, circuit.id(), change > 0);
            if (wasUsed != users.containsKey(tunnel)) {
                countEntries(Program.of(tunnels.get(tunnel), true), change);
            }
        });
    }

    private void countEntries(Program program, int change) {
        program.items().forEach((datapath, items) -> {
            Usage taken = usage.getOrDefault(datapath, Usage.NONE);
            for (Item item : items) {
                taken = taken.countEntry(item.entry().key(), change);
            }
            usage = usage.plus(datapath, taken);
        });
    }

    private void use(Site site, Usage taken) {
        usage = usage.plus(site.datapath(), taken);
    }

    private static <K, V> PMap<K, V> put(PMap<K, V> map, K key, V value, boolean present) {
        return present ? map.plus(key, value) : map.minus(key);
    }

    private static <K> PMap<K, PSet<Integer>> member(PMap<K, PSet<Integer>> sets, K key, Integer id, boolean present) {
        PSet<Integer> before = sets.getOrDefault(key, HashTreePSet.empty());
        PSet<Integer> after = present ? before.plus(id) : before.minus(id);
        return put(sets, key, after, !after.isEmpty());
    }
}
