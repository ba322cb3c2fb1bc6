package org.sptn.emulator.lab;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.openflow.Personality;
import org.sptn.emulator.real.Scratch;

/** What a lab has, and where its switches find the controller. */
public record Topology(List<String> controllers, int controllerPort, @Nullable Tls tls, List<Node> nodes,
        List<Link> links) {
    /** The PEM files of the switches' certificate and key, and of the controller's certificate. */
    public record Tls(String certificate, String key, String trusted) {
    }
    /** A switch. One without a personality is an Open vSwitch, and one without a login serves no OF-CONFIG. */
    public record Node(String name, long datapathId, @Nullable Personality personality, @Nullable Login login) {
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
     * Checks that it can be built.
     *
     * @throws IllegalArgumentException if a link cannot be cabled, or the machine lacks what Open vSwitch needs
     */
    public void check() throws IOException {
        Fabric fabric = new Fabric(new EventClock(Instant.now()));
        nodes.forEach(node -> fabric.addSwitch(node.name, node.datapathId, new Personality(Personality.Kind.SPTN, 0)));
        cable(fabric);
        if (nodes.stream().anyMatch(node -> node.personality == null)) {
            Scratch.check(true);
        }
    }

    void cable(Fabric fabric) {
        links.forEach(link -> fabric.addLink(link.name, link.a, link.z, link.kbps));
    }
}
