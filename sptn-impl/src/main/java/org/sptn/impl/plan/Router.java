package org.sptn.impl.plan;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.Trail;

/** Chooses the paths of a service under its rate and constraints, and says why when there are none. */
final class Router {
    private final Network network;
    private final Paths paths;
    private final Avoid maintenance;
    private final Map<List<Trail>, Boolean> disjoint = new HashMap<>();

    Router(Network network) {
        this.network = network;
        paths = new Paths(network);
        maintenance = links(Link::maintenance);
    }

    /** Returns the best paths that have room and stay off what is given. */
    Optional<List<Trail>> find(Plan plan, Service service, Avoid avoid) {
        Avoid all = avoid.and(service.avoid()).and(maintenance).and(full(plan, service));
        return search(service, all).map(trails -> trails.size() == service.protection().tunnels() ? trails
            : List.of(trails.get(0), trails.get(1), third(service, trails, all)));
    }

    /** The second pseudowire of a pair takes a path of its own if there is one, and else the pair's second. */
    private Trail third(Service service, List<Trail> pair, Avoid avoid) {
        return paths.find(query(service, List.of(), false,
            pair.stream().map(paths::conflicts).reduce(avoid, Avoid::and))).orElse(pair).getLast();
    }

    long metric(List<Trail> trails) {
        return paths.metric(trails);
    }

    /** Tells whether paths are of the kind that a service asks for, whatever their load. */
    boolean suits(Service service, List<Trail> trails) {
        return (service.via().isEmpty() || trails.getFirst().from(service.a().node()).transitNodes().stream()
            .filter(service.via()::contains).toList().equals(service.via()))
            && trails.stream().noneMatch(trail -> trail.uses(service.avoid()))
            && disjoint.computeIfAbsent(trails, any ->
                trails.stream().skip(1).noneMatch(trail -> trail.uses(paths.conflicts(trails.getFirst()))));
    }

    /** Returns the links that lack room for a service. What it has reserved already is its own to use. */
    Avoid full(Plan plan, Service service) {
        ToLongFunction<Link> room = room(plan, service);
        return service.committedKbps() == 0 ? Avoid.NOTHING
            : links(link -> room.applyAsLong(link) < service.committedKbps());
    }

    /** Says why {@link #find} has no answer, by dropping one condition after another. */
    Refusal explain(Plan plan, Service service, Avoid avoid) {
        String between = " between " + service.a().node() + " and " + service.z().node();
        Avoid full = full(plan, service);
        Avoid asked = service.avoid();
        String why = obstacle(service, asked.and(maintenance).and(full), avoid.links())
            .map(link -> "the only way" + between + " is over link " + link.name() + ", which is down")
            .or(() -> obstacle(service, asked.and(maintenance), full.links())
                .map(link -> shortage(plan, service, link)))
            .or(() -> obstacle(service, asked, maintenance.links())
                .map(link -> "no path" + between + ": link " + link.name() + " is in maintenance"))
            .orElseGet(() -> {
                boolean connected = paths.find(query(service, List.of(), false, Avoid.NOTHING)).isPresent();
                boolean single = paths.find(query(service, service.via(), false, asked)).isPresent();
                if (single && service.isProtected()) {
                    return "no two paths" + between + " are free of shared links, nodes and risk groups";
                }
                return "no path" + between + (connected ? " meets its path constraints" : "");
            });
        return new Refusal(Refusal.Kind.EXHAUSTED, "service " + service.name() + ": " + why);
    }

    /** Returns the first of the suspect links on the paths that there would be without them. */
    private Optional<Link> obstacle(Service service, Avoid avoid, Set<String> suspects) {
        return search(service, avoid).stream().flatMap(List::stream).flatMap(trail -> trail.links().stream())
            .filter(suspects::contains).findFirst().map(network.links()::get);
    }

    private static String shortage(Plan plan, Service service, Link link) {
        Set<String> others = plan.servicesOn(link.name()).stream().filter(name -> !name.equals(service.name())
            && plan.reservations(plan.circuitOf(name).orElseThrow()).get(link.name()) > 0).collect(toSet());
        return "too little bandwidth for " + service.committedKbps() + " kbit/s: link " + link.name() + " has "
            + room(plan, service).applyAsLong(link) + " of " + link.bandwidthKbps() + " kbit/s free"
            + (others.isEmpty() ? "" : ", and the rest is reserved by " + Refusal.some(others));
    }

    private static ToLongFunction<Link> room(Plan plan, Service service) {
        Map<String, Long> own = plan.circuitOf(service.name()).map(plan::reservations).orElse(Map.of());
        return link -> link.bandwidthKbps() - plan.reservedKbps(link.name()) + own.getOrDefault(link.name(), 0L);
    }

    private Optional<List<Trail>> search(Service service, Avoid avoid) {
        return paths.find(query(service, service.via(), service.isProtected(), avoid));
    }

    /** Always searches from the end with the lower name, so that services in both directions share a tunnel. */
    private static Paths.Query query(Service service, List<String> via, boolean pair, Avoid avoid) {
        String first = service.a().node();
        String second = service.z().node();
        return first.compareTo(second) < 0 ? new Paths.Query(first, second, via, pair, avoid)
            : new Paths.Query(second, first, via.reversed(), pair, avoid);
    }

    private Avoid links(Predicate<Link> test) {
        return Avoid.links(network.links().values().stream().filter(test).map(Link::name).collect(toSet()));
    }
}
