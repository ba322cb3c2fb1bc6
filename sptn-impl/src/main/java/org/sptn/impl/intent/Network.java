package org.sptn.impl.intent;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.pcollections.TreePMap;

/** The nodes and links by name, in the order of their names, and how link failures are damped. */
public record Network(TreePMap<String, Node> nodes, TreePMap<String, Link> links, Duration holdDown, Duration holdUp) {
    public static final Network EMPTY =
        new Network(TreePMap.empty(), TreePMap.empty(), Duration.ofMillis(500), Duration.ofSeconds(5));

    public Network with(Node node) {
        return new Network(nodes.plus(node.name(), node), links, holdDown, holdUp);
    }

    public Network with(Link link) {
        return new Network(nodes, links.plus(link.name(), link), holdDown, holdUp);
    }

    public Network withoutNode(String name) {
        return new Network(nodes.minus(name), links, holdDown, holdUp);
    }

    public Network withoutLink(String name) {
        return new Network(nodes, links.minus(name), holdDown, holdUp);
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
