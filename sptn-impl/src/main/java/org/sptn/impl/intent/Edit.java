package org.sptn.impl.intent;

import java.util.Map;
import java.util.Optional;

/**
 * What one commit changes.
 *
 * @param network the whole new network, if any of it changes
 * @param services each service that changes; empty for one that is deleted
 */
public record Edit(Optional<Network> network, Map<String, Optional<Service>> services) {
    public Edit {
        services = Map.copyOf(services);
    }
}
