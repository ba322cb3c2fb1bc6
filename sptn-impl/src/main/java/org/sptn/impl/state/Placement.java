package org.sptn.impl.state;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sptn.api.entry.Label;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.plan.Plan;

/**
 * Where a service runs. Its tunnels are seen from end a.
 *
 * @param labels the pseudowire's labels towards z and towards a; none when both ends are on one node
 */
public record Placement(Optional<Tunnel> working, Optional<Tunnel> protection, boolean onProtection,
        List<Label> labels) {
    public static final Placement NONE = new Placement(Optional.empty(), Optional.empty(), false, List.of());

    public Placement {
        labels = List.copyOf(labels);
    }

    public static Placement of(Plan plan, String service) {
        return plan.circuitOf(service).flatMap(circuit -> circuit.route().map(route -> {
            Function<Integer, Tunnel> seen = id -> plan.tunnels().get(id).from(circuit.a().site().node());
            return new Placement(Optional.of(seen.apply(route.working())), route.protection().map(seen),
                route.onProtection(), List.of(circuit.z().label().orElseThrow(), circuit.a().label().orElseThrow()));
        })).orElse(NONE);
    }
}
