package org.sptn.impl.compile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Tunnel;

/**
 * The entries of one tunnel or circuit on each of its switches.
 *
 * @param wanted false if the entries should be absent
 * @param guarded whether its head ends wait until the rest of it, and the tunnel it follows, are confirmed
 */
public record Program(PartId part, boolean wanted, boolean guarded, Optional<PartId> follows,
        Map<DatapathId, List<Item>> items) {
    public Program {
        items = Collections.unmodifiableMap(new LinkedHashMap<>(items));
    }

    public static Program of(Tunnel tunnel, boolean wanted) {
        Map<DatapathId, List<Item>> items = new LinkedHashMap<>();
        for (Tunnel way : List.of(tunnel, tunnel.from(tunnel.trail().nodes().getLast()))) {
            List<Leg> legs = way.trail().legs();
            Site start = legs.getFirst().from();
            add(items, start, Profile.of(start).tunnelHead(way));
            for (int i = 0; i < legs.size(); i++) {
                add(items, legs.get(i).to(), Profile.of(legs.get(i).to()).tunnelArrival(way, i));
            }
        }
        return new Program(PartId.tunnel(tunnel.id()), wanted, false, Optional.empty(), items);
    }

    public static Program of(Circuit circuit) {
        Map<DatapathId, List<Item>> items = new LinkedHashMap<>();
        add(items, circuit.a().site(), Profile.of(circuit.a().site()).circuitEnd(circuit, circuit.a(), circuit.z()));
        add(items, circuit.z().site(), Profile.of(circuit.z().site()).circuitEnd(circuit, circuit.z(), circuit.a()));
        // A circuit at rest is restored on a switch at once, even if another of its switches cannot be reached.
        return new Program(PartId.circuit(circuit.id()), circuit.isWanted(),
            circuit.phase() != Circuit.Phase.PROVEN || circuit.isMoving(),
            circuit.route().map(route -> PartId.tunnel(route.active())), items);
    }

    private static void add(Map<DatapathId, List<Item>> items, Site site, List<Item> more) {
        items.merge(site.datapath(), more,
            (first, second) -> Stream.concat(first.stream(), second.stream()).distinct().toList());
    }
}
