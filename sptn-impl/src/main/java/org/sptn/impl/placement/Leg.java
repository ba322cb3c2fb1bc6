package org.sptn.impl.placement;

import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Site;

/** A link, as a path crosses it. */
public record Leg(String link, Site from, int fromPort, Site to, int toPort) {
    public static Leg of(Network network, Link link, String from) {
        Port far = link.opposite(from);
        return new Leg(link.name(), network.nodes().get(from).site(), link.at(from).number(),
            network.nodes().get(far.node()).site(), far.number());
    }

    public Leg reversed() {
        return new Leg(link, to, toPort, from, fromPort);
    }

    /** Tells whether the network still has this link, between the same ports of the same switches. */
    public boolean existsIn(Network network) {
        Link current = network.links().get(link);
        return current != null && current.at(from.node()).node().equals(from.node())
            && equals(of(network, current, from.node()));
    }
}
