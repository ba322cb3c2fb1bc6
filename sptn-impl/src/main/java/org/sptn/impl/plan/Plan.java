package org.sptn.impl.plan;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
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
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Trail;
import org.sptn.impl.placement.Tunnel;

/**
 * The intents, their placements, their entries, and indexes of them. It is immutable: each change returns a plan that
 * shares all but a few nodes with this one, so its cost does not grow with the number of services.
 */
public final class Plan {
    public static final Plan EMPTY = new Plan();

    private Network network = Network.EMPTY;
    private PMap<String, Service> services = HashTreePMap.empty();
    private PMap<Integer, Tunnel> tunnels = HashTreePMap.empty();
    private PMap<Integer, Pair> pairs = HashTreePMap.empty();
    private PMap<Integer, Circuit> circuits = HashTreePMap.empty();
    private PSet<PartId> ports = HashTreePSet.empty();
    private PMap<PartId, Program> programs = HashTreePMap.empty();
    /** The programs whose entries count against the capacity of their switches. */
    private PMap<PartId, Program> charged = HashTreePMap.empty();
    private PSet<PartId> stale = HashTreePSet.empty();
    private PSet<PartId> touched = HashTreePSet.empty();

    // A retired circuit is in none of these six.
    private PMap<String, Integer> circuitOfService = HashTreePMap.empty();
    private PMap<Port, PMap<List<VlanId>, String>> ends = HashTreePMap.empty();
    private PMap<PartId, PSet<Integer>> users = HashTreePMap.empty();
    private PMap<String, Long> reserved = HashTreePMap.empty();
    private PMap<String, Integer> qosIndexOfProfile = HashTreePMap.empty();
    private Pool qosIndexes = Pool.EMPTY;

    /** The tunnels and pairs, by what a service must have in common with them to use them. */
    private PMap<List<?>, Integer> shareable = HashTreePMap.empty();
    private PMap<Integer, Integer> pairOfTunnel = HashTreePMap.empty();
    private PMap<String, PSet<Integer>> tunnelsOfLink = HashTreePMap.empty();
    private PMap<DatapathId, Usage> usage = HashTreePMap.empty();
    private PMap<PartId.Kind, Pool> ids = HashTreePMap.empty();
    /** The answers that this plan has given. While a link is down, each step asks again. */
    private PMap<String, Set<String>> servicesOfLink = HashTreePMap.empty();

    private Plan() {
    }

    /** Returns the plan of stored placements, as yet without intents or entries. */
    public static Plan of(Collection<Tunnel> tunnels, Collection<Pair> pairs, Collection<Circuit> circuits,
            Collection<PartId> ports) {
        return EMPTY.changed(plan -> {
            tunnels.stream().sorted(Comparator.comparing(Tunnel::id)).forEach(tunnel -> plan.count(tunnel, 1));
            pairs.stream().sorted(Comparator.comparing(Pair::id)).forEach(pair -> plan.count(pair, 1));
            circuits.stream().sorted(Comparator.comparing(Circuit::id)).forEach(plan::replace);
            plan.ports = HashTreePSet.from(ports);
            plan.stale = plan.stale.plusAll(ports);
        });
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

    public Map<Integer, Pair> pairs() {
        return Collections.unmodifiableMap(pairs);
    }

    public Map<Integer, Circuit> circuits() {
        return Collections.unmodifiableMap(circuits);
    }

    /** Returns the ports that have settings, or had some that their switch may still hold. */
    public Set<PartId> ports() {
        return Collections.unmodifiableSet(ports);
    }

    /** Returns the parts whose placements or programs may have changed since {@link #untouched}. */
    public Set<PartId> touched() {
        return Collections.unmodifiableSet(touched);
    }

    public Optional<Circuit> circuitOf(String service) {
        return Optional.ofNullable(circuitOfService.get(service)).map(circuits::get);
    }

    public Trail trail(int tunnel) {
        return tunnels.get(tunnel).trail();
    }

    /** Returns the circuits that a part is, or that use it in any of their routes. */
    public Stream<Circuit> users(PartId part) {
        return part.kind() == PartId.Kind.CIRCUIT ? Stream.ofNullable(circuits.get(part.number()))
            : users.getOrDefault(part, HashTreePSet.empty()).stream().map(circuits::get);
    }

    /** Returns the operator's command to the protection group of a circuit at a level. */
    public Optional<Protection.Command> command(Circuit circuit, Protection.Level level) {
        return level == Protection.Level.PW ? circuit.orders().command()
            : circuit.route().flatMap(Route::pair).flatMap(id -> pairs.get(id).command());
    }

    public Set<String> servicesOn(String link) {
        Set<String> known = servicesOfLink.get(link);
        if (known == null) {
            known = tunnelsOfLink.getOrDefault(link, HashTreePSet.empty()).stream().map(PartId::tunnel)
                .flatMap(this::users).map(Circuit::service).collect(toUnmodifiableSet());
            servicesOfLink = servicesOfLink.plus(link, known);
        }
        return Set.copyOf(known);
    }

    /** Returns the services that end on a port, by their VLANs. */
    public Map<List<VlanId>, String> servicesAt(Port port) {
        return ends.getOrDefault(port, HashTreePMap.empty());
    }

    public long reservedKbps(String link) {
        return reserved.getOrDefault(link, 0L);
    }

    /** Returns what a circuit reserves on each link. While it moves, its routes share what they have in common. */
    Map<String, Long> reservations(Circuit circuit) {
        Map<String, Long> links = new HashMap<>();
        for (Route route : circuit.routes()) {
            route.tunnels().forEach(tunnel -> trail(tunnel).links().forEach(link ->
                links.merge(link, route.reservedKbps(), Math::max)));
        }
        return links;
    }

    /** Returns the entries of a part, whether they are wanted or not, unless it is gone. */
    public Optional<Program> entries(PartId part) {
        return Optional.ofNullable(programs.get(part));
    }

    /**
     * Returns what the switches should be given for a part, unless it is gone. A circuit at rest is restored on a
     * switch at once, even if another of its switches cannot be reached.
     */
    public Optional<Program> program(PartId part) {
        return entries(part).map(program -> switch (part.kind()) {
            case SECTION, BASE -> program;
            case PORT -> program.as(!isObsolete(part), false);
            default -> program.as(users(part).anyMatch(Circuit::isWanted), users(part).noneMatch(circuit ->
                circuit.phase() == Circuit.Phase.PROVEN && !circuit.isMoving()));
        });
    }

    /** Tells whether a part is there only until the switches have removed its entries. */
    public boolean isObsolete(PartId part) {
        return switch (part.kind()) {
            case CIRCUIT -> users(part).anyMatch(circuit -> circuit.phase() == Circuit.Phase.RETIRED);
            case TUNNEL -> tunnels.containsKey(part.number()) && !users.containsKey(part)
                && !pairOfTunnel.containsKey(part.number());
            case PAIR -> pairs.containsKey(part.number()) && !users.containsKey(part);
            case PORT -> ports.contains(part) && Compiler.settings(network, part).isEmpty();
            case SECTION, TRUST, BASE -> false;
        };
    }

    Optional<Integer> tunnelOn(Trail trail, Tunnel.Duty duty) {
        return Optional.ofNullable(shareable.get(List.of(trail, duty.name())));
    }

    Optional<Pair> pairOn(Trail working, Trail protection, Protection.Switchover switchover) {
        return Optional.ofNullable(shareable.get(List.of(working, protection, switchover))).map(pairs::get);
    }

    Optional<Integer> qosIndex(String profile) {
        return Optional.ofNullable(qosIndexOfProfile.get(profile));
    }

    Pool qosIndexes() {
        return qosIndexes;
    }

    Usage usage(Site site) {
        return usage.getOrDefault(site.datapath(), Usage.NONE);
    }

    Pool ids(PartId.Kind kind) {
        return ids.getOrDefault(kind, Pool.EMPTY);
    }

    public Plan untouched() {
        return touched.isEmpty() ? this : changed(next -> next.touched = HashTreePSet.empty());
    }

    // What these four change has its entries only after compiled(), so that a commit compiles each part once.

    Plan with(Network value) {
        return changed(next -> {
            next.stale = stale.plusAll(new Compiler(this).reachedBy(value).toList());
            next.ports = ports.plusAll(Compiler.ports(value).toList());
            next.network = value;
        });
    }

    Plan with(String name, Optional<Service> service) {
        return changed(next -> {
            next.services = service.map(value -> services.plus(name, value)).orElseGet(() -> services.minus(name));
            circuitOf(name).ifPresent(circuit -> next.stale = stale.plus(PartId.circuit(circuit.id())));
        });
    }

    Plan with(Tunnel tunnel) {
        return changed(next -> next.count(tunnel, 1));
    }

    Plan holding(Circuit circuit) {
        return circuit.equals(circuits.get(circuit.id())) ? this : changed(next -> next.replace(circuit));
    }

    /** Adds or replaces a circuit. */
    public Plan with(Circuit circuit) {
        return holding(circuit).compiled();
    }

    /** Adds a pair, or changes its command. */
    public Plan with(Pair pair) {
        return changed(next -> {
            Optional.ofNullable(pairs.get(pair.id())).ifPresent(old -> next.count(old, -1));
            next.count(pair, 1);
        }).compiled();
    }

    /** Sets the ends of a tunnel that drop what arrives. */
    public Plan suppressing(int id, Set<String> nodes) {
        return tunnels.get(id).suppressedAt().equals(nodes) ? this : changed(next -> {
            next.tunnels = tunnels.plus(id, tunnels.get(id).suppressed(nodes));
            next.stale = stale.plus(PartId.tunnel(id));
            next.touched = touched.plus(PartId.tunnel(id));
        }).compiled();
    }

    /** Gives back the labels and ids of an obsolete part. */
    public Plan without(PartId part) {
        return changed(next -> {
            switch (part.kind()) {
                case TUNNEL -> next.count(tunnels.get(part.number()), -1);
                case PAIR -> next.count(pairs.get(part.number()), -1);
                case CIRCUIT -> {
                    next.count(circuits.get(part.number()), -1);
                    next.countIds(circuits.get(part.number()), -1);
                }
                default -> next.ports = ports.minus(part);
            }
            next.stale = next.stale.plus(part);
            next.touched = next.touched.plus(part);
        }).compiled();
    }

    /** Brings the entries up to date. */
    Plan compiled() {
        return stale.isEmpty() ? this : changed(next -> {
            stale.forEach(next::compile);
            next.stale = HashTreePSet.empty();
        });
    }

    private Plan changed(Consumer<Plan> change) {
        Plan next = new Plan();
        next.network = network;
        next.services = services;
        next.tunnels = tunnels;
        next.pairs = pairs;
        next.circuits = circuits;
        next.ports = ports;
        next.programs = programs;
        next.charged = charged;
        next.stale = stale;
        next.touched = touched;
        next.circuitOfService = circuitOfService;
        next.ends = ends;
        next.users = users;
        next.reserved = reserved;
        next.qosIndexOfProfile = qosIndexOfProfile;
        next.qosIndexes = qosIndexes;
        next.shareable = shareable;
        next.pairOfTunnel = pairOfTunnel;
        next.tunnelsOfLink = tunnelsOfLink;
        next.usage = usage;
        next.ids = ids;
        change.accept(next);
        return next;
    }

    // What follows runs only on a copy that nobody has seen yet. A change of 1 adds, and -1 removes.

    private void compile(PartId part) {
        Optional<Program> old = entries(part);
        boolean retired = part.kind() == PartId.Kind.CIRCUIT && isObsolete(part);
        Optional<Program> fresh = retired && old.isPresent() ? old : new Compiler(this).compile(part);
        Optional<Program> program = fresh.equals(old) ? old : fresh;
        if (!fresh.equals(old) || part.kind() == PartId.Kind.PORT) {
            programs = put(programs, part, program.orElse(null), program.isPresent());
            touched = touched.plus(part);
        }
        Optional<Program> counts = program.filter(any -> switch (part.kind()) {
            case TUNNEL, PAIR -> users.containsKey(part);
            default -> !isObsolete(part);
        });
        Optional<Program> counted = Optional.ofNullable(charged.get(part));
        if (!counts.equals(counted)) {
            counted.ifPresent(it -> countEntries(it, -1));
            counts.ifPresent(it -> countEntries(it, 1));
            charged = put(charged, part, counts.orElse(null), counts.isPresent());
        }
    }

    private void countId(PartId part, int change) {
        ids = ids.plus(part.kind(), ids(part.kind()).count(part.number(), change));
        stale = stale.plus(part);
        touched = touched.plus(part);
    }

    private void count(Tunnel tunnel, int change) {
        countId(PartId.tunnel(tunnel.id()), change);
        tunnels = put(tunnels, tunnel.id(), tunnel, change > 0);
        if (tunnel.duty() != Tunnel.Duty.PAIRED) {
            shareable = put(shareable, List.of(tunnel.trail(), tunnel.duty().name()), tunnel.id(), change > 0);
        }
        for (int i = 0; i < tunnel.forward().size(); i++) {
            Leg leg = tunnel.trail().legs().get(i);
            tunnelsOfLink = member(tunnelsOfLink, leg.link(), tunnel.id(), change > 0);
            use(leg.to(), usage(leg.to()).countLabel(tunnel.forward().get(i), change));
            use(leg.from(), usage(leg.from()).countLabel(tunnel.backward().get(i), change));
        }
    }

    private void count(Pair pair, int change) {
        Trail working = trail(pair.working());
        countId(PartId.pair(pair.id()), change);
        pairs = put(pairs, pair.id(), pair, change > 0);
        shareable = put(shareable, List.of(working, trail(pair.protection()), pair.switchover()), pair.id(),
            change > 0);
        pairOfTunnel = put(put(pairOfTunnel, pair.working(), pair.id(), change > 0), pair.protection(), pair.id(),
            change > 0);
        Site near = working.legs().getFirst().from();
        Site far = working.legs().getLast().to();
        use(near, usage(near).countGuard(pair.nearGuard(), change));
        use(far, usage(far).countGuard(pair.farGuard(), change));
    }

    private void replace(Circuit circuit) {
        Optional<Circuit> old = Optional.ofNullable(circuits.get(circuit.id()));
        List<PartId> shared = Stream.concat(old.stream(), Stream.of(circuit)).flatMap(it -> it.sharedParts().stream())
            .toList();
        List<PartId> used = shared.stream().filter(users::containsKey).toList();
        if (old.filter(it -> it.terminals().equals(circuit.terminals())).isEmpty()) {
            old.ifPresent(it -> countIds(it, -1));
            countIds(circuit, 1);
        }
        old.ifPresent(it -> count(it, -1));
        count(circuit, 1);
        // A change of phase alone changes no entry, unless the circuit is retired.
        if (circuit.phase() == Circuit.Phase.RETIRED
                || !old.map(it -> it.in(circuit.phase())).equals(Optional.of(circuit))) {
            stale = stale.plus(PartId.circuit(circuit.id()));
        }
        stale = stale.plusAll(shared.stream().filter(part -> used.contains(part) != users.containsKey(part)).toList());
    }

    private void count(Circuit circuit, int change) {
        touched = touched.plus(PartId.circuit(circuit.id()));
        circuits = put(circuits, circuit.id(), circuit, change > 0);
        if (circuit.phase() != Circuit.Phase.RETIRED) {
            countClaims(circuit, change);
        }
    }

    private void countIds(Circuit circuit, int change) {
        countId(PartId.circuit(circuit.id()), change);
        circuit.terminals().forEach(terminal -> use(terminal.site(), usage(terminal.site()).count(terminal, change)));
    }

    private void countClaims(Circuit circuit, int change) {
        circuitOfService = put(circuitOfService, circuit.service(), circuit.id(), change > 0);
        for (Terminal terminal : circuit.terminals()) {
            Port port = terminal.end().port();
            PMap<List<VlanId>, String> vlans = put(ends.getOrDefault(port, HashTreePMap.empty()),
                terminal.end().tags(), circuit.service(), change > 0);
            ends = put(ends, port, vlans, !vlans.isEmpty());
        }
        reservations(circuit).forEach((link, kbps) -> {
            long total = reservedKbps(link) + change * kbps;
            reserved = put(reserved, link, total, total != 0);
        });
        circuit.trust().ifPresent(trust -> {
            qosIndexes = qosIndexes.count(trust.index(), change);
            qosIndexOfProfile = put(qosIndexOfProfile, trust.profile(), trust.index(),
                qosIndexes.holders().containsKey(trust.index()));
        });
        for (PartId part : circuit.sharedParts()) {
            touched = touched.plus(part);
            users = member(users, part, circuit.id(), change > 0);
        }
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

    private static <K, V> PMap<K, V> put(PMap<K, V> map, K key, @Nullable V value, boolean present) {
        return present ? map.plus(key, value) : map.minus(key);
    }

    private static <K> PMap<K, PSet<Integer>> member(PMap<K, PSet<Integer>> sets, K key, Integer id, boolean present) {
        PSet<Integer> before = sets.getOrDefault(key, HashTreePSet.empty());
        PSet<Integer> after = present ? before.plus(id) : before.minus(id);
        return put(sets, key, after, !after.isEmpty());
    }
}
