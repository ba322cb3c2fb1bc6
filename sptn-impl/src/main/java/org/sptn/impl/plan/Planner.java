package org.sptn.impl.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Trail;

/**
 * Places one service at a time. Each method takes a plan and returns another, or throws a {@link Refusal}. A planner
 * serves one network in one set of conditions, and remembers the paths that it has found.
 */
public final class Planner {
    private final Network network;
    private final Conditions conditions;
    private final Router router;
    private final Map<Port, String> linkPorts;

    public Planner(Network network, Conditions conditions) {
        this.network = network;
        this.conditions = conditions;
        router = new Router(network);
        linkPorts = network.linkPorts();
    }

    /** Tells whether a circuit is all that its service asks for. */
    public boolean fulfils(Plan plan, Service service, Circuit circuit) {
        return circuit.policer().equals(service.policer())
            && circuit.trust().map(Circuit.Trust::profile).equals(Allocator.trusted(network, service))
            && Rules.lackOfOam(service, network).isEmpty() && circuit.route()
            .map(route -> route.reservedKbps() == service.committedKbps() && suits(plan, service, route)).orElse(true);
    }

    /** Tells whether a route is of the kind that a service asks for, whatever its load. */
    private boolean suits(Plan plan, Service service, Route route) {
        Protection protection = service.protection();
        return route.protection().isPresent() == protection.lsp() && route.backup().isPresent() == protection.pw()
            && route.pair().map(id -> plan.pairs().get(id).switchover()).equals(Optional.of(protection.switchover())
                .filter(any -> protection.lsp() && network.hasOam(service.a().node(), service.z().node())))
            && router.suits(service, trails(plan, route));
    }

    /** Makes a service's placement meet its intent, with the least change. */
    public Plan settle(Plan plan, Service service, Optional<Circuit> replaced) {
        Rules.check(service, network, linkPorts);
        Rules.checkAbilities(service, network);
        Rules.checkOam(service, plan);
        replaced.filter(old -> old.orders().locked()).ifPresent(any -> Rules.checkLock(service, network));
        Optional<Circuit> existing = plan.circuitOf(service.name());
        if (existing.isEmpty()) {
            Rules.checkEndsFree(service, plan);
        }
        try {
            Optional<Circuit> staying = existing.filter(circuit -> circuit.route().map(route ->
                suits(plan, service, route) && hasRoom(plan, service, circuit, trails(plan, route))).orElse(true));
            if (staying.isPresent()) {
                return checked(plan, service,
                    staying.get().adjusted(route -> route.reserving(service.committedKbps())));
            }
            if (service.isLocal()) {
                return checked(plan, service, Allocator.circuit(plan, service, replaced));
            }
            // A service may wait on a link that is down, but one that works is never moved onto such a link.
            Avoid down = Avoid.links(conditions.down());
            boolean working = existing.filter(circuit -> circuit.phase() == Circuit.Phase.PROVEN)
                .flatMap(Circuit::route).stream().flatMap(route -> route.carriers().stream())
                .anyMatch(tunnel -> !plan.trail(tunnel).uses(down));
            return place(plan, service, replaced, List.of(Avoid.links(conditions.untrusted()), down, Avoid.NOTHING),
                trails -> !working || !trails.stream().allMatch(trail -> trail.uses(down)))
                .orElseThrow(() -> router.explain(plan, service, down));
        } catch (Allocator.Shortage e) {
            throw new Refusal(Refusal.Kind.EXHAUSTED, "service " + service.name() + ": " + e.getMessage());
        }
    }

    /**
     * Moves a service to the best paths that are up and that stay off what is given, if there are any.
     *
     * @param desperate whether paths through a switch that is offline will do as a last resort
     */
    public Optional<Plan> move(Plan plan, Service service, Avoid avoid, boolean desperate) {
        return move(plan, service, avoid, desperate, any -> true);
    }

    private Optional<Plan> move(Plan plan, Service service, Avoid avoid, boolean desperate,
            Predicate<List<Trail>> acceptable) {
        Avoid usable = avoid.and(Avoid.links(conditions.down()));
        Avoid reachable = usable.and(Avoid.nodes(conditions.offline()));
        try {
            return place(plan, service, Optional.empty(), List.of(reachable.and(Avoid.links(conditions.untrusted())),
                reachable, desperate ? usable : reachable), acceptable);
        } catch (Allocator.Shortage e) {
            return Optional.empty();
        }
    }

    /** Moves a service if there are better paths than it has. */
    public Optional<Plan> improve(Plan plan, Service service) {
        return plan.circuitOf(service.name()).flatMap(Circuit::route).flatMap(route -> {
            List<Trail> own = trails(plan, route);
            boolean sound = suits(plan, service, route) && own.stream().flatMap(trail -> trail.links().stream())
                .noneMatch(link -> conditions.down().contains(link) || network.links().get(link).maintenance());
            // A link that has lately failed would send it away again.
            return move(plan, service, sound ? Avoid.links(conditions.untrusted()) : Avoid.NOTHING, false,
                trails -> !sound || router.metric(trails) < router.metric(own));
        });
    }

    /** Takes the first acceptable paths, with each set of things to avoid in turn, and goes round full nodes. */
    private Optional<Plan> place(Plan plan, Service service, Optional<Circuit> replaced, List<Avoid> preferences,
            Predicate<List<Trail>> acceptable) {
        Set<String> fullNodes = new HashSet<>();
        Optional<Allocator.Shortage> shortage = Optional.empty();
        for (Avoid avoid : preferences) {
            Supplier<Optional<List<Trail>>> search =
                () -> router.find(plan, service, avoid.and(Avoid.nodes(fullNodes))).filter(acceptable);
            for (Optional<List<Trail>> trails = search.get(); trails.isPresent(); trails = search.get()) {
                try {
                    return Optional.of(route(plan, service, replaced, trails.get()));
                } catch (Allocator.Shortage e) {
                    shortage = shortage.or(() -> Optional.of(e));
                    if (!fullNodes.add(e.node())) {
                        break;
                    }
                }
            }
        }
        if (shortage.isPresent()) {
            throw shortage.get();
        }
        return Optional.empty();
    }

    private Plan route(Plan before, Service service, Optional<Circuit> replaced, List<Trail> trails) {
        Allocator.Routed routed = Allocator.route(before, service, trails);
        Plan plan = routed.plan();
        Avoid down = Avoid.links(conditions.down());
        Route route = routed.route().standby().isPresent() && trails.getFirst().uses(down)
            && !trails.getLast().uses(down) ? routed.route().switched() : routed.route();
        if (plan.tunnels().size() > before.tunnels().size() && !trails.getFirst().legs().getFirst().from().family()
                .has(Ability.OAM_ENGINE)) {
            Rules.excessOfProbes(plan, route.tunnels()).ifPresent(why -> {
                throw new Allocator.Shortage(service.a().node(), "can have no more tunnels: " + why);
            });
        }
        return checked(plan, service,
            plan.circuitOf(service.name()).orElseGet(() -> Allocator.circuit(plan, service, replaced)).movedTo(route));
    }

    private boolean hasRoom(Plan plan, Service service, Circuit circuit, List<Trail> trails) {
        if (service.committedKbps() <= circuit.route().orElseThrow().reservedKbps()) {
            return true;
        }
        Avoid full = router.full(plan, service);
        return trails.stream().noneMatch(trail -> trail.uses(full));
    }

    private static Plan checked(Plan before, Service service, Circuit circuit) {
        Plan plan = before.with(Allocator.fit(before, service, circuit));
        Allocator.checkTables(plan, circuit);
        return plan;
    }

    private static List<Trail> trails(Plan plan, Route route) {
        return route.tunnels().stream().map(plan::trail).toList();
    }
}
