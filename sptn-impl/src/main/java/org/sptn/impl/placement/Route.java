package org.sptn.impl.placement;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The tunnels of a circuit, by id, and what it reserves on their links.
 *
 * @param pair the pair of the first two, if their ends switch between them
 * @param backup the tunnel of a second pseudowire
 * @param onProtection whether the controller has the ends send on the second, where there is no pair to decide
 */
public record Route(int working, Optional<Integer> protection, Optional<Integer> pair, Optional<Integer> backup,
        boolean onProtection, long reservedKbps) {
    public List<Integer> tunnels() {
        return Stream.of(Optional.of(working), protection, backup).flatMap(Optional::stream).toList();
    }

    /** Returns its tunnels and its pair. */
    public List<PartId> parts() {
        return Stream.concat(tunnels().stream().map(PartId::tunnel), pair.stream().map(PartId::pair)).toList();
    }

    /** Tells whether the ends choose among its tunnels by themselves. */
    public boolean isSwitchedByEnds() {
        return pair.isPresent() || backup.isPresent();
    }

    /** Returns the tunnel on which the ends send, unless they choose. */
    public int active() {
        return onProtection ? protection.orElseThrow() : working;
    }

    /** Returns the tunnels of which one must be there for frames to cross. */
    public List<Integer> carriers() {
        return isSwitchedByEnds() ? tunnels() : List.of(active());
    }

    /** Returns the tunnel to which the controller can switch. */
    public Optional<Integer> standby() {
        return onProtection ? Optional.of(working) : protection.filter(any -> pair.isEmpty());
    }

    public Route switched() {
        return new Route(working, protection, pair, backup, !onProtection, reservedKbps);
    }

    public Route reserving(long kbps) {
        return new Route(working, protection, pair, backup, onProtection, kbps);
    }
}
