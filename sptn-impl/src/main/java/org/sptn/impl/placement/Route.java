package org.sptn.impl.placement;

import java.util.List;
import java.util.Optional;

/** The tunnels of a circuit, by id, and what it reserves on their links. */
public record Route(int working, Optional<Integer> protection, boolean onProtection, long reservedKbps) {
    public List<Integer> tunnels() {
        return protection.map(second -> List.of(working, second)).orElse(List.of(working));
    }

    /** Returns the tunnel on which the ends send. */
    public int active() {
        return onProtection ? protection.orElseThrow() : working;
    }

    public Optional<Integer> standby() {
        return onProtection ? Optional.of(working) : protection;
    }

    public Route switched() {
        return new Route(working, protection, !onProtection, reservedKbps);
    }

    public Route reserving(long kbps) {
        return new Route(working, protection, onProtection, kbps);
    }
}
