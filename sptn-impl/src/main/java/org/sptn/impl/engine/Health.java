package org.sptn.impl.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.plan.Conditions;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.sync.Obstacle;
import org.sptn.impl.sync.Sync;

/** What the switches and links say, at one moment, of tunnels and circuits. */
final class Health {
    /** Why something does not carry frames, or is not known to. */
    record Problem(ServiceState.Status status, String reason) {
        static Problem of(Obstacle obstacle) {
            return new Problem(obstacle.isFault() ? ServiceState.Status.FAILED : ServiceState.Status.PENDING,
                obstacle.reason());
        }

        /** Tells whether it is known not to work, and not merely unconfirmed. */
        boolean isBroken() {
            return status != ServiceState.Status.PENDING;
        }
    }

    private final Sync sync;
    private final Journal journal;
    private final Conditions conditions;
    private final Map<Integer, Optional<Obstacle>> tunnels = new HashMap<>();

    Health(Sync sync, Journal journal, Conditions conditions) {
        this.sync = sync;
        this.journal = journal;
        this.conditions = conditions;
    }

    Optional<Obstacle> obstacle(int tunnel) {
        return tunnels.computeIfAbsent(tunnel, id -> sync.obstacle(PartId.tunnel(id)));
    }

    Optional<Obstacle> obstacle(Circuit circuit) {
        return journal.isApplied(circuit) ? sync.obstacle(PartId.circuit(circuit.id())) : Optional.of(Sync.UNSTORED);
    }

    Optional<Problem> problem(Plan plan, int tunnel) {
        return plan.trail(tunnel).links().stream().filter(conditions.down()::contains).findFirst()
            .map(link -> new Problem(ServiceState.Status.DOWN, "link " + link + " is down"))
            .or(() -> obstacle(tunnel).map(Problem::of));
    }

    boolean isBroken(Plan plan, int tunnel) {
        return problem(plan, tunnel).filter(Problem::isBroken).isPresent();
    }

    /** Tells whether both ends send on the current route, and every switch of it has confirmed. */
    boolean isConfirmed(Circuit circuit) {
        return obstacle(circuit).isEmpty() && circuit.route().flatMap(route -> obstacle(route.active())).isEmpty();
    }

    /** Returns what keeps a circuit from being up, the gravest first. */
    Optional<Problem> problem(Plan plan, Circuit circuit) {
        Optional<Problem> own = obstacle(circuit).map(Problem::of);
        Optional<Problem> active = circuit.route().flatMap(route -> problem(plan, route.active()));
        Optional<Problem> standby = circuit.route().flatMap(Route::standby).flatMap(tunnel -> problem(plan, tunnel));
        boolean onProtection = circuit.route().filter(Route::onProtection).isPresent();
        return own.filter(Problem::isBroken)
            .or(() -> circuit.terminals().stream().map(terminal -> terminal.end().port())
                .filter(port -> !sync.isUp(plan.network().nodes().get(port.node()), port.number()).orElse(true)
                    && own.isEmpty())
                .findFirst().map(port -> new Problem(ServiceState.Status.DOWN, port + " is down")))
            .or(() -> active.filter(Problem::isBroken).map(first -> standby.filter(Problem::isBroken).map(second ->
                new Problem(first.status, "both paths are lost: " + first.reason + ", and " + second.reason))
                .orElse(first)))
            .or(() -> active).or(() -> own)
            .or(() -> standby.map(problem -> !problem.isBroken() ? problem : new Problem(ServiceState.Status.DEGRADED,
                "the " + (onProtection ? "working" : "protection") + " path is lost: " + problem.reason)));
    }
}
