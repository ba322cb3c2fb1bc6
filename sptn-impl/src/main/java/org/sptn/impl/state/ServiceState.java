package org.sptn.impl.state;

import java.util.Optional;

/** What is true of a service. The sptn-service model describes each status. */
public record ServiceState(Status status, Optional<String> reason, Placement placement) {
    /** In the order of the model's enumeration. */
    public enum Status {
        PENDING, UP, DEGRADED, DOWN, FAILED
    }
}
