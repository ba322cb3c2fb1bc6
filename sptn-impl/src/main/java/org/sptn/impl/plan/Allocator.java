package org.sptn.impl.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.api.entry.Label;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Trail;
import org.sptn.impl.placement.Tunnel;

/** Assigns labels and ids, within what each node has room for. */
final class Allocator {
    /** Says that a node has run out of something. */
    static final class Shortage extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final String node;

        Shortage(String node, String what) {
            super("node " + node + " " + what, null, false, false);
            this.node = node;
        }

        String node() {
            return node;
        }
    }

    private Allocator() {
    }

    /** Returns the plan with a tunnel on the trail, which is a new one unless there is one already. */
    static Plan withTunnel(Plan plan, Trail trail) {
        if (plan.tunnelOn(trail).isPresent()) {
            return plan;
        }
        Set<List<?>> taken = new HashSet<>();
        Function<Site, Label> next = site -> label(plan, site, number -> taken.add(List.of(site, number)))
            .orElseThrow(() -> noLabel(plan, site));
        List<Label> forward = trail.legs().stream().map(Leg::to).map(next).toList();
        List<Label> backward = trail.legs().stream().map(Leg::from).map(next).toList();
        // A tunnel's id is part of a group id, which has room for as many bits as a label has.
        return plan.with(new Tunnel(id(plan, PartId.Kind.TUNNEL, Label.MAX), trail, forward, backward));
    }

    /**
     * Returns a circuit for a service, as yet without a route.
     *
     * @param replaced the service's circuit before its ends were edited. Where a node has nothing else left, the new
     *     circuit takes over its label and id, so that an edit never fails for want of what the service itself holds.
     */
    static Circuit circuit(Plan plan, Service service, Optional<Circuit> replaced) {
        Terminal first = terminal(plan, service, service.a(), replaced, 0);
        Terminal second = terminal(plan, service, service.z(), replaced, service.isLocal() ? first.localId() : 0);
        return new Circuit(id(plan, PartId.Kind.CIRCUIT, Cookies.MAX_NUMBER), service.name(), Circuit.Phase.INSTALLING,
            first, second, service.policer(), List.of());
    }

    private static Terminal terminal(Plan plan, Service service, End end, Optional<Circuit> replaced, int takenId) {
        Node node = plan.network().nodes().get(end.node());
        List<Terminal> own = replaced.stream().flatMap(circuit -> circuit.terminals().stream())
            .filter(terminal -> terminal.site().equals(node.site())).toList();
        int limit = node.capacity().serviceEnds();
        int localId = IntStream.concat(plan.usage(node.site()).localIds().free(1, limit),
            own.stream().mapToInt(Terminal::localId)).filter(id -> id != takenId).findFirst()
            .orElseThrow(() -> new Shortage(node.name(), "has used up its ids: its capacity is " + limit
                + " service ends"));
        Optional<Label> label = service.isLocal() ? Optional.empty() : Optional.of(label(plan, node.site(), any -> true)
            .or(() -> own.stream().flatMap(terminal -> terminal.label().stream()).findFirst())
            .orElseThrow(() -> noLabel(plan, node.site())));
        return new Terminal(node.site(), end, localId, label);
    }

    /** Checks that the nodes of a circuit, and of its current route, have room for their entries. */
    static void checkTables(Plan plan, Circuit circuit) {
        Stream.concat(circuit.terminals().stream().map(terminal -> terminal.site().node()), circuit.route().stream()
                .flatMap(route -> route.tunnels().stream()).flatMap(id -> plan.trail(id).transitNodes().stream()))
            .map(plan.network().nodes()::get)
            .forEach(node -> plan.usage(node.site()).overflow(node.capacity()).ifPresent(overflow -> {
                throw new Shortage(node.name(), "has used up its table space: " + overflow);
            }));
    }

    private static Optional<Label> label(Plan plan, Site site, IntPredicate claim) {
        Node.Capacity capacity = plan.network().nodes().get(site.node()).capacity();
        OptionalInt free = plan.usage(site).labels().free(capacity.minLabel(), capacity.maxLabel()).filter(claim)
            .findFirst();
        return free.isPresent() ? Optional.of(new Label(free.getAsInt())) : Optional.empty();
    }

    private static Shortage noLabel(Plan plan, Site site) {
        Node.Capacity capacity = plan.network().nodes().get(site.node()).capacity();
        return new Shortage(site.node(), "has used up its labels, " + capacity.minLabel() + " to "
            + capacity.maxLabel());
    }

    private static int id(Plan plan, PartId.Kind kind, int max) {
        return plan.ids(kind).free(1, max).findFirst().orElseThrow(() -> new Refusal(Refusal.Kind.EXHAUSTED,
            "the network has used up its " + max + " " + kind.name().toLowerCase(Locale.ROOT) + " ids"));
    }
}
