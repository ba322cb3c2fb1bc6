package org.sptn.impl.engine;

import java.util.Map;
import java.util.Optional;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Rounding;
import org.sptn.impl.placement.Tunnel;

/** Placements, or a change to them, in which an empty value is a deletion. */
public record Stored(Map<Integer, Optional<Tunnel>> tunnels, Map<Integer, Optional<Circuit>> circuits,
        Map<Rounding, Optional<Policer>> roundings) {
    public Stored {
        tunnels = Map.copyOf(tunnels);
        circuits = Map.copyOf(circuits);
        roundings = Map.copyOf(roundings);
    }

    boolean isEmpty() {
        return tunnels.isEmpty() && circuits.isEmpty() && roundings.isEmpty();
    }
}
