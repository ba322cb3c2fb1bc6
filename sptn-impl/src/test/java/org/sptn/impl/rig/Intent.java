package org.sptn.impl.rig;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.VlanId;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.impl.intent.AlarmRules;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Policies;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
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
        Network network = discovering(Network.EMPTY, 0);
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
        return network.with(new Node(old.site(), old.experimenter(), capacity, old.ofConfig(), old.ports()));
    }

    /** Gives the nodes of-config, or every node if none is named. */
    public static Network managed(Network network, String... nodes) {
        Network result = network;
        for (String name : nodes.length == 0 ? network.nodes().keySet() : List.of(nodes)) {
            Node old = network.nodes().get(name);
            result = result.with(new Node(old.site(), old.experimenter(), old.capacity(),
                Optional.of(new Node.OfConfig("127.0.0.1", 830, "admin")), old.ports()));
        }
        return result;
    }

    /** Replaces the settings of a node's ports. */
    public static Network ports(Network network, String node, PortSettings... ports) {
        Node old = network.nodes().get(node);
        return network.with(new Node(old.site(), old.experimenter(), old.capacity(), old.ofConfig(),
            Arrays.stream(ports).collect(toMap(PortSettings::number, port -> port))));
    }

    public static Network with(Network network, QosProfile profile) {
        return network.with(network.policies().with(profile));
    }

    public static Network with(Network network, AlarmRules rules) {
        Policies old = network.policies();
        return network.with(new Policies(old.profiles(), old.checks(), old.probing(), old.statistics(), old.discovery(),
            old.audit(), rules));
    }

    /** Sets the seconds between LLDP frames. The networks made here send none, so an idle switch holds nothing. */
    public static Network discovering(Network network, int seconds) {
        Policies old = network.policies();
        return network.with(new Policies(old.profiles(), old.checks(), old.probing(), old.statistics(),
            Duration.ofSeconds(seconds), old.audit(), old.alarms()));
    }

    /** Sets the seconds between rounds of audits. */
    public static Network audited(Network network, int seconds) {
        Policies old = network.policies();
        return network.with(new Policies(old.profiles(), old.checks(), old.probing(), old.statistics(), old.discovery(),
            Duration.ofSeconds(seconds), old.alarms()));
    }

    /** Gives the nodes a profile, or every node if none is named. */
    public static Network of(Family family, Network network, String... nodes) {
        return of(family, family.experimenter(), network, nodes);
    }

    public static Network of(Family family, Experimenter experimenter, Network network, String... nodes) {
        Network result = network;
        for (String name : nodes.length == 0 ? network.nodes().keySet() : List.of(nodes)) {
            Node old = network.nodes().get(name);
            result = result.with(new Node(new Site(name, old.site().datapath(), family), experimenter, old.capacity(),
                old.ofConfig(), old.ports()));
        }
        return result;
    }

    /** Sets the interval of every continuity check of links and tunnels. Slow ones make a long test quick. */
    public static Network checked(Network network, Interval interval) {
        Policies old = network.policies();
        return network.with(new Policies(old.profiles(), new Policies.Checks(interval, interval, interval),
            old.probing(), old.statistics(), old.discovery(), old.audit(), old.alarms()));
    }

    public static QosProfile profile(String name, QosProfile.Trust trust, QosProfile.Rule... rules) {
        return new QosProfile(name, trust, Optional.empty(), Map.of(), List.of(rules), Map.of());
    }

    public static Network maintenance(Network network, String name, boolean on) {
        Link link = network.links().get(name);
        return network.with(new Link(name, link.a(), link.z(), link.bandwidthKbps(), link.metric(), link.risks(), on));
    }

    public static Network resized(Network network, String name, long kbps) {
        Link link = network.links().get(name);
        return network.with(new Link(name, link.a(), link.z(), kbps, link.metric(), link.risks(), link.maintenance()));
    }

    /** Reads "node:port", "node:port.vlan" or "node:port.vlan.inner". */
    public static End end(String text) {
        String[] words = text.split("[:.]");
        IntFunction<Optional<VlanId>> vlan = i -> Stream.of(words).skip(i).findFirst().map(Integer::valueOf)
            .map(VlanId::new);
        return new End(new Port(words[0], Integer.parseInt(words[1])), vlan.apply(2), vlan.apply(3));
    }

    public static Service line(String name, String a, String z) {
        return new Service(name, end(a), end(z), Optional.empty(), Optional.empty(), Protection.NONE, Oam.DEFAULT,
            List.of(), Avoid.NOTHING);
    }

    public static Service rate(Service line, long kbps) {
        return policed(line,
            Policer.of(Meter.Mode.TRTCM, false, kbps, Optional.empty(), Optional.empty(), Optional.empty()));
    }

    public static Service policed(Service line, Policer policer) {
        return new Service(line.name(), line.a(), line.z(), Optional.of(policer), line.qosProfile(), line.protection(),
            line.oam(), line.via(), line.avoid());
    }

    public static Service classified(Service line, String profile) {
        return new Service(line.name(), line.a(), line.z(), line.policer(), Optional.of(profile), line.protection(),
            line.oam(), line.via(), line.avoid());
    }

    public static Service protect(Service line) {
        return protect(line, new Protection(true, false, Optional.empty()));
    }

    /** Protects a line at the levels that the model names: "lsp", "pw" or "lsp-and-pw". */
    public static Service protect(Service line, String levels) {
        return protect(line, new Protection(levels.contains("lsp"), levels.contains("pw"), line.protection().asked()));
    }

    public static Service protect(Service line, Protection protection) {
        return new Service(line.name(), line.a(), line.z(), line.policer(), line.qosProfile(), protection, line.oam(),
            line.via(), line.avoid());
    }

    public static Service switching(Service line, boolean revertive, int waitMinutes, int holdOffSeconds) {
        return protect(line, new Protection(line.protection().lsp(), line.protection().pw(),
            Optional.of(new Protection.Switchover(revertive, waitMinutes, holdOffSeconds))));
    }

    public static Service watched(Service line, Oam oam) {
        return new Service(line.name(), line.a(), line.z(), line.policer(), line.qosProfile(), line.protection(), oam,
            line.via(), line.avoid());
    }

    public static Service steered(Service line, Avoid avoid, String... via) {
        return new Service(line.name(), line.a(), line.z(), line.policer(), line.qosProfile(), line.protection(),
            line.oam(), List.of(via), avoid);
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
