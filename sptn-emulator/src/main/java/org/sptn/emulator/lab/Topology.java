package org.sptn.emulator.lab;

import java.time.Instant;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.network.Fabric;

/** What a lab emulates, and where its switches find the controller. */
public record Topology(String controllerHost, int controllerPort, List<Node> nodes, List<Link> links) {
    /** A switch. One without a login serves no OF-CONFIG. */
    public record Node(String name, long datapathId, int experimenter, @Nullable Login login) {
    }

    /** Where on loopback a switch serves OF-CONFIG, and to whom. With port 0 the system chooses. */
    public record Login(int port, String username, String password) {
        @Override
        public String toString() {
            return username + " on port " + port;
        }
    }

    /** A link. */
    public record Link(String name, Fabric.Jack a, Fabric.Jack z, long kbps) {
    }

    /**
     * Builds the switches and links.
     *
     * @throws IllegalArgumentException if a link cannot be cabled
     */
    public Fabric build() {
        Fabric fabric = new Fabric(new EventClock(Instant.now()));
        nodes.forEach(node -> fabric.addSwitch(node.name, node.datapathId, node.experimenter));
        links.forEach(link -> fabric.addLink(link.name, link.a, link.z, link.kbps));
        return fabric;
    }
}
