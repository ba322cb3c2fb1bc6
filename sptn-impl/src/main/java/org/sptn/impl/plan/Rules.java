package org.sptn.impl.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sptn.api.entry.VlanId;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;

/** What must hold of a network, and of a service in it, before any path is looked for. */
final class Rules {
    private Rules() {
    }

    /** Returns the network without the nodes and links that are wrong, each of which is reported. */
    static Network sound(Network asked, Network before, Consumer<Refusal> report) {
        Network network = asked;
        Map<DatapathId, String> datapaths = new HashMap<>();
        // Those that were there before come first, so that the message blames the newcomer.
        for (Node node : oldFirst(asked.nodes(), before.nodes())) {
            Optional<Refusal> fault = check(node, datapaths);
            fault.ifPresent(report);
            network = fault.isPresent() ? network.withoutNode(node.name()) : network;
        }
        Map<Port, String> ports = new HashMap<>();
        for (Link link : oldFirst(asked.links(), before.links())) {
            Optional<Refusal> fault = check(link, network, before, ports);
            fault.ifPresent(report);
            network = fault.isPresent() ? network.withoutLink(link.name()) : network;
        }
        return network;
    }

    private static <T> List<T> oldFirst(Map<String, T> now, Map<String, T> before) {
        return now.keySet().stream().sorted(Comparator.comparing(name -> !now.get(name).equals(before.get(name))))
            .map(now::get).toList();
    }

    private static Optional<Refusal> check(Node node, Map<DatapathId, String> datapaths) {
        if (node.capacity().minLabel() > node.capacity().maxLabel()) {
            return Optional.of(invalid("node " + node.name() + ": min-label is above max-label"));
        }
        return Optional.ofNullable(datapaths.putIfAbsent(node.site().datapath(), node.name())).map(other ->
            inUse("node " + node.name() + ": datapath id " + node.site().datapath() + " belongs to node " + other));
    }

    private static Optional<Refusal> check(Link link, Network network, Network before, Map<Port, String> ports) {
        String subject = "link " + link.name() + ": ";
        for (Port port : List.of(link.a(), link.z())) {
            if (!network.nodes().containsKey(port.node())) {
                return Optional.of(before.nodes().containsKey(port.node())
                    ? inUse("node " + port.node() + " cannot be removed: link " + link.name() + " ends on it")
                    : invalid(subject + "there is no node " + port.node()));
            }
            if (ports.containsKey(port)) {
                return Optional.of(inUse(subject + port + " belongs to link " + ports.get(port)));
            }
        }
        if (link.a().node().equals(link.z().node())) {
            return Optional.of(invalid(subject + "both ends are on node " + link.a().node()));
        }
        ports.putAll(Map.of(link.a(), link.name(), link.z(), link.name()));
        return Optional.empty();
    }

    /** Refuses a service that is wrong in itself, or that names what the network lacks. */
    static void check(Service service, Network network, Map<Port, String> linkPorts) {
        String subject = "service " + service.name() + ": ";
        List<String> edges = List.of(service.a().node(), service.z().node());
        Stream.of(edges, service.via(), new TreeSet<>(service.avoid().nodes())).flatMap(Collection::stream)
            .forEach(node -> require(network.nodes().containsKey(node), subject + "there is no node " + node));
        new TreeSet<>(service.avoid().links())
            .forEach(link -> require(network.links().containsKey(link), subject + "there is no link " + link));
        for (End end : List.of(service.a(), service.z())) {
            if (linkPorts.containsKey(end.port())) {
                throw inUse(subject + end.port() + " belongs to link " + linkPorts.get(end.port()));
            }
            require(!service.avoid().nodes().contains(end.node()), subject + "it cannot avoid its own end, node "
                + end.node());
        }
        require(!service.a().overlaps(service.z()), subject + "both ends take " + service.a().port());
        for (String node : service.via()) {
            require(!edges.contains(node), subject + "via lists transit nodes, and " + node + " is an end");
            require(!service.avoid().nodes().contains(node), subject + "node " + node + " is in via and in avoid-node");
        }
        require(!service.isLocal() || !service.protect() && service.via().isEmpty(), subject + "both ends are on node "
            + service.a().node() + ", so there is no path to protect or to steer");
        service.policer().ifPresent(policer -> {
            require(policer.pirKbps() >= policer.cirKbps(), subject + "pir-kbps " + policer.pirKbps()
                + " is below cir-kbps " + policer.cirKbps());
            require(policer.pirKbps() > 0, subject + "with cir-kbps 0 it needs a pir-kbps, or no frame would pass");
        });
    }

    /** Refuses a service whose end another service has. */
    static void checkEndsFree(Service service, Plan plan) {
        for (End end : List.of(service.a(), service.z())) {
            Map<Optional<VlanId>, String> taken = plan.servicesAt(end.port());
            Stream<Optional<VlanId>> rivals = end.vlan().isEmpty() ? taken.keySet().stream()
                : Stream.of(end.vlan(), Optional.empty());
            rivals.filter(taken::containsKey).findFirst().ifPresent(vlan -> {
                throw inUse("service " + service.name() + ": " + end + " is not free: service " + taken.get(vlan)
                    + " has " + vlan.map(id -> "VLAN " + id).orElse("the whole port"));
            });
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw invalid(otherwise);
        }
    }

    private static Refusal invalid(String message) {
        return new Refusal(Refusal.Kind.INVALID, message);
    }

    static Refusal inUse(String message) {
        return new Refusal(Refusal.Kind.IN_USE, message);
    }
}
