package org.sptn.impl.state;

import java.util.Optional;
import java.util.Set;

/** What is known of a link. The sptn-network model describes each status. */
public record LinkState(Status status, Optional<String> reason, long reservedKbps, Set<String> undrained) {
    /** In the order of the model's enumeration. */
    public enum Status {
        UP, DOWN, UNKNOWN
    }

    public LinkState {
        undrained = Set.copyOf(undrained);
    }
}
