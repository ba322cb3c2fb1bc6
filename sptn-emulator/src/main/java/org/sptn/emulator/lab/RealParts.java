package org.sptn.emulator.lab;

import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.real.CustomerHost;
import org.sptn.emulator.real.OpenVswitch;
import org.sptn.emulator.real.Scratch;

/** The Open vSwitch nodes and the hosts of a lab. What it does takes a while, so it is not used on the lab's thread. */
final class RealParts {
    private final Fabric fabric;
    private final EventLoopGroup loop;
    private final Path note;
    private final Map<String, OpenVswitch> switches = new LinkedHashMap<>();
    private final Map<List<?>, CustomerHost> hosts = new HashMap<>();
    private Optional<Scratch> scratch = Optional.empty();

    /** Makes none yet. The note is the file in which to say where they are. */
    RealParts(Fabric fabric, EventLoopGroup loop, Path note) {
        this.fabric = fabric;
        this.loop = loop;
        this.note = note;
    }

    private Scratch scratch() throws IOException {
        if (scratch.isEmpty()) {
            scratch = Optional.of(Scratch.create(note));
        }
        return scratch.get();
    }

    OpenVswitch add(Topology.Node node) throws IOException {
        OpenVswitch added = new OpenVswitch(scratch(), switches.size() + 1, node.datapathId(), loop,
            (frame, port) -> fabric.carry(new Fabric.Jack(node.name(), port), frame, 0));
        switches.put(node.name(), added);
        return added;
    }

    Optional<OpenVswitch> node(String name) {
        return Optional.ofNullable(switches.get(name));
    }

    void start() throws IOException {
        for (OpenVswitch device : switches.values()) {
            device.start();
        }
    }

    /** Returns the host on a VLAN of a port, which the first call makes. */
    CustomerHost host(Fabric.Jack jack, int vlan) throws IOException {
        CustomerHost known = hosts.get(List.of(jack, vlan));
        if (known != null) {
            return known;
        }
        fabric.check(jack);
        Scratch.check(false);
        CustomerHost host = new CustomerHost(scratch(), hosts.size() + 1, vlan, loop,
            frame -> fabric.offer(jack, frame));
        hosts.put(List.of(jack, vlan), host);
        loop.execute(() -> fabric.watch(seen -> {
            if (seen.from().equals(jack)) {
                host.receive(seen.frame());
            }
        }));
        return host;
    }
}
