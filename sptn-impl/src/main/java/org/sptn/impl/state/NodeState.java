package org.sptn.impl.state;

import java.util.Optional;

/** What is known of a switch. The sptn-network model describes each status. */
public record NodeState(Status status, Optional<String> reason) {
    /** In the order of the model's enumeration. */
    public enum Status {
        OFFLINE, SYNCHRONIZING, READY, FAULTY
    }
}
