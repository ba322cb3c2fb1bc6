package org.sptn.impl.sync;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Meter;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.SwitchSession;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.compile.Item;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.intent.Node;

/** Keeps one switch as its inventory wants it: reads it, sends it one stage at a time, and retries what it refuses. */
final class Keeper {
    private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);
    /** Finds a port status that was lost, and a switch that has stopped answering. */
    private static final Duration PORT_POLL = Duration.ofSeconds(10);

    /** Someone who waits for a read, and perhaps for the repair after it. */
    private record Reader(boolean repair, CompletableFuture<Findings> result) {
    }

    private final Inventory inventory;
    private final Blocks blocks;
    private final Scheduler scheduler;
    private final Roundings roundings;
    private final Sync sync;
    private final Set<Key> inFlight = new HashSet<>();
    private final List<Reader> readers = new ArrayList<>();
    private final List<Runnable> whenIdle = new ArrayList<>();
    private Node node;
    private Optional<Line> line = Optional.empty();
    /** Why the inventory cannot be trusted to say what the switch holds. */
    private Optional<String> unknown = Optional.of("is offline");
    private Map<Long, Boolean> ports = Map.of();
    private boolean portsStale;
    private boolean retryDue;
    private int refusals;
    private Runnable cancelPoll = () -> { };
    private Optional<Runnable> cancelRetry = Optional.empty();

    Keeper(Node node, Scheduler scheduler, Roundings roundings, Sync sync) {
        this.node = node;
        this.scheduler = scheduler;
        this.roundings = roundings;
        this.sync = sync;
        inventory = new Inventory(Profile.of(node.site()), sync::stir);
        blocks = new Blocks(inventory);
    }

    Node node() {
        return node;
    }

    Inventory inventory() {
        return inventory;
    }

    boolean isConnected() {
        return line.isPresent();
    }

    boolean isKnown() {
        return unknown.isEmpty();
    }

    /** Returns whether a port is up, if that is known. One that the switch lacks is down. */
    Optional<Boolean> isUp(int port) {
        return ports.isEmpty() && !isKnown() ? Optional.empty() : Optional.of(ports.getOrDefault((long) port, false));
    }

    boolean isSettled(Key key) {
        return !inventory.differing().contains(key) && !inFlight.contains(key);
    }

    /** Returns the gravest thing that keeps any of the keys from being as wanted. */
    Optional<Obstacle> obstacle(Stream<Key> keys) {
        if (!isKnown()) {
            return unknown.map(why -> waiting("waiting for switch " + node.name() + ", which " + why));
        }
        return keys.filter(key -> !isSettled(key)).map(key -> blocks.at(key).orElseGet(() -> waitingFor(key)))
            .max(Comparator.comparing(Obstacle::kind));
    }

    /** Returns what is wrong with the switch as a whole. */
    Optional<Obstacle> obstacle() {
        return unknown.map(why -> waiting("switch " + node.name() + " " + why)).or(blocks::first);
    }

    private Obstacle waitingFor(Key key) {
        boolean ingress = inventory.wanted(key).filter(item -> item.role() == Item.Role.INGRESS).isPresent();
        return (ingress ? inventory.flowsToRemove().stream() : Stream.<Key>empty()).limit(1)
            .flatMap(stuck -> blocks.at(stuck).stream()).findFirst()
            .map(stuck -> new Obstacle(Obstacle.Kind.OBSTRUCTED, node.name(),
                "waiting for an old entry to go: " + stuck.reason()))
            .orElseGet(() -> waiting("waiting for switch " + node.name() + " to confirm"));
    }

    private Obstacle waiting(String reason) {
        return new Obstacle(Obstacle.Kind.WAITING, node.name(), reason);
    }

    void configure(Node value) {
        boolean sameEncoding = value.experimenter().equals(node.experimenter());
        node = value;
        if (!sameEncoding && isConnected()) {
            line.get().close();
            forget("is being read");
        }
    }

    void connect(SwitchSession session) {
        disconnect();
        line = Optional.of(new Line(session, scheduler, this::lost, sync::wake));
        forget("is being read");
    }

    void disconnect() {
        line.ifPresent(Line::close);
        line = Optional.empty();
        cancelPoll.run();
        forget("is offline");
    }

    void portsChanged() {
        portsStale = true;
        sync.wake();
    }

    /** Reads the switch. With a repair, the result comes when no more can be sent. */
    CompletableFuture<Findings> read(boolean repair) {
        Reader reader = new Reader(repair, new CompletableFuture<>());
        readers.add(reader);
        if (!isConnected()) {
            failReaders("is offline");
        }
        sync.wake();
        return reader.result;
    }

    private void lost(String why) {
        LOG.warn("Switch {} {}", node.name(), why);
        forget(why);
    }

    private void forget(String why) {
        unknown = Optional.of(why);
        ports = Map.of();
        portsStale = true;
        inFlight.clear();
        blocks.clear();
        failReaders(why);
        runIdleTasks();
        stirAll();
    }

    private void stirAll() {
        inventory.parts().forEach(sync::stir);
        sync.wake();
    }

    private void failReaders(String why) {
        readers.forEach(reader -> reader.result.completeExceptionally(
            new IllegalStateException("switch " + node.name() + " " + why)));
        readers.clear();
    }

    private void runIdleTasks() {
        List.copyOf(whenIdle).forEach(Runnable::run);
        whenIdle.clear();
    }

    /** Starts the next request, if the line is free and there is one to make. */
    void work() {
        blocks.prune();
        if (line.filter(Line::isFree).isEmpty()) {
            return;
        }
        if (portsStale) {
            portsStale = false;
            line.get().ask(SwitchSession::readPorts, this::takePorts);
        } else if (!isKnown() || retryDue || !readers.isEmpty()) {
            List<Reader> served = List.copyOf(readers);
            line.get().ask(session -> session.read(node.experimenter()), entries -> takeEntries(entries, served));
        } else {
            sendStage(line.get());
        }
    }

    private void takePorts(Map<Long, Boolean> states) {
        Map<Long, Boolean> before = ports;
        ports = states;
        sync.stirPorts(node.name(), Stream.concat(before.keySet().stream(), states.keySet().stream())
            .filter(port -> !Objects.equals(before.get(port), states.get(port))));
        cancelPoll.run();
        cancelPoll = scheduler.after(PORT_POLL, this::portsChanged);
    }

    private void takeEntries(List<Entry> reported, List<Reader> served) {
        boolean repair = !isKnown() || served.stream().anyMatch(Reader::repair);
        Set<Key> expected = Set.copyOf(inventory.differing());
        inventory.load(roundings.normalize(node.site().datapath(), Profile.of(node.site()).withoutCopies(reported),
            inventory));
        if (repair) {
            blocks.clear();
        } else if (retryDue) {
            blocks.clear(Obstacle.Kind.REFUSED);
        } else {
            inventory.differing().stream().filter(key -> !expected.contains(key)).forEach(this::noteDrift);
        }
        unknown = Optional.empty();
        retryDue = false;
        readers.removeAll(served);
        for (Reader reader : served) {
            Findings findings = Findings.of(inventory);
            if (reader.repair) {
                whenIdle.add(() -> reader.result.complete(findings));
            } else {
                reader.result.complete(findings);
            }
        }
        stirAll();
    }

    /** Someone only asked to look. The difference is not repaired, but no service that it breaks stays up. */
    private void noteDrift(Key key) {
        String what = inventory.held(key).map(entry -> inventory.wanted(key).isPresent() ? " holds a changed "
            : " holds a stray ").orElse(" lacks ");
        blocks.add(key, new Obstacle(Obstacle.Kind.DRIFTED, node.name(),
            "switch " + node.name() + what + key + "; an audit with repair corrects it"));
    }

    private void sendStage(Line open) {
        List<Change> stage = Diff.nextStage(inventory, key -> blocks.at(key).isPresent(), sync::isPathReady);
        if (stage.isEmpty()) {
            open.recovered();
            refusals = blocks.first().isPresent() ? refusals : 0;
            runIdleTasks();
            return;
        }
        Map<Boolean, List<Change>> inTheWay = stage.stream().collect(Collectors.partitioningBy(change ->
            inventory.held(change.entry().key()).filter(entry -> !inventory.isOurs(entry)).isPresent()));
        inTheWay.get(true).forEach(change -> refused(change, "another application's entry is in its place"));
        List<Change> changes = inTheWay.get(false);
        changes.forEach(change -> inFlight.add(change.entry().key()));
        open.ask(session -> session.send(node.experimenter(), changes), errors -> {
            errors.forEach(this::refused);
            if (errors.keySet().stream().anyMatch(change -> change.operation() == Change.Operation.DELETE)) {
                stirAll();
            }
            confirm(open, changes.stream().filter(change -> !errors.containsKey(change)).iterator());
        });
    }

    /** Records changes as made. The first meter with given rates is read back, to learn how the switch rounds. */
    private void confirm(Line open, Iterator<Change> changes) {
        DatapathId datapath = node.site().datapath();
        while (changes.hasNext()) {
            Change change = changes.next();
            if (change.operation() != Change.Operation.DELETE && change.entry() instanceof Meter meter
                    && !roundings.isKnown(datapath, meter)) {
                open.ask(session -> session.readMeter(node.experimenter(), meter.key()), held -> {
                    if (held.filter(actual -> roundings.learn(datapath, meter, actual)).isPresent()) {
                        made(change);
                    } else {
                        held.ifPresent(actual -> made(new Change(change.operation(), actual)));
                        refused(change, "it holds " + held.map(Meter::toString).orElse("nothing") + " instead");
                    }
                    confirm(open, changes);
                });
                return;
            }
            made(change);
        }
    }

    private void made(Change change) {
        inFlight.remove(change.entry().key());
        inventory.apply(change);
        stir(change.entry());
    }

    private void stir(Entry entry) {
        inventory.claimants(entry.key()).forEach(sync::stir);
        if (entry instanceof Flow flow) {
            Cookies.owner(flow.cookie()).ifPresent(sync::stir);
        }
    }

    private void refused(Change change, String error) {
        Key key = change.entry().key();
        String reason = "switch " + node.name() + " refused to " + change.operation().name().toLowerCase(Locale.ROOT)
            + " " + key + ": " + error;
        LOG.warn("{}; the entry is {}", reason, change.entry());
        inFlight.remove(key);
        // What is wanted may have changed while the message was on its way.
        if (change.operation() == Change.Operation.DELETE
                || inventory.wanted(key).filter(item -> item.entry().equals(change.entry())).isPresent()) {
            blocks.add(key, new Obstacle(Obstacle.Kind.REFUSED, node.name(), reason));
        }
        stir(change.entry());
        if (cancelRetry.isEmpty()) {
            // The retry starts with a read: a refusal often means that the switch holds something unexpected.
            cancelRetry = Optional.of(scheduler.after(Scheduler.backOff(++refusals), () -> {
                cancelRetry = Optional.empty();
                retryDue = true;
                sync.wake();
            }));
        }
    }
}
