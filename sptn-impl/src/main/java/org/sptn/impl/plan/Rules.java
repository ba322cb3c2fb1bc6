package org.sptn.impl.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.api.entry.VlanId;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.PartId;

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
        asked.policies().profiles().values().forEach(profile -> profile.fault()
            .ifPresent(why -> report.accept(invalid("qos-profile " + profile.name() + ": " + why))));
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
        Optional<String> lack = needs(node).flatMap(ability -> ability.lackIn(node.site()).stream()).findFirst();
        if (lack.isPresent()) {
            return lack.map(Rules::invalid);
        }
        return new TreeMap<>(node.ports()).values().stream().flatMap(port -> port.fault(node.ofConfig().isPresent())
            .stream().map(why -> invalid(new Port(node.name(), port.number()) + ": " + why))).findFirst().or(() ->
                Optional.ofNullable(datapaths.putIfAbsent(node.site().datapath(), node.name())).map(other -> inUse(
                    "node " + node.name() + ": datapath id " + node.site().datapath() + " belongs to node " + other)));
    }

    private static Stream<Ability> needs(Node node) {
        Collection<PortSettings> ports = node.ports().values();
        return needs(Map.of(Ability.OF_CONFIG, node.ofConfig().isPresent(),
            Ability.NARROW_INDEX, node.experimenter().dialect() == Experimenter.Dialect.OFDPA_2_0_4,
            Ability.QUEUES, ports.stream().anyMatch(port -> port.scheduling().isPresent() || !port.queues().isEmpty()),
            Ability.EGRESS_MARKING, ports.stream().anyMatch(port -> port.serviceTag() || !port.remarks().isEmpty())));
    }

    private static Stream<Ability> needs(Map<Ability, Boolean> needed) {
        return needed.keySet().stream().filter(needed::get).sorted();
    }

    /** Refuses a service that asks more of an end than its profile can do. */
    static void checkAbilities(Service service, Network network) {
        String subject = "service " + service.name() + ": ";
        QosProfile profile = network.profileOf(service);
        Function<EndName, Site> site = end -> network.nodes().get(service.end(end).node()).site();
        for (EndName end : EndName.values()) {
            require(service.end(end).inner().isEmpty() || service.a().vlan().isPresent()
                && service.z().vlan().isPresent(), subject + "with an inner-vlan, both ends need a vlan");
            needs(Map.of(Ability.DOUBLE_TAG, service.end(end).inner().isPresent(),
                Ability.COLORS, profile.usesColors() || service.policer().filter(Policer::colorAware).isPresent(),
                Ability.RULES, !profile.rules().isEmpty(),
                Ability.UNPOLICED_CLASS, service.policer().isEmpty() && profile.fallback(false) != TrafficClass.BE,
                Ability.LOSS_MEASUREMENT, service.oam().performance().isPresent()))
                .flatMap(ability -> ability.lackIn(site.apply(end)).stream()).findFirst().ifPresent(why -> {
                    throw invalid(subject + why);
                });
            require(site.apply(end).family().has(Ability.OAM_ENGINE)
                || !site.apply(end.other()).family().has(Ability.OAM_ENGINE),
                subject + "node " + service.end(end).node() + " has profile " + site.apply(end).family()
                + ", whose pseudowires have no control word, so the other " + "end must have that profile too");
        }
    }

    /** Refuses new ends for a locked service unless they can keep it locked. */
    static void checkLock(Service service, Network network) {
        Stream.of(service.a(), service.z()).map(end -> network.nodes().get(end.node()).site())
            .flatMap(site -> Ability.LOCK.lackIn(site).stream()).findFirst().ifPresent(why -> {
                throw invalid("service " + service.name() + " is locked, and " + why);
            });
    }

    /** Says by how much the tunnels in use, and some more, are beyond what the controller can probe. */
    static Optional<String> excessOfProbes(Plan plan, List<Integer> more) {
        int probes = plan.tunnels().values().stream()
            .filter(tunnel -> more.contains(tunnel.id()) || !plan.isObsolete(PartId.tunnel(tunnel.id())))
            .flatMap(tunnel -> tunnel.probeRate(plan.network()).stream()).mapToInt(rate -> 2 * rate.perSecond()).sum();
        return Optional.of("the tunnels would need " + probes + " Y.1711 probes a second, and the controller sends at "
            + "most " + Probing.MAX_PER_SECOND).filter(any -> probes > Probing.MAX_PER_SECOND);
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
        require(!service.isLocal() || !service.isProtected() && service.via().isEmpty(),
            subject + "both ends are on node " + service.a().node() + ", so there is no path to protect or to steer");
        require(service.isProtected() || service.protection().asked().isEmpty(),
            subject + "switchover needs protection");
        service.qosProfile().ifPresent(name -> require(network.policies().profiles().containsKey(name),
            subject + "there is no qos-profile " + name));
        service.policer().flatMap(Policer::fault).or(() -> lackOfOam(service, network)).ifPresent(why -> {
            throw invalid(subject + why);
        });
    }

    /** Says why the nodes of a service cannot do what it asks of their OAM engines, if they cannot. */
    static Optional<String> lackOfOam(Service service, Network network) {
        Protection protection = service.protection();
        String need = protection.pw() ? "protection of the pseudowire" : protection.asked().isPresent() ? "switchover"
            : "oam";
        if (!protection.pw() && protection.asked().isEmpty() && service.oam().equals(Oam.DEFAULT)) {
            return Optional.empty();
        }
        return Stream.of(service.a().node(), service.z().node()).filter(node -> !network.hasOam(node)).findFirst()
            .map(node -> need + " is the work of a switch's OAM engine, and " + network.lackOfOam(node));
    }

    /** Refuses Ethernet OAM that cannot work. */
    static void checkOam(Service service, Plan plan) {
        String subject = "service " + service.name() + ": ";
        Oam oam = service.oam();
        require(!service.isLocal() || oam.equals(Oam.DEFAULT), subject + "both ends are on node " + service.a().node()
            + ", so it can have no oam");
        oam.service().ifPresent(meps -> require(meps.mipLevel().orElse(Integer.MAX_VALUE) > meps.level(),
            subject + "mip-level must be above level " + meps.level()));
        oam.access().forEach((end, access) -> {
            require(access.level() < oam.service().map(Oam.UpMeps::level).orElse(Integer.MAX_VALUE),
                subject + "the level of access " + end + " must be below that of the service");
            require(access.mepId() != access.customerMepId(),
                subject + "access " + end + " has one id for both end points");
            require(access.megName().matches("[!-~]+"), subject + "the meg-name of access " + end
                + " must be ASCII, without spaces");
        });
        Stream.of(EndName.values()).filter(oam::isAt).forEach(name -> {
            End end = service.end(name);
            require(end.vlan().isPresent(), subject + "Ethernet OAM needs a VLAN, and end " + name + " is " + end);
            require(end.inner().isEmpty(), subject + "Ethernet OAM needs a single tag, and end " + name + " is " + end);
            // The switch looks for PDUs after it has translated the VLAN.
            plan.servicesAt(end.port()).values().stream().filter(other -> !other.equals(service.name()))
                .map(plan.services()::get).filter(other -> Stream.of(EndName.values())
                    .anyMatch(at -> other.oam().isAt(at) && other.end(at).port().equals(end.port())
                        && crossing(other, at).equals(crossing(service, name)))).findAny().ifPresent(other -> {
                    throw inUse(subject + "on " + end.port() + " its OAM could not be told from that of service "
                        + other.name() + ", which also leaves there with VLAN "
                        + crossing(service, name).orElseThrow());
                });
        });
    }

    private static Optional<VlanId> crossing(Service service, EndName from) {
        return service.end(from.other()).crossing().or(service.end(from)::vlan);
    }

    /** Refuses a service whose end another service has. */
    static void checkEndsFree(Service service, Plan plan) {
        for (End end : List.of(service.a(), service.z())) {
            Map<List<VlanId>, String> taken = plan.servicesAt(end.port());
            List<VlanId> tags = end.tags();
            // Only a port that can have two tags needs a search for the ends that lie inside a VLAN.
            boolean search = tags.isEmpty() || tags.size() == 1
                && plan.network().nodes().get(end.node()).site().family().has(Ability.DOUBLE_TAG);
            Stream.concat(IntStream.rangeClosed(0, tags.size()).mapToObj(size -> tags.subList(0, size)),
                !search ? Stream.empty() : taken.keySet().stream()
                    .filter(other -> other.size() > tags.size() && other.subList(0, tags.size()).equals(tags)))
                .filter(taken::containsKey).findFirst().ifPresent(rival -> {
                    throw inUse("service " + service.name() + ": " + end + " is not free: service " + taken.get(rival)
                        + " has " + End.describe(rival));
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
