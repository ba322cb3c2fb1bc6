package org.sptn.impl.engine;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Rounding;
import org.sptn.impl.placement.Tunnel;

/**
 * Placements, or a change to them, in which an empty value is a deletion.
 *
 * @param ports whether each is one that has been given settings
 */
public record Stored(Map<Integer, Optional<Tunnel>> tunnels, Map<Integer, Optional<Pair>> pairs,
        Map<Integer, Optional<Circuit>> circuits, Map<PartId, Boolean> ports,
        Map<Rounding, Optional<Policer>> roundings) {
    public Stored {
        tunnels = Map.copyOf(tunnels);
        pairs = Map.copyOf(pairs);
        circuits = Map.copyOf(circuits);
        ports = Map.copyOf(ports);
        roundings = Map.copyOf(roundings);
    }

    boolean isEmpty() {
        return Stream.of(tunnels, pairs, circuits, ports, roundings).allMatch(Map::isEmpty);
    }
}
