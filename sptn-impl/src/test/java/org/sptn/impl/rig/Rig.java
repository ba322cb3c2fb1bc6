package org.sptn.impl.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Resource;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.ConfigSession;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.SwitchSession;
import org.sptn.codec.wire.OpenFlowSession;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.network.Switch;
import org.sptn.emulator.openflow.Personality;
import org.sptn.impl.engine.Engine;
import org.sptn.impl.engine.Outputs;
import org.sptn.impl.engine.Stored;
import org.sptn.impl.inspect.Inspector;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Service;
import org.sptn.impl.oam.Span;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Rounding;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.Counts;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.state.StateUpdate;
import org.sptn.impl.sync.Scheduler;

/** The engine, the real codec and emulated switches, on one clock, with a datastore that takes a moment to write. */
public final class Rig {
    private static final Duration WRITE_TIME = Duration.ofMillis(3);

    public final Clock clock = new Clock();
    public final Fabric fabric = new Fabric(clock.events);
    public final Map<String, Service> services = new TreeMap<>();
    public final Map<String, ServiceState> states = new TreeMap<>();
    public final Map<String, NodeState> nodeStates = new TreeMap<>();
    public final Map<String, LinkState> linkStates = new TreeMap<>();
    public final Map<Alarm.Id, Alarm> alarms = new LinkedHashMap<>();
    public final Map<String, Counts.OfService> serviceCounts = new TreeMap<>();
    public final Map<Integer, Counts.OfTunnel> tunnelCounts = new TreeMap<>();
    public final Map<String, List<Counts.OfPort>> portCounts = new TreeMap<>();
    public final Map<org.sptn.impl.state.Cable, Optional<String>> found = new HashMap<>();
    public final List<Event> events = new ArrayList<>();
    public final Map<Integer, Tunnel> storedTunnels = new TreeMap<>();
    public final Map<Integer, Pair> storedPairs = new TreeMap<>();
    public final Map<PartId, Boolean> storedPorts = new HashMap<>();
    public final Map<Integer, Circuit> storedCircuits = new TreeMap<>();
    /** Every change that has been sent, with its node, in order. */
    public final List<Map.Entry<String, Change>> sent = new ArrayList<>();
    /** The name of every read over OpenFlow. */
    public final List<String> reads = new ArrayList<>();
    /** The nodes that refuse a NETCONF connection. */
    public final Set<String> withoutConfig = new HashSet<>();
    /** What each node's notifications are handed to. */
    public final Map<String, ConfigSession.Listener> listeners = new HashMap<>();
    public Consumer<String> onNetconf = message -> { };
    public Network network;
    public Engine engine;
    public boolean storeFails;
    public Consumer<StateUpdate> onPublish = update -> { };

    private final Map<Rounding, Policer> storedRoundings = new HashMap<>();
    private final Map<String, Cable> cables = new TreeMap<>();
    private final Map<String, SwitchSession> sessions = new TreeMap<>();
    private final Map<String, ConfigCable> configCables = new TreeMap<>();
    private final Map<String, PaperSwitch> papers = new TreeMap<>();
    private List<String> orphans = List.of();
    private int life;

    public Rig(Network network) {
        this.network = network;
        for (Node node : network.nodes().values()) {
            if (node.site().family() == Family.OVS) {
                papers.put(node.name(), new PaperSwitch(this, node.site()));
            } else {
                fabric.addSwitch(node.name(), node.site().datapath().value(), new Personality(
                    Personality.Kind.valueOf(node.experimenter().dialect().name()), node.experimenter().id()));
            }
        }
        network.links().values()
            .forEach(link -> fabric.addLink(link.name(), jack(link.a()), jack(link.z()), link.bandwidthKbps()));
        restartController();
        fabric.switches().forEach(device -> connect(device.name()));
        settle();
    }

    private static Fabric.Jack jack(Port port) {
        return new Fabric.Jack(port.node(), port.number());
    }

    public void restartController() {
        killController();
        startController();
    }

    /** Kills the controller, with whatever it was writing or sending. */
    public void killController() {
        orphans = List.copyOf(cables.keySet());
        life++;
        orphans.forEach(this::disconnect);
        Stream.of(states, nodeStates, linkStates, alarms, serviceCounts, tunnelCounts, portCounts, found)
            .forEach(Map::clear);
    }

    /** Starts the controller on what was stored. */
    public void startController() {
        int thisLife = life;
        Scheduler scheduler = clock.scheduler(() -> life == thisLife);
        engine = new Engine(new Stored(optional(storedTunnels), optional(storedPairs), optional(storedCircuits),
            storedPorts, optional(storedRoundings)), new Outputs() {
                @Override
                public CompletableFuture<?> store(Stored change) {
                    return storeFails ? CompletableFuture.failedFuture(new IOException("disk full"))
                        : write(scheduler, () -> keep(change));
                }

                @Override
                public CompletableFuture<?> publish(StateUpdate update) {
                    return write(scheduler, () -> show(update));
                }
            }, new ConfigConnector() {
                @Override
                public CompletableFuture<ConfigSession> open(Target target, ConfigSession.Listener listener) {
                    return logIn(target.node(), listener);
                }

                @Override
                public CompletableFuture<Void> setPassword(String node, Optional<String> password) {
                    return CompletableFuture.completedFuture(null);
                }
            }, scheduler);
        get(engine.start(network, List.copyOf(services.values())));
        orphans.forEach(this::connect);
        papers.values().forEach(engine::connected);
    }

    private void keep(Stored change) {
        merge(storedTunnels, change.tunnels());
        merge(storedPairs, change.pairs());
        merge(storedCircuits, change.circuits());
        merge(storedRoundings, change.roundings());
        storedPorts.putAll(change.ports());
        storedPorts.values().removeIf(present -> !present);
    }

    private void show(StateUpdate update) {
        merge(states, update.services());
        update.services().keySet().forEach(serviceCounts::remove);
        update.overlays().forEach((name, state) -> states.put(name, overlaid(states.get(name), state)));
        merge(nodeStates, update.nodes());
        merge(linkStates, update.links());
        merge(alarms, update.alarms());
        merge(serviceCounts, update.serviceCounts());
        merge(tunnelCounts, update.tunnelCounts());
        merge(portCounts, update.portCounts());
        merge(found, update.cables());
        events.addAll(update.events());
        onPublish.accept(update);
    }

    /** As in the datastore, what is laid over a state takes nothing away from it. */
    private static ServiceState overlaid(ServiceState old, ServiceState over) {
        Map<Protection.Level, ServiceState.GroupState> groups = new HashMap<>(old.groups());
        over.groups().forEach((level, group) -> groups.merge(level, group, (was, is) ->
            new ServiceState.GroupState(is.selector(), is.command().or(was::command))));
        return new ServiceState(over.status(), over.reason().or(old::reason), old.placement(), groups,
            old.availability());
    }

    private CompletableFuture<ConfigSession> logIn(String node, ConfigSession.Listener listener) {
        if (!cables.containsKey(node) || withoutConfig.contains(node)) {
            return CompletableFuture.failedFuture(new IllegalStateException("Connection refused"));
        }
        ConfigCable cable = new ConfigCable(clock, distance(fabric.node(node)).multipliedBy(2), fabric.node(node),
            listener, message -> onNetconf.accept(message));
        configCables.put(node, cable);
        listeners.put(node, listener);
        return cable.session.thenApply(open -> new Recorded.Config(open, change -> sent.add(Map.entry(node, change))));
    }

    /** Each switch is at another distance, so that their answers interleave. */
    private static Duration distance(Switch device) {
        return Duration.ofNanos(device.datapathId() * 370_000 % 2_000_000 + 100_000);
    }

    private static CompletableFuture<?> write(Scheduler scheduler, Runnable effect) {
        CompletableFuture<Object> done = new CompletableFuture<>();
        scheduler.after(WRITE_TIME.dividedBy(2), effect);
        scheduler.after(WRITE_TIME, () -> done.complete(null));
        return done;
    }

    private static <K, V> Map<K, Optional<V>> optional(Map<K, V> map) {
        return map.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, it -> Optional.of(it.getValue())));
    }

    private static <K, V> void merge(Map<K, V> map, Map<K, Optional<V>> change) {
        change.forEach((key, value) -> value.ifPresentOrElse(it -> map.put(key, it), () -> map.remove(key)));
    }

    public void connect(String node) {
        disconnect(node);
        Switch device = fabric.node(node);
        Cable cable = new Cable(clock, distance(device), device, () -> engine.portsChanged(sessions.get(node)),
            (frame, port) -> engine.frameReceived(sessions.get(node), port, frame));
        cables.put(node, cable);
        sessions.put(node, new Recorded.OpenFlow(new OpenFlowSession(new DatapathId(device.datapathId()), cable),
            change -> sent.add(Map.entry(node, change)), reads::add));
        engine.connected(sessions.get(node));
    }

    public void disconnect(String node) {
        if (cables.containsKey(node)) {
            engine.disconnected(sessions.remove(node));
            cables.remove(node).close();
            fabric.node(node).disconnect();
            cutConfig(node);
        }
    }

    /** Ends the NETCONF session of a node. */
    public void cutConfig(String node) {
        Optional.ofNullable(configCables.remove(node)).ifPresent(ConfigCable::cut);
    }

    public void restartSwitch(String node) {
        disconnect(node);
        fabric.node(node).restart();
        connect(node);
    }

    /** Hands the controller a frame as if a node had sent it. */
    public void receive(String node, int port, byte[] frame) {
        engine.frameReceived(papers.containsKey(node) ? papers.get(node) : sessions.get(node), port, frame);
    }

    /** Returns the entries of a node with profile ovs, which a test may change. */
    public Map<Key, Entry> entries(String node) {
        return papers.get(node).entries;
    }

    public void stall(String node, boolean stalled) {
        Optional.ofNullable(papers.get(node)).ifPresent(paper -> paper.setStalled(stalled));
        Optional.ofNullable(cables.get(node)).ifPresent(cable -> cable.setStalled(stalled));
        Optional.ofNullable(configCables.get(node)).ifPresent(cable -> cable.setStalled(stalled));
    }

    /** Changes a switch behind the controller's back. */
    public void tamper(String node, Change.Operation operation, Entry entry) {
        List<Change> change = List.of(new Change(operation, entry));
        assertThat(get(entry instanceof Resource ? configCables.get(node).session.join().send(change)
            : new OpenFlowSession(new DatapathId(0), cables.get(node)).send(network.nodes().containsKey(node)
                ? network.nodes().get(node).experimenter() : Experimenter.SPTN, change))).isEmpty();
    }

    /** Commits, and returns as soon as a client would have its answer. It throws the refusal, if there is one. */
    public void commit(Edit edit) {
        Engine.Ticket ticket = get(engine.admit(edit));
        record(edit);
        get(ticket.commit());
    }

    /** Changes the stored intents alone, as when the controller dies straight after a commit. */
    public void record(Edit edit) {
        network = edit.network().orElse(network);
        merge(services, edit.services());
    }

    /** Commits, and lets all that follows from it happen. */
    public void apply(Edit edit) {
        commit(edit);
        settle();
    }

    public void settle() {
        clock.run(Duration.ofSeconds(2));
    }

    public <T> T get(CompletableFuture<T> result) {
        clock.runUntil(Duration.ofMinutes(2), result::isDone);
        assertThat(result).isDone();
        if (result.isCompletedExceptionally() && result.exceptionNow() instanceof RuntimeException cause) {
            throw cause;
        }
        return result.resultNow();
    }

    public <T> T inspect(Function<Inspector, CompletableFuture<T>> inspection) {
        return get(engine.inspect(inspection));
    }

    /** Returns the end points of a service's active side, from end a. */
    public Span span(String service, Span.Depth depth) {
        return inspect(inspector -> CompletableFuture.completedFuture(Span.of(inspector.plan(), inspector.lookout(),
            new Span.Choice(service, depth, Optional.empty(), EndName.A))));
    }

    public Plan plan() {
        return inspect(inspector -> CompletableFuture.completedFuture(inspector.plan()));
    }

    public ServiceState.Status status(String service) {
        return states.get(service).status();
    }

    public String reason(String service) {
        return states.get(service).reason().orElse("");
    }

    /** Returns the nodes of the working path, as one text. */
    public String path(String service) {
        return String.join(" ", states.get(service).placement().working().orElseThrow().trail().nodes());
    }

    public Map<String, List<String>> dumps() {
        return fabric.switches().stream().collect(Collectors.toMap(Switch::name, Switch::dump));
    }

    /** Returns the alarms that stand, as "resource type", with their cause after "<" if they have one. */
    public List<String> standing() {
        return alarms.values().stream().filter(alarm -> !alarm.isCleared()).map(alarm -> alarm.id().resource() + " "
            + alarm.id().type() + alarm.cause().map(cause -> " < " + cause.resource()).orElse("")).sorted().toList();
    }

    public List<Alarm> roots() {
        return alarms.values().stream().filter(alarm -> !alarm.isCleared() && alarm.cause().isEmpty()).toList();
    }

    /** Returns a customer's frame as it looks at an end, with PCP 5 and DEI in its tag if the other end has one. */
    public static byte[] frame(End end, boolean priority, int length) {
        ByteBuffer frame = ByteBuffer.allocate(length + 4 * end.tags().size())
            .put(HexFormat.of().parseHex("02000000000b02000000000a"));
        end.tags().forEach(vlan -> frame.putInt(0x8100_0000 | vlan.value()
            | (!priority ? 0 : end.crossing().orElseThrow() == vlan ? 0xB000 : 0xA000)));
        return frame.putShort((short) 0x88B5).put("customer".getBytes(UTF_8)).array();
    }

    /** Sends a frame, and returns what leaves a customer's port. */
    public Optional<Fabric.Sighting> send(Port port, byte[] frame) {
        return fabric.send(jack(port), frame).stream().filter(seen -> seen.link().isEmpty()).findAny();
    }

    /** Tells whether a frame crosses in each direction, byte for byte but for the VLAN. */
    public boolean carries(Service service) {
        return crosses(service.a(), service.z()) && crosses(service.z(), service.a());
    }

    public boolean crosses(End from, End to) {
        boolean priority = from.vlan().isPresent() && to.vlan().isPresent();
        return send(from.port(), frame(from, priority, 60)).filter(seen -> seen.from().equals(jack(to.port()))
            && Arrays.equals(seen.frame(), frame(to, priority, 60))).isPresent();
    }

    /** Checks a condition after every single message that any switch handles, until the action has settled. */
    public void throughout(Runnable check, Runnable action) {
        List<Throwable> failures = new ArrayList<>();
        fabric.switches().forEach(device -> device.afterChange(() ->
            Optional.ofNullable(org.assertj.core.api.Assertions.catchThrowable(check::run)).ifPresent(failures::add)));
        int before = sent.size();
        action.run();
        settle();
        fabric.switches().forEach(device -> device.afterChange(() -> { }));
        assertThat(sent.size()).as("messages sent").isGreaterThan(before);
        assertThat(failures).isEmpty();
    }
}
