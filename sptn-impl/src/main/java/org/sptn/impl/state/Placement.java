package org.sptn.impl.state;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.entry.Label;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.plan.Plan;

/**
 * Where a service runs. Its tunnels are seen from end a.
 *
 * @param protection the second tunnel: that of a pair, or else that of a second pseudowire
 * @param backup the tunnel of a second pseudowire beside a pair
 * @param onProtection whether the controller has the ends send on the second; absent unless it is the one to decide
 * @param labels the labels towards z and towards a of each pseudowire; none when both ends are on one node
 */
public record Placement(Optional<Tunnel> working, Optional<Tunnel> protection, Optional<Tunnel> backup,
        Optional<Boolean> onProtection, List<Label> labels) {
    public static final Placement NONE = new Placement(Optional.empty(), Optional.empty(), Optional.empty(),
        Optional.empty(), List.of());

    public Placement {
        labels = List.copyOf(labels);
    }

    public static Placement of(Plan plan, String service) {
        return plan.circuitOf(service).flatMap(circuit -> circuit.route().map(route -> {
            List<Tunnel> seen = route.tunnels().stream()
                .map(id -> plan.tunnels().get(id).from(circuit.a().site().node())).toList();
            return new Placement(Optional.of(seen.getFirst()), seen.stream().skip(1).findFirst(),
                seen.stream().skip(2).findFirst(), route.standby().map(any -> route.onProtection()),
                Stream.of(false, true).limit(route.backup().isPresent() ? 2 : 1)
                    .flatMap(second -> Stream.of(circuit.z().label(second), circuit.a().label(second))).toList());
        })).orElse(NONE);
    }
}
