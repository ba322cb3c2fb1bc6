package org.sptn.impl.state;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The states that have changed, by name. One that is empty has ceased to exist.
 *
 * @param overlays the states of services of which only a little must be written: see {@link ServiceState#overlays}
 * @param cables each that has been found, with the link that is configured in its place if there is one
 * @param events what subscribers are told once the states are visible
 */
public record StateUpdate(Map<String, Optional<ServiceState>> services, Map<String, ServiceState> overlays,
        Map<String, Optional<NodeState>> nodes, Map<String, Optional<LinkState>> links,
        Map<Alarm.Id, Optional<Alarm>> alarms,
        Map<String, Optional<Counts.OfService>> serviceCounts, Map<Integer, Optional<Counts.OfTunnel>> tunnelCounts,
        Map<String, Optional<List<Counts.OfPort>>> portCounts, Map<Cable, Optional<Optional<String>>> cables,
        Optional<Work> work, List<Event> events) {
    public boolean isEmpty() {
        return events.isEmpty() && work.isEmpty()
            && Stream.of(services, overlays, nodes, links, alarms, serviceCounts, tunnelCounts, portCounts, cables)
                .allMatch(Map::isEmpty);
    }
}
