package org.sptn.impl.alarm;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sptn.api.entry.Resource;
import org.sptn.api.session.ConfigSession;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Layer;
import org.sptn.impl.compile.Point;
import org.sptn.impl.hosted.DefectType;
import org.sptn.impl.hosted.Host;
import org.sptn.impl.hosted.Watch;
import org.sptn.impl.intent.AlarmType;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Port;
import org.sptn.impl.oam.Defect;
import org.sptn.impl.oam.Lookout;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.sync.ConfigKeeper;
import org.sptn.impl.sync.Keeper;
import org.sptn.impl.sync.Obstacle;
import org.sptn.impl.sync.OpenFlowKeeper;
import org.sptn.impl.sync.Sync;

/** Finds all that is wrong at one moment, and ties each fault to one in the layer below that explains it. */
final class Faults {
    /** Long enough for the check of a link, which is slower than that of a tunnel, to find the cause. */
    private static final Optional<Duration> SOAK = Optional.of(Duration.ofMillis(500));
    private static final Optional<Duration> AT_ONCE = Optional.of(Duration.ZERO);
    /** How long a switch has for its first session. */
    private static final Optional<Duration> FIRST_CONTACT = Optional.of(Duration.ofSeconds(30));

    private final Plan plan;
    private final Network network;
    private final Sync sync;
    private final Host host;
    private final Lookout lookout;
    private final Function<String, LinkState> links;
    private final Map<Alarm.Id, Fault> found = new LinkedHashMap<>();

    /** Prepares to look. The function gives the state of a link as it is whenever it is called. */
    Faults(Plan plan, Sync sync, Host host, Function<String, LinkState> links) {
        this.host = host;
        this.plan = plan;
        this.sync = sync;
        this.links = links;
        network = plan.network();
        lookout = new Lookout(sync, network.policies().alarms());
    }

    Map<Alarm.Id, Fault> find() {
        network.nodes().values().forEach(node -> sync.openFlow(node.site().datapath()).ifPresent(this::ofNode));
        network.links().values().forEach(this::ofLink);
        List<Defect> defects = new ArrayList<>();
        network.nodes().values().forEach(node -> sync.config(node.site().datapath()).ifPresent(keeper ->
            keeper.alarms().forEach((resource, alarms) -> keeper.owner(resource).ifPresentOrElse(
                part -> lookout.points(part).stream().filter(point -> point.datapath().equals(node.site().datapath())
                    && point.resource().key().name().equals(resource))
                    .flatMap(point -> lookout.defects(keeper, point)).forEach(defects::add),
                () -> alarms.values().forEach(alarm -> ofOthers(keeper, resource, alarm))))));
        // From the lowest layer up, so that a cause is found before what it explains.
        Map<PartId, Alarm.Id> firsts = new HashMap<>();
        defects.stream().sorted(Comparator.comparing((Defect defect) -> defect.point().layer())
            .thenComparing(defect -> !defect.breaksPath()).thenComparing(Defect::vagueness))
            .forEach(defect -> ofDefect(defect, firsts));
        host.checker().watches().forEach((tunnel, watch) -> watch.sides().stream().filter(any -> watch.isLive())
            .sorted(Comparator.comparing(side -> side.sink().stranger().isEmpty()))
            .forEach(side -> side.sink().alarm().ifPresent(defect -> ofSink(tunnel, side, defect, firsts))));
        return found;
    }

    private void add(Fault fault) {
        found.put(fault.id(), fault);
    }

    private Optional<Alarm.Id> standing(String resource, AlarmType type) {
        return Optional.of(new Alarm.Id(resource, type)).filter(found::containsKey);
    }

    private Optional<Alarm.Id> sessionLost(String node) {
        return standing("node:" + node, AlarmType.SESSION_LOST);
    }

    private Optional<Alarm.Id> linkDown(String link) {
        return standing("link:" + link, AlarmType.LINK_DOWN);
    }

    private static String resource(Port port) {
        return "port:" + port.number() + "@" + port.node();
    }

    private Set<String> users(Stream<PartId> parts) {
        return parts.flatMap(plan::users).filter(Circuit::isWanted).map(Circuit::service).collect(toSet());
    }

    private void ofNode(OpenFlowKeeper keeper) {
        Node node = keeper.node();
        String resource = "node:" + node.name();
        Supplier<Set<String>> services = () -> users(keeper.parts().stream());
        if (!keeper.isKnown()) {
            add(new Fault(new Alarm.Id(resource, AlarmType.SESSION_LOST), Alarm.Severity.MAJOR,
                keeper.obstacle().orElseThrow().reason(), Optional.empty(), services, soak(keeper), () -> true));
        }
        sync.config(node.site().datapath()).filter(config -> !config.isKnown()).ifPresent(config -> add(new Fault(
            new Alarm.Id(resource, AlarmType.OF_CONFIG_LOST), Alarm.Severity.MAJOR,
            config.obstacle().orElseThrow().reason(), sessionLost(node.name()), services, soak(config), () -> true)));
        sync.obstacle(node).filter(Obstacle::isFault).ifPresent(fault -> add(new Fault(
            new Alarm.Id(resource, AlarmType.SWITCH_FAULT), Alarm.Severity.MAJOR, fault.reason(), Optional.empty(),
            () -> users(keeper.parts().stream().filter(part -> sync.obstacle(part,
                true).filter(Obstacle::isFault).isPresent())), SOAK, () -> true)));
        keeper.downPorts().map(number -> new Port(node.name(), number)).filter(port -> !plan.servicesAt(port).isEmpty())
            .forEach(port -> add(new Fault(new Alarm.Id(resource(port), AlarmType.PORT_DOWN), Alarm.Severity.CRITICAL,
                port + " is down", Optional.empty(), () -> Set.copyOf(plan.servicesAt(port).values()), AT_ONCE,
                () -> sync.openFlow(node.site().datapath()).map(Keeper::isKnown).orElse(true))));
    }

    /** A session that is being read has not been lost, unless that takes long. */
    private static Optional<Duration> soak(Keeper<?> keeper) {
        return keeper.epoch() == 0 || keeper.isConnected() ? FIRST_CONTACT : SOAK;
    }

    private void ofLink(Link link) {
        LinkState state = links.apply(link.name());
        if (state.status() != LinkState.Status.DOWN) {
            return;
        }
        Set<String> services = plan.servicesOn(link.name());
        Optional<Alarm.Id> miscabled = Stream.of(link.a(), link.z()).flatMap(port ->
            host.discovery().miscabling(link, port).stream().map(text -> new Fault(
                new Alarm.Id(resource(port), AlarmType.MISCABLED), Alarm.Severity.CRITICAL, text, Optional.empty(),
                () -> services, AT_ONCE, () -> links.apply(link.name()).status() != LinkState.Status.UNKNOWN)))
            .peek(this::add).map(Fault::id).reduce((first, second) -> first);
        // A switch that is offline, and has lost every link, has failed as a whole.
        Optional<Alarm.Id> cause = Stream.of(link.a().node(), link.z().node()).filter(node ->
            sessionLost(node).isPresent()
            && network.links().values().stream().filter(other -> other.at(node).node().equals(node)).allMatch(other ->
                links.apply(other.name()).status() == LinkState.Status.DOWN)).findFirst()
            .flatMap(this::sessionLost).or(() -> miscabled);
        add(new Fault(new Alarm.Id("link:" + link.name(), AlarmType.LINK_DOWN),
            services.isEmpty() ? Alarm.Severity.MINOR : Alarm.Severity.CRITICAL,
            "link " + link.name() + " is down: " + state.reason().orElseThrow(), cause, () -> services, AT_ONCE,
            () -> links.apply(link.name()).status() != LinkState.Status.UNKNOWN));
    }

    /** An alarm on something that this controller has not made. One on what it is taking away is no fault. */
    private void ofOthers(ConfigKeeper keeper, String resource, ConfigSession.Alarm alarm) {
        if (!new Resource.Id(Resource.Kind.MPLS_MEG, resource).isOwn()) {
            String node = keeper.node().name();
            add(new Fault(new Alarm.Id(resource + "@" + node, network.policies().alarms().typeOf(alarm.code())),
                severity(alarm), node + " reports alarm " + alarm.code() + " on " + resource + " "
                + alarm.description(), Optional.empty(), Set::of, SOAK.filter(any -> keeper.isKnown()),
                seenBy(keeper.node().site().datapath())));
        }
    }

    private BooleanSupplier seenBy(DatapathId datapath) {
        return () -> sync.config(datapath).map(Keeper::isKnown).orElse(true);
    }

    private static Alarm.Severity severity(ConfigSession.Alarm alarm) {
        return Stream.of(Alarm.Severity.values()).filter(it -> it.name().equalsIgnoreCase(alarm.severity())).findAny()
            .orElse(Alarm.Severity.MAJOR);
    }

    private void ofDefect(Defect defect, Map<PartId, Alarm.Id> firsts) {
        Point point = defect.point();
        PartId part = point.part();
        Optional<Link> link = part.kind() != PartId.Kind.SECTION ? Optional.empty() : network.links().values().stream()
            .filter(it -> PartId.section(network, it).equals(part)).findAny();
        Optional<Circuit> circuit = plan.users(part).findAny().filter(any -> part.kind() == PartId.Kind.CIRCUIT);
        String name = link.map(Link::name).or(() -> circuit.map(Circuit::service))
            .orElse(Integer.toString(part.number()));
        Alarm.Id id = new Alarm.Id(point.layer() + ":" + name + "@" + defect.node(), defect.type());
        Optional<Alarm.Id> cause = switch (part.kind()) {
            case SECTION -> linkDown(name);
            case TUNNEL -> belowTunnel(part.number()).or(() -> Optional.ofNullable(firsts.get(part)));
            default -> circuit.flatMap(it -> belowCircuit(it, defect, firsts));
        };
        if (point.layer() != Layer.ACCESS) {
            firsts.putIfAbsent(part, id);
        }
        boolean believed = sync.config(point.datapath()).filter(Keeper::isKnown).isPresent()
            && lookout.isBelieved(part, point.layer());
        add(new Fault(id, severity(defect.alarm()), defect + " on " + point.layer() + " " + name, cause,
            () -> link.isPresent() ? plan.servicesOn(name) : users(Stream.of(part)), SOAK.filter(any -> believed),
            seenBy(point.datapath())));
    }

    /** The sink has held the alarm back already. */
    private void ofSink(int tunnel, Watch.Side side, DefectType defect, Map<PartId, Alarm.Id> firsts) {
        PartId part = PartId.tunnel(tunnel);
        String node = side.site().node();
        Alarm.Id id = new Alarm.Id(Layer.TUNNEL + ":" + tunnel + "@" + node, switch (defect) {
            case MISMATCH -> AlarmType.TTSI_MISMATCH;
            case MISMERGE -> AlarmType.MISMERGE;
            case EXCESS -> AlarmType.EXCESS;
            default -> AlarmType.LOSS_OF_CONTINUITY;
        });
        Optional<Alarm.Id> first = Optional.ofNullable(firsts.putIfAbsent(part, id));
        add(new Fault(id, Alarm.Severity.CRITICAL, node + " has " + defect + " on tunnel " + tunnel
            + side.sink().stranger().map(source -> ": it hears " + source).orElse(""),
            belowTunnel(tunnel).or(() -> first), () -> users(Stream.of(part)), AT_ONCE,
            () -> host.checker().watch(tunnel).map(Watch::isLive).orElse(true)));
    }

    private Optional<Alarm.Id> belowTunnel(int id) {
        return Optional.ofNullable(plan.tunnels().get(id)).map(Tunnel::trail).flatMap(trail -> Stream.concat(
            trail.links().stream().map(this::linkDown), trail.nodes().stream().map(this::sessionLost))
            .flatMap(Optional::stream).findFirst());
    }

    private Optional<Alarm.Id> belowCircuit(Circuit circuit, Defect defect, Map<PartId, Alarm.Id> firsts) {
        boolean access = defect.point().layer() == Layer.ACCESS;
        Stream<Optional<Alarm.Id>> ports = circuit.terminals().stream().map(terminal -> terminal.end().port())
            .filter(port -> access ? port.node().equals(defect.node()) : defect.type() == AlarmType.CLIENT_FAULT)
            .map(port -> standing(resource(port), AlarmType.PORT_DOWN));
        Stream<Optional<Alarm.Id>> below = access ? Stream.empty() : Stream.concat(circuit.route().map(Route::tunnels)
            .orElse(List.of()).stream().filter(any -> defect.breaksPath())
            .map(tunnel -> belowTunnel(tunnel).or(() -> Optional.ofNullable(firsts.get(PartId.tunnel(tunnel))))),
            Stream.of(Optional.ofNullable(firsts.get(defect.point().part()))));
        return Stream.concat(ports, below).flatMap(Optional::stream).findFirst();
    }
}
