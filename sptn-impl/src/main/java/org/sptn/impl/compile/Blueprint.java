package org.sptn.impl.compile;

import java.util.List;
import java.util.Optional;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/**
 * All from which the entries of a circuit follow.
 *
 * @param tunnels those of its current route, in the route's order
 */
public record Blueprint(Circuit circuit, Protection protection, Oam oam, QosProfile profile, List<Tunnel> tunnels,
        Optional<Pair> pair, Network network) {
    public Blueprint {
        tunnels = List.copyOf(tunnels);
    }

    /** Tells whether its pseudowires have OAM. */
    boolean isWatched() {
        return circuit.route().isPresent() && network.hasOam(circuit.a().site().node(), circuit.z().site().node());
    }

    boolean hasBackup() {
        return circuit.route().flatMap(Route::backup).isPresent();
    }

    /** Returns the Ethernet OAM that its ends can have. */
    Oam ethernetOam() {
        return isWatched() ? oam : Oam.DEFAULT;
    }

    TrafficClass fallbackClass() {
        return profile.fallback(circuit.policer().isPresent());
    }

    /**
     * Returns the tunnel of the first pseudowire or of the second, as an end sees it. For a pair it is the working one.
     */
    Tunnel tunnel(Terminal from, boolean second) {
        return (second ? tunnels.getLast() : tunnels.get(circuit.route().orElseThrow().onProtection() ? 1 : 0))
            .from(from.site().node());
    }

    Optional<Protection.Command> command() {
        return circuit.orders().command()
            .or(() -> Program.drain(tunnels.subList(0, tunnels.size() - 1), tunnels.getLast(), network));
    }
}
