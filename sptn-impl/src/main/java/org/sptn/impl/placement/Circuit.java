package org.sptn.impl.placement;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Protection;

/**
 * The pseudowire, or the cross-connect on one node, that carries a service. Its ends never change: a service with
 * other ends gets a new circuit, so that no label ever leads to two customers.
 *
 * @param routes the last is the current one, and the others stay until both ends have left them
 */
public record Circuit(int id, String service, Phase phase, Terminal a, Terminal z, Optional<Policer> policer,
        Optional<Trust> trust, Orders orders, List<Route> routes) {
    /** The life of a circuit. The sptn-placement model describes each phase. */
    public enum Phase { INSTALLING, PROVEN, WITHDRAWN, RETIRED }

    /** The QoS index under which the trust tables have the rows of a profile. */
    public record Trust(String profile, int index) {
    }

    /** What an operator has ordered: a lock, and a command to the protection group of two pseudowires. */
    public record Orders(boolean locked, Optional<Protection.Command> command) {
        public static final Orders NONE = new Orders(false, Optional.empty());
    }

    public Circuit {
        routes = List.copyOf(routes);
    }

    public List<Terminal> terminals() {
        return List.of(a, z);
    }

    public Terminal terminal(EndName end) {
        return end == EndName.A ? a : z;
    }

    /** Returns the current route. There is none when both ends are on one node. */
    public Optional<Route> route() {
        return routes.isEmpty() ? Optional.empty() : Optional.of(routes.getLast());
    }

    /** Returns the part whose protection group switches the circuit at a level, if its ends do that. */
    public Optional<PartId> group(Protection.Level level) {
        return route().flatMap(route -> level == Protection.Level.LSP ? route.pair().map(PartId::pair)
            : route.backup().map(any -> PartId.circuit(id)));
    }

    /** Returns the rows of trust tables that its ends use. */
    public List<PartId> trustParts() {
        return trust.stream().flatMap(used -> terminals().stream()
            .map(terminal -> PartId.on(terminal.site(), PartId.Kind.TRUST, used.index))).distinct().toList();
    }

    /** Returns the parts that it shares with other circuits, and that are there only while one uses them. */
    public List<PartId> sharedParts() {
        return Stream.concat(routes.stream().flatMap(route -> route.parts().stream()), trustParts().stream()).distinct()
            .toList();
    }

    /** Tells whether its entries should be on the switches. */
    public boolean isWanted() {
        return phase == Phase.INSTALLING || phase == Phase.PROVEN;
    }

    public boolean isMoving() {
        return routes.size() > 1;
    }

    public Circuit in(Phase next) {
        return new Circuit(id, service, next, a, z, policer, trust, orders, routes);
    }

    public Circuit ordered(Orders next) {
        return new Circuit(id, service, phase, a, z, policer, trust, next, routes);
    }

    /** Returns it with what an edit of its service needs. */
    public Circuit fitted(Terminal nextA, Terminal nextZ, Optional<Policer> nextPolicer, Optional<Trust> nextTrust) {
        return new Circuit(id, service, phase, nextA, nextZ, nextPolicer, nextTrust, orders, routes);
    }

    /** Changes the current route in a way that keeps its tunnels. */
    public Circuit adjusted(UnaryOperator<Route> change) {
        return route().map(change).map(next -> on(routes.subList(0, routes.size() - 1), next)).orElse(this);
    }

    /** Starts a move. A circuit that has carried frames keeps its earlier routes until the move is complete. */
    public Circuit movedTo(Route next) {
        return on(phase == Phase.PROVEN ? routes.stream().filter(old -> !old.tunnels().equals(next.tunnels())).toList()
            : List.of(), next);
    }

    /** Ends a move. */
    public Circuit arrived() {
        return on(List.of(), routes.getLast());
    }

    private Circuit on(List<Route> earlier, Route current) {
        return new Circuit(id, service, phase, a, z, policer, trust,
            new Orders(orders.locked, orders.command.filter(any -> current.backup().isPresent())),
            Stream.concat(earlier.stream(), Stream.of(current)).toList());
    }
}
