package org.sptn.impl.intent;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.pcollections.TreePMap;

/** All that services share: the nodes and links in the order of their names, the damping of failures, and policies. */
public record Network(TreePMap<String, Node> nodes, TreePMap<String, Link> links, Duration holdDown, Duration holdUp,
        Policies policies) {
    public static final Network EMPTY = new Network(TreePMap.empty(), TreePMap.empty(), Duration.ofMillis(500),
        Duration.ofSeconds(5), Policies.DEFAULT);

    public Network with(Node node) {
        return new Network(nodes.plus(node.name(), node), links, holdDown, holdUp, policies);
    }

    public Network with(Link link) {
        return new Network(nodes, links.plus(link.name(), link), holdDown, holdUp, policies);
    }

    public Network with(Policies value) {
        return new Network(nodes, links, holdDown, holdUp, value);
    }

    public Network withoutNode(String name) {
        return new Network(nodes.minus(name), links, holdDown, holdUp, policies);
    }

    public Network withoutLink(String name) {
        return new Network(nodes, links.minus(name), holdDown, holdUp, policies);
    }

    /** Tells whether each of the nodes is there and serves OF-CONFIG, without which it has no OAM. */
    public boolean hasOam(String... names) {
        return Stream.of(names).map(nodes::get).allMatch(node -> node != null && node.ofConfig().isPresent());
    }

    /** Says why a node has no OAM of its own, given that it has none. */
    public String lackOfOam(String node) {
        return Ability.OAM_ENGINE.lackIn(nodes.get(node).site()).orElse("node " + node + " has no of-config");
    }

    public QosProfile profileOf(Service service) {
        return service.qosProfile().map(policies.profiles()::get).orElse(QosProfile.DEFAULT);
    }

    /** Returns each port that a link uses, with that link's name. */
    public Map<Port, String> linkPorts() {
        Map<Port, String> ports = new HashMap<>();
        for (Link link : links.values()) {
            ports.put(link.a(), link.name());
            ports.put(link.z(), link.name());
        }
        return ports;
    }
}
