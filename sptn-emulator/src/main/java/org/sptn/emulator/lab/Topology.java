package org.sptn.emulator.lab;

import java.util.List;
import java.util.function.LongSupplier;
import org.sptn.emulator.network.Fabric;

/** What a lab emulates, and where its switches find the controller. */
public record Topology(String controllerHost, int controllerPort, List<Node> nodes, List<Link> links) {
    /** A switch. */
    public record Node(String name, long datapathId, int experimenter) {
    }

    /** A link. */
    public record Link(String name, Fabric.Jack a, Fabric.Jack z) {
    }

    /**
     * Builds the switches and links.
     *
     * @throws IllegalArgumentException if a link cannot be cabled
     */
    public Fabric build(LongSupplier nanos) {
        Fabric fabric = new Fabric(nanos);
        nodes.forEach(node -> fabric.addSwitch(node.name, node.datapathId, node.experimenter));
        links.forEach(link -> fabric.addLink(link.name, link.a, link.z));
        return fabric;
    }
}
