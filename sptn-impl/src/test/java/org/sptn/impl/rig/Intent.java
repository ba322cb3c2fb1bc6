package org.sptn.impl.rig;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sptn.api.entry.VlanId;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;

/** Short ways to write intents. */
public final class Intent {
    public static final long GIGABIT = 1_000_000;

    private Intent() {
    }

    /**
     * Makes a network from links such as "a-b", "a-b:30" (a metric) or "a-b:30:7" (and a risk group). A node's
     * links take its ports from 41 down.
     */
    public static Network network(String... links) {
        Network network = Network.EMPTY;
        Map<String, Integer> ports = new HashMap<>();
        for (String text : links) {
            String[] words = text.split(":");
            List<Port> ends = new ArrayList<>();
            for (String node : words[0].replace("'", "").split("-")) {
                if (!network.nodes().containsKey(node)) {
                    network = network.with(node(node, network.nodes().size() + 1, Node.Capacity.UNLIMITED));
                }
                ends.add(new Port(node, 42 - ports.merge(node, 1, Integer::sum)));
            }
            network = network.with(new Link(words[0], ends.get(0), ends.get(1), GIGABIT,
                words.length > 1 ? Long.parseLong(words[1]) : 10,
                Arrays.stream(words).skip(2).map(Long::valueOf).collect(toSet()), false));
        }
        return network;
    }

    /** Returns the network of examples/network.json. */
    public static Network example() {
        return network("pe1-p1", "p1-pe2", "pe1-p2", "p2-p3", "p3-pe2", "pe3-p1", "pe3-p3");
    }

    public static Node node(String name, long datapath, Node.Capacity capacity) {
        return new Node(new Site(name, new DatapathId(datapath), Family.SPTN), Experimenter.SPTN, capacity);
    }

    public static Network limited(Network network, String node, Node.Capacity capacity) {
        Node old = network.nodes().get(node);
        return network.with(new Node(old.site(), old.experimenter(), capacity));
    }

    public static Network maintenance(Network network, String name, boolean on) {
        Link link = network.links().get(name);
        return network.with(new Link(name, link.a(), link.z(), link.bandwidthKbps(), link.metric(), link.risks(), on));
    }

    public static Network resized(Network network, String name, long kbps) {
        Link link = network.links().get(name);
        return network.with(new Link(name, link.a(), link.z(), kbps, link.metric(), link.risks(), link.maintenance()));
    }

    /** Reads "node:port" or "node:port.vlan". */
    public static End end(String text) {
        String[] words = text.split("[:.]");
        return new End(new Port(words[0], Integer.parseInt(words[1])),
            words.length > 2 ? Optional.of(new VlanId(Integer.parseInt(words[2]))) : Optional.empty());
    }

    public static Service line(String name, String a, String z) {
        return new Service(name, end(a), end(z), Optional.empty(), false, List.of(), Avoid.NOTHING);
    }

    public static Service rate(Service line, long kbps) {
        return policed(line, Policer.of(kbps, Optional.empty(), Optional.empty(), Optional.empty()));
    }

    public static Service policed(Service line, Policer policer) {
        return new Service(line.name(), line.a(), line.z(), Optional.of(policer), line.protect(), line.via(),
            line.avoid());
    }

    public static Service protect(Service line) {
        return new Service(line.name(), line.a(), line.z(), line.policer(), true, line.via(), line.avoid());
    }

    public static Service steered(Service line, Avoid avoid, String... via) {
        return new Service(line.name(), line.a(), line.z(), line.policer(), line.protect(), List.of(via), avoid);
    }

    public static Edit put(Service... services) {
        return new Edit(Optional.empty(), Arrays.stream(services)
            .collect(Collectors.toMap(Service::name, Optional::of)));
    }

    public static Edit put(Network network) {
        return new Edit(Optional.of(network), Map.of());
    }

    public static Edit delete(String... names) {
        return new Edit(Optional.empty(), Arrays.stream(names).collect(Collectors.toMap(name -> name,
            name -> Optional.empty())));
    }
}
