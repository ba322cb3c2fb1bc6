package org.sptn.impl.intent;

import java.util.List;
import java.util.Optional;

/**
 * An Ethernet line.
 *
 * @param via the transit nodes that the working path visits, in order from a to z
 */
public record Service(String name, End a, End z, Optional<Policer> policer, Optional<String> qosProfile,
        Protection protection, Oam oam, List<String> via, Avoid avoid) {
    public Service {
        via = List.copyOf(via);
    }

    public End end(EndName which) {
        return which == EndName.A ? a : z;
    }

    public boolean isProtected() {
        return protection.tunnels() > 1;
    }

    public long committedKbps() {
        return policer.map(Policer::cirKbps).orElse(0L);
    }

    /** Tells whether both ends are on one node. */
    public boolean isLocal() {
        return a.node().equals(z.node());
    }
}
