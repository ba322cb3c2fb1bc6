package org.sptn.impl.placement;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sptn.impl.intent.Policer;

/**
 * The pseudowire, or the cross-connect on one node, that carries a service. Its ends never change: a service with
 * other ends gets a new circuit, so that no label ever leads to two customers.
 *
 * @param routes the last is the current one, and the others stay until both ends have left them
 */
public record Circuit(int id, String service, Phase phase, Terminal a, Terminal z, Optional<Policer> policer,
        List<Route> routes) {
    /** The life of a circuit. The sptn-placement model describes each phase. */
    public enum Phase {
        INSTALLING, PROVEN, WITHDRAWN, RETIRED
    }

    public Circuit {
        routes = List.copyOf(routes);
    }

    public List<Terminal> terminals() {
        return List.of(a, z);
    }

    /** Returns the current route. There is none when both ends are on one node. */
    public Optional<Route> route() {
        return routes.isEmpty() ? Optional.empty() : Optional.of(routes.getLast());
    }

    /** Tells whether its entries should be on the switches. */
    public boolean isWanted() {
        return phase == Phase.INSTALLING || phase == Phase.PROVEN;
    }

    public boolean isMoving() {
        return routes.size() > 1;
    }

    public Circuit in(Phase next) {
        return new Circuit(id, service, next, a, z, policer, routes);
    }

    public Circuit policed(Optional<Policer> next) {
        return new Circuit(id, service, phase, a, z, next, routes);
    }

    /** Changes the current route in a way that keeps its tunnels. */
    public Circuit adjusted(UnaryOperator<Route> change) {
        return route().map(change).map(next -> on(routes.subList(0, routes.size() - 1), next)).orElse(this);
    }

    /** Starts a move. A circuit that has carried frames keeps its earlier routes until the move is complete. */
    public Circuit movedTo(Route next) {
        return on(phase == Phase.PROVEN
            ? routes.stream().filter(old -> !old.tunnels().equals(next.tunnels())).toList() : List.of(), next);
    }

    /** Ends a move. */
    public Circuit arrived() {
        return on(List.of(), routes.getLast());
    }

    private Circuit on(List<Route> earlier, Route current) {
        return new Circuit(id, service, phase, a, z, policer,
            Stream.concat(earlier.stream(), Stream.of(current)).toList());
    }
}
