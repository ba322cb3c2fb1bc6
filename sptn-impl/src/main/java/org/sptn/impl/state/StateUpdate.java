package org.sptn.impl.state;

import java.util.Map;
import java.util.Optional;

/** The states that have changed, by name. One that is empty has ceased to exist. */
public record StateUpdate(Map<String, Optional<ServiceState>> services, Map<String, Optional<NodeState>> nodes,
        Map<String, Optional<LinkState>> links) {
    public StateUpdate {
        services = Map.copyOf(services);
        nodes = Map.copyOf(nodes);
        links = Map.copyOf(links);
    }

    public boolean isEmpty() {
        return services.isEmpty() && nodes.isEmpty() && links.isEmpty();
    }
}
