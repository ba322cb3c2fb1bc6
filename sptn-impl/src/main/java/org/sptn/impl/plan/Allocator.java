package org.sptn.impl.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.api.entry.Label;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Refusal;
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

    /** A plan, and a route that it has the tunnels for. */
    record Routed(Plan plan, Route route) {
    }

    /** Returns a route on the trails, with tunnels and a pair that are new unless there are some to share. */
    static Routed route(Plan before, Service service, List<Trail> trails) {
        Protection protection = service.protection();
        boolean hosted = !trails.getFirst().legs().getFirst().from().family().has(Ability.OAM_ENGINE);
        Tunnel.Duty duty = protection.pw() || hosted && protection.lsp() ? Tunnel.Duty.WATCHED : Tunnel.Duty.PLAIN;
        boolean paired = protection.lsp() && before.network().hasOam(service.a().node(), service.z().node());
        Plan plan = paired ? withPair(before, trails.get(0), trails.get(1), protection.switchover()) : before;
        Optional<Pair> pair = paired ? plan.pairOn(trails.get(0), trails.get(1), protection.switchover())
            : Optional.empty();
        List<Integer> ids = new ArrayList<>(pair.map(it -> List.of(it.working(), it.protection())).orElse(List.of()));
        for (Trail trail : trails.subList(ids.size(), trails.size())) {
            plan = plan.tunnelOn(trail, duty).isPresent() ? plan : plan.with(tunnel(plan, trail, duty));
            ids.add(plan.tunnelOn(trail, duty).orElseThrow());
        }
        return new Routed(plan, new Route(ids.getFirst(), protection.lsp() ? Optional.of(ids.get(1)) : Optional.empty(),
            pair.map(Pair::id), protection.pw() ? Optional.of(ids.getLast()) : Optional.empty(), false,
            service.committedKbps()));
    }

    private static Plan withPair(Plan plan, Trail working, Trail protection, Protection.Switchover switchover) {
        Optional<Pair> existing = plan.pairOn(working, protection, switchover);
        if (existing.isPresent()) {
            // A command was for the services that the pair had.
            return plan.isObsolete(PartId.pair(existing.get().id()))
                ? plan.with(existing.get().commanded(Optional.empty())) : plan;
        }
        Tunnel first = tunnel(plan, working, Tunnel.Duty.PAIRED);
        Tunnel second = tunnel(plan.with(first), protection, Tunnel.Duty.PAIRED);
        return plan.with(first).with(second).with(new Pair(id(plan, PartId.Kind.PAIR, Label.MAX), first.id(),
            second.id(), guard(plan, working.legs().getFirst().from()), guard(plan, working.legs().getLast().to()),
            switchover, Optional.empty()));
    }

    private static int guard(Plan plan, Site site) {
        return plan.usage(site).guards().free(1, Profile.MAX_GUARD).findFirst().orElseThrow(() ->
            new Shortage(site.node(), "has used up its " + Profile.MAX_GUARD + " protection groups"));
    }

    private static Tunnel tunnel(Plan plan, Trail trail, Tunnel.Duty duty) {
        Set<List<?>> taken = new HashSet<>();
        Function<Site, Label> next = site -> label(plan, site, number -> taken.add(List.of(site, number)))
            .orElseThrow(() -> noLabel(plan, site));
        List<Label> forward = trail.legs().stream().map(Leg::to).map(next).toList();
        List<Label> backward = trail.legs().stream().map(Leg::from).map(next).toList();
        // A tunnel's id is part of a group id, which has room for as many bits as a label has.
        return new Tunnel(id(plan, PartId.Kind.TUNNEL, Label.MAX), duty, trail, forward, backward, Set.of());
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
            first, second, Optional.empty(), Optional.empty(),
            new Circuit.Orders(replaced.filter(old -> old.orders().locked()).isPresent(), Optional.empty()), List.of());
    }

    /** Gives a circuit the policer of its service, the QoS index of its profile, and what a second pseudowire needs. */
    static Circuit fit(Plan plan, Service service, Circuit circuit) {
        UnaryOperator<Terminal> equip = end -> !service.protection().pw() || end.spare().isPresent() ? end
            : end.with(new Terminal.Spare(label(plan, end.site(), number -> number != end.label(false).value())
                .orElseThrow(() -> noLabel(plan, end.site())), guard(plan, end.site())));
        return circuit.fitted(equip.apply(circuit.a()), equip.apply(circuit.z()), service.policer(),
            trusted(plan.network(), service).map(profile -> new Circuit.Trust(profile, plan.qosIndex(profile)
                .orElseGet(() -> qosIndex(plan, service)))));
    }

    /** Returns the name of a service's profile, if that trusts a header field. */
    static Optional<String> trusted(Network network, Service service) {
        return service.qosProfile().filter(any -> network.profileOf(service).trust() != QosProfile.Trust.NONE);
    }

    private static int qosIndex(Plan plan, Service service) {
        return plan.qosIndexes().free(Profile.MIN_QOS_INDEX, Profile.MAX_QOS_INDEX).findFirst().orElseThrow(() ->
            new Refusal(Refusal.Kind.EXHAUSTED, "service " + service.name() + ": at most "
                + (Profile.MAX_QOS_INDEX - Profile.MIN_QOS_INDEX + 1) + " profiles that trust a field can be in use"));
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
        return new Terminal(node.site(), end, localId, label, Optional.empty());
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
