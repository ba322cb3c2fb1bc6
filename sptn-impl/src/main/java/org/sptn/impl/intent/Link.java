package org.sptn.impl.intent;

import java.util.Set;

/** A bidirectional link. */
public record Link(String name, Port a, Port z, long bandwidthKbps, long metric, Set<Long> risks, boolean maintenance) {
    public Link {
        risks = Set.copyOf(risks);
    }

    /** Returns the end that is on the node. */
    public Port at(String node) {
        return a.node().equals(node) ? a : z;
    }

    /** Returns the end that is not on the node. */
    public Port opposite(String node) {
        return a.node().equals(node) ? z : a;
    }
}
