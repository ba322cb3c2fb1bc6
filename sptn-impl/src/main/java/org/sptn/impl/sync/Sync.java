package org.sptn.impl.sync;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Key;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.SwitchSession;
import org.sptn.impl.compile.Item;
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
    private final Runnable wake;
    private final Map<DatapathId, Keeper> keepers = new TreeMap<>();
    private final Map<DatapathId, SwitchSession> sessions = new HashMap<>();
    private final Map<PartId, Program> programs = new HashMap<>();
    /** Switches that have left the network, and are still being cleaned. */
    private final Set<DatapathId> departed = new HashSet<>();
    private final Set<PartId> stirredParts = new LinkedHashSet<>();
    private final Set<Port> stirredPorts = new LinkedHashSet<>();

    /** Makes an empty one. It calls wake whenever it has news, or {@link #work} has something to do. */
    public Sync(Scheduler scheduler, Roundings roundings, Runnable wake) {
        this.scheduler = scheduler;
        this.roundings = roundings;
        this.wake = wake;
    }

    /** Sets the switches to program. One that is left out is first rid of this controller's entries, if it can be. */
    public void configure(Collection<Node> nodes) {
        departed.addAll(keepers.keySet());
        for (Node node : nodes) {
            DatapathId datapath = node.site().datapath();
            departed.remove(datapath);
            if (!keepers.containsKey(datapath)) {
                Keeper keeper = new Keeper(node, scheduler, roundings, this);
                keepers.put(datapath, keeper);
                programs.values().forEach(program -> give(keeper.inventory(), datapath, program));
                Optional.ofNullable(sessions.get(datapath)).ifPresent(keeper::connect);
            }
            keepers.get(datapath).configure(node);
        }
    }

    /** Sets the program of a part, or forgets the part. */
    public void put(PartId part, Optional<Program> program) {
        Program old = program.isPresent() ? programs.put(part, program.get()) : programs.remove(part);
        if (Objects.equals(old, program.orElse(null))) {
            return;
        }
        for (DatapathId datapath : program.orElse(old).items().keySet()) {
            keeper(datapath).ifPresent(keeper -> program.ifPresentOrElse(
                next -> give(keeper.inventory(), datapath, next),
                () -> keeper.inventory().put(part, List.of(), false)));
        }
        stir(part);
    }

    private static void give(Inventory inventory, DatapathId datapath, Program program) {
        inventory.put(program.part(), program.items().getOrDefault(datapath, List.of()), program.wanted());
    }

    public void connected(SwitchSession session) {
        sessions.put(session.datapathId(), session);
        keeper(session.datapathId()).ifPresent(keeper -> keeper.connect(session));
    }

    public void disconnected(SwitchSession session) {
        if (sessions.get(session.datapathId()) == session) {
            sessions.remove(session.datapathId());
            keeper(session.datapathId()).ifPresent(Keeper::disconnect);
        }
    }

    public void portsChanged(SwitchSession session) {
        keeper(session.datapathId()).ifPresent(Keeper::portsChanged);
    }

    /** Lets every keeper that is free make its next request. */
    public void work() {
        for (DatapathId datapath : List.copyOf(departed)) {
            Keeper keeper = keepers.get(datapath);
            if (!keeper.isConnected() || keeper.isKnown() && keeper.inventory().differing().isEmpty()
                    && keeper.inventory().parts().isEmpty()) {
                keeper.disconnect();
                keepers.remove(datapath);
                departed.remove(datapath);
            }
        }
        keepers.values().forEach(Keeper::work);
    }

    public News takeNews() {
        News news = new News(stirredParts, stirredPorts);
        stirredParts.clear();
        stirredPorts.clear();
        return news;
    }

    /** Returns the gravest thing that keeps a part from being on its switches, or empty if they have confirmed it. */
    public Optional<Obstacle> obstacle(PartId part) {
        Program program = programs.get(part);
        if (program == null || !program.wanted()) {
            return Optional.of(UNSTORED);
        }
        return obstacle(program, inventory -> inventory.keys(part));
    }

    /** A switch that cannot be reached explains more than one that has yet to confirm. */
    private Optional<Obstacle> obstacle(Program program, Function<Inventory, Stream<Key>> keys) {
        return program.items().keySet().stream().flatMap(datapath -> keeper(datapath).stream())
            .sorted(Comparator.comparing(Keeper::isKnown))
            .flatMap(keeper -> keeper.obstacle(keys.apply(keeper.inventory())).stream())
            .max(Comparator.comparing(Obstacle::kind));
    }

    public Optional<Obstacle> obstacle(Node node) {
        return keeper(node.site().datapath()).map(Keeper::obstacle).orElse(Optional.of(UNSTORED));
    }

    /** Tells whether every switch has confirmed that a part's entries are gone. Only then may its labels be reused. */
    public boolean isGone(PartId part) {
        Program program = programs.get(part);
        return program != null && !program.wanted() && obstacle(program, inventory -> inventory.keys(part)).isEmpty();
    }

    public boolean isConnected(Node node) {
        return keeper(node.site().datapath()).filter(Keeper::isConnected).isPresent();
    }

    public boolean isKnown(Node node) {
        return keeper(node.site().datapath()).filter(Keeper::isKnown).isPresent();
    }

    /** Returns whether a port is up, if that is known. */
    public Optional<Boolean> isUp(Node node, int port) {
        return keeper(node.site().datapath()).flatMap(keeper -> keeper.isUp(port));
    }

    /** Reads a switch. It fails, with the reason, if the switch cannot be read. */
    public CompletableFuture<Findings> read(Node node, boolean repair) {
        return keeper(node.site().datapath()).map(keeper -> keeper.read(repair)).orElseGet(() ->
            CompletableFuture.failedFuture(new IllegalStateException("switch " + node.name() + " is being added")));
    }

    /** Says why a switch is not as it should be, if it is not. */
    public Optional<String> shortfall(Node node) {
        return keeper(node.site().datapath())
            .flatMap(keeper -> keeper.obstacle(keeper.inventory().differing().stream()))
            .map(Obstacle::reason);
    }

    /**
     * Returns the changes that a switch would get, and sends none. A switch that has not been read is taken to hold
     * what it should.
     *
     * @param steps for each step, the programs that change
     */
    public List<Change> rehearse(Site site, List<List<Program>> steps) {
        Inventory copy = new Inventory(Profile.of(site), part -> { });
        keeper(site.datapath()).ifPresent(keeper -> {
            keeper.inventory().parts().forEach(part -> give(copy, site.datapath(), programs.get(part)));
            copy.load(keeper.isKnown() ? keeper.inventory().held() : copy.wantedEntries().toList());
        });
        List<Change> changes = new ArrayList<>();
        for (List<Program> step : steps) {
            step.forEach(program -> give(copy, site.datapath(), program));
            changes.addAll(Diff.rehearse(copy));
        }
        return changes;
    }

    /** Tells whether a part's head ends may send. */
    boolean isPathReady(PartId part) {
        Program program = programs.get(part);
        return !program.guarded() || program.follows().flatMap(this::obstacle).isEmpty()
            && obstacle(program, inventory -> inventory.items(part).stream()
                .filter(item -> item.role() == Item.Role.BODY).map(item -> item.entry().key())).isEmpty();
    }

    void wake() {
        wake.run();
    }

    void stir(PartId part) {
        stirredParts.add(part);
        wake();
    }

    void stirPorts(String node, Stream<Long> ports) {
        ports.forEach(port -> stirredPorts.add(new Port(node, port.intValue())));
    }

    private Optional<Keeper> keeper(DatapathId datapath) {
        return Optional.ofNullable(keepers.get(datapath));
    }
}
