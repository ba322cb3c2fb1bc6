package org.sptn.impl.sync;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.api.entry.Change;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.SwitchSession;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.compile.Program;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.PartId;

/** The keepers of all switches, and the programs that they carry out. */
public final class Sync {
    /** What has happened since the last look. */
    public record News(Set<PartId> parts, Set<Port> ports) {
        public News {
            parts = Collections.unmodifiableSet(new LinkedHashSet<>(parts));
            ports = Collections.unmodifiableSet(new LinkedHashSet<>(ports));
        }
    }

    public static final Obstacle UNSTORED = new Obstacle(Obstacle.Kind.WAITING, "", "its placement is being stored");

    private final Scheduler scheduler;
    private final Roundings roundings;
    private final ConfigConnector connector;
    private final Runnable wake;
    private final Map<DatapathId, OpenFlowKeeper> openFlow = new TreeMap<>();
    private final Map<DatapathId, ConfigKeeper> configs = new TreeMap<>();
    private final Map<DatapathId, SwitchSession> sessions = new HashMap<>();
    private final Map<PartId, Program> programs = new HashMap<>();
    /** The keepers of switches that have left the network or lost their of-config, and are still being cleaned. */
    private final Set<Keeper<?>> departed = new LinkedHashSet<>();
    /** The parts that wait for each part. */
    private final Map<PartId, Set<PartId>> dependents = new HashMap<>();
    /** The parts whose gates, and whose dependents' gates, may have opened. */
    private final Set<PartId> advanced = new LinkedHashSet<>();
    private final Set<PartId> stirredParts = new LinkedHashSet<>();
    private final Set<Port> stirredPorts = new LinkedHashSet<>();
    private Optional<Gates> gates = Optional.empty();

    /** Makes an empty one. It calls wake whenever it has news, or {@link #work} has something to do. */
    public Sync(Scheduler scheduler, Roundings roundings, ConfigConnector connector, Runnable wake) {
        this.scheduler = scheduler;
        this.roundings = roundings;
        this.connector = connector;
        this.wake = wake;
    }

    /** Sets the switches to program. One that is left out is first rid of this controller's entries, if it can be. */
    public void configure(Collection<Node> nodes) {
        keepers().forEach(departed::add);
        for (Node node : nodes) {
            DatapathId datapath = node.site().datapath();
            if (!openFlow.containsKey(datapath)) {
                openFlow.put(datapath, enlist(new OpenFlowKeeper(node, scheduler, roundings, this)));
                Optional.ofNullable(sessions.get(datapath)).ifPresent(openFlow.get(datapath)::connect);
            }
            openFlow.get(datapath).configure(node);
            departed.remove(openFlow.get(datapath));
            if (node.ofConfig().isPresent()) {
                if (!configs.containsKey(datapath)) {
                    configs.put(datapath, enlist(new ConfigKeeper(openFlow.get(datapath), connector)));
                    configs.get(datapath).redial();
                }
                configs.get(datapath).configure(node);
                departed.remove(configs.get(datapath));
            }
        }
    }

    private <K extends Keeper<?>> K enlist(K keeper) {
        programs.values().forEach(program -> give(keeper, program.part(), Optional.of(program)));
        return keeper;
    }

    /** Sets the program of a part, or forgets the part. */
    public void put(PartId part, Optional<Program> program) {
        Optional<Program> old = Optional.ofNullable(program.isPresent() ? programs.put(part, program.get())
            : programs.remove(part));
        if (old.equals(program)) {
            return;
        }
        old.stream().flatMap(Program::awaited).forEach(other -> dependents.computeIfPresent(other,
            (same, parts) -> parts.remove(part) && parts.isEmpty() ? null : parts));
        program.stream().flatMap(Program::awaited)
            .forEach(other -> dependents.computeIfAbsent(other, any -> new LinkedHashSet<>()).add(part));
        if (!old.map(it -> it.as(it.wanted(), false)).equals(program.map(it -> it.as(it.wanted(), false)))) {
            Stream.concat(old.stream(), program.stream()).flatMap(it -> it.items().keySet().stream()).distinct()
                .flatMap(this::keepers).forEach(keeper -> give(keeper, part, program));
        }
        stir(part);
    }

    private static void give(Keeper<?> keeper, PartId part, Optional<Program> program) {
        give(keeper.inventory, keeper.node().site(), keeper instanceof ConfigKeeper, part, program);
    }

    private static void give(Inventory inventory, Site site, boolean config, PartId part, Optional<Program> program) {
        inventory.put(part, program.map(it -> it.items().get(site.datapath())).orElse(List.of()).stream()
            .filter(item -> item.isConfig() == config).toList(), program.filter(Program::wanted).isPresent());
    }

    public void connected(SwitchSession session) {
        sessions.put(session.datapathId(), session);
        openFlow(session.datapathId()).ifPresent(keeper -> keeper.connect(session));
        config(session.datapathId()).ifPresent(ConfigKeeper::redial);
    }

    public void disconnected(SwitchSession session) {
        if (sessions.get(session.datapathId()) == session) {
            sessions.remove(session.datapathId());
            openFlow(session.datapathId()).ifPresent(OpenFlowKeeper::disconnect);
        }
    }

    public void portsChanged(SwitchSession session) {
        openFlow(session.datapathId()).ifPresent(OpenFlowKeeper::portsChanged);
    }

    /** Keeps a node's password, and logs in with it unless there is a session. */
    public CompletableFuture<Void> setPassword(Node node, String password) {
        return connector.setPassword(node.name(), Optional.of(password))
            .thenRunAsync(() -> config(node.site().datapath()).ifPresent(ConfigKeeper::redial), scheduler);
    }

    /** Lets every keeper that is free make its next request. */
    public void work() {
        List.copyOf(departed).reversed().forEach(this::dismissIfClean);
        gates = Optional.empty();
        advanced.stream().flatMap(part -> Stream.concat(Stream.of(part),
            dependents.getOrDefault(part, Set.of()).stream())).distinct().flatMap(part -> program(part).stream())
            .forEach(program -> keepers(program).forEach(keeper -> keeper.inventory.agenda.add(program.part())));
        advanced.clear();
        keepers().toList().forEach(Keeper::work);
    }

    private void dismissIfClean(Keeper<?> keeper) {
        DatapathId datapath = keeper.node().site().datapath();
        if (keeper.isConnected() && (!keeper.isKnown() || !keeper.inventory.differing().isEmpty())) {
            return;
        }
        if (keeper instanceof ConfigKeeper config) {
            configs.remove(datapath);
            config.hangUp("has no of-config");
        } else if (!configs.containsKey(datapath) && (!keeper.isConnected() || keeper.parts().isEmpty())) {
            openFlow.remove(datapath).disconnect();
            if (keepers().noneMatch(other -> other.node().name().equals(keeper.node().name()))) {
                connector.setPassword(keeper.node().name(), Optional.empty());
            }
        } else {
            return;
        }
        departed.remove(keeper);
    }

    public void hangUp() {
        configs.values().forEach(keeper -> keeper.hangUp("is no longer this controller's"));
    }

    /** Returns at how many keys the switches are not known to be as they should. */
    public long pendingChanges() {
        return keepers().mapToLong(keeper -> keeper.inventory.differing().size()).sum();
    }

    public News takeNews() {
        News news = new News(stirredParts, stirredPorts);
        stirredParts.clear();
        stirredPorts.clear();
        return news;
    }

    /**
     * Returns the gravest thing that keeps a part from being on its switches, or empty if they have confirmed it.
     *
     * @param withOam whether what goes over OF-CONFIG counts too, or only what carries frames
     */
    public Optional<Obstacle> obstacle(PartId part, boolean withOam) {
        return program(part).filter(Program::wanted).map(program -> obstacle(program, withOam))
            .orElse(Optional.of(UNSTORED));
    }

    /** A switch that cannot be reached explains more than one that has yet to confirm. */
    private Optional<Obstacle> obstacle(Program program, boolean withOam) {
        return keepers(program).filter(keeper -> withOam || keeper instanceof OpenFlowKeeper)
            .sorted(Comparator.comparing(Keeper::isKnown))
            .flatMap(keeper -> keeper.obstacle(program.part()).stream())
            .max(Comparator.comparing(Obstacle::kind));
    }

    public Optional<Obstacle> obstacle(Node node) {
        DatapathId datapath = node.site().datapath();
        return !openFlow.containsKey(datapath) ? Optional.of(UNSTORED) : keepers(datapath)
            .flatMap(keeper -> keeper.obstacle().stream()).max(Comparator.comparing(Obstacle::kind));
    }

    /** Tells whether every switch has confirmed that a part's entries are gone. Only then may its labels be reused. */
    public boolean isGone(PartId part) {
        return program(part).filter(program -> !program.wanted() && obstacle(program, true).isEmpty()).isPresent();
    }

    public boolean isConnected(Node node) {
        return openFlow(node.site().datapath()).filter(Keeper::isConnected).isPresent();
    }

    public boolean isKnown(Node node) {
        return openFlow(node.site().datapath()).filter(Keeper::isKnown).isPresent();
    }

    /** Returns whether a port is up, if that is known. */
    public Optional<Boolean> isUp(Node node, int port) {
        return openFlow(node.site().datapath()).flatMap(keeper -> keeper.isUp(port));
    }

    /** Reads a switch over OpenFlow. It fails, with the reason, if the switch cannot be read. */
    public CompletableFuture<Findings> read(Node node, boolean repair) {
        return openFlow(node.site().datapath()).map(keeper -> keeper.read(repair)).orElseGet(() ->
            CompletableFuture.failedFuture(new IllegalStateException("switch " + node.name() + " is being added")));
    }

    /** Reads a switch over OF-CONFIG, if it serves that. */
    public Optional<CompletableFuture<Findings>> readConfig(Node node, boolean repair) {
        return config(node.site().datapath()).map(keeper -> keeper.read(repair));
    }

    /** Names a change that someone else has made on a switch, if the last reads have found any. */
    public Optional<String> drift(Node node) {
        return keepers(node.site().datapath()).flatMap(Keeper::drift).findFirst().map(Obstacle::reason);
    }

    /** Says why a switch is not as it should be, if it is not. */
    public Optional<String> shortfall(Node node) {
        return keepers(node.site().datapath())
            .flatMap(keeper -> keeper.obstacle(keeper.inventory.differing().stream()).stream()).findFirst()
            .map(Obstacle::reason);
    }

    /**
     * Returns the changes that a switch would get, and sends none. A switch that has not been read is taken to hold
     * what it should.
     *
     * @param steps for each step, the parts whose programs change. One that is empty goes.
     */
    public List<Change> rehearse(Site site, List<Map<PartId, Optional<Program>>> steps) {
        Inventory flows = copy(site, false, openFlow(site.datapath()));
        Inventory config = copy(site, true, config(site.datapath()));
        List<Change> changes = new ArrayList<>();
        for (Map<PartId, Optional<Program>> step : steps) {
            step.forEach((part, program) -> {
                give(flows, site, false, part, program);
                give(config, site, true, part, program);
            });
            Map<Boolean, List<Change>> stops = Diff.rehearse(config).stream()
                .collect(Collectors.partitioningBy(change -> change.operation() == Change.Operation.DELETE));
            Stream.of(stops.get(true), Diff.rehearse(flows), stops.get(false)).forEach(changes::addAll);
        }
        return changes;
    }

    private Inventory copy(Site site, boolean config, Optional<? extends Keeper<?>> original) {
        Inventory copy = new Inventory(Profile.of(site.family()), part -> { });
        original.ifPresent(keeper -> {
            keeper.parts().forEach(part -> give(copy, site, config, part, program(part)));
            copy.load(keeper.isKnown() ? keeper.inventory.held() : copy.wantedEntries().toList());
        });
        return copy;
    }

    /** Returns the program that the switches are being given for a part. */
    public Optional<Program> program(PartId part) {
        return Optional.ofNullable(programs.get(part));
    }

    public Optional<OpenFlowKeeper> openFlow(DatapathId datapath) {
        return Optional.ofNullable(openFlow.get(datapath));
    }

    public Optional<ConfigKeeper> config(DatapathId datapath) {
        return Optional.ofNullable(configs.get(datapath));
    }

    /** Returns the keepers that have entries of a program. */
    Stream<Keeper<?>> keepers(Program program) {
        return program.items().keySet().stream().flatMap(this::keepers)
            .filter(keeper -> keeper instanceof OpenFlowKeeper || keeper.parts().contains(program.part()));
    }

    private Stream<Keeper<?>> keepers(DatapathId datapath) {
        return Stream.concat(openFlow(datapath).stream(), config(datapath).stream());
    }

    private Stream<Keeper<?>> keepers() {
        return Stream.concat(openFlow.values().stream(), configs.values().stream());
    }

    Gates gates() {
        gates = gates.or(() -> Optional.of(new Gates(this)));
        return gates.get();
    }

    void wake() {
        wake.run();
    }

    void stir(PartId part) {
        stirredParts.add(part);
        advanced.add(part);
        wake();
    }

    void stirPorts(String node, Stream<Long> ports) {
        ports.forEach(port -> stirredPorts.add(new Port(node, port.intValue())));
    }
}
