package org.sptn.impl.sync;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Key;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.compile.Item;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.intent.Node;
import org.sptn.impl.placement.PartId;

/**
 * Keeps what one protocol shows of one switch as its inventory wants it: reads it, sends it one stage at a time, and
 * retries what it refuses.
 *
 * @param <S> the protocol's session
 */
public abstract sealed class Keeper<S> permits OpenFlowKeeper, ConfigKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);

    /** Someone who waits for a read, and perhaps for the repair after it. */
    private record Reader(boolean repair, CompletableFuture<Findings> result) {
    }

    /** A request that is no part of keeping the switch. */
    private record Errand<S, T>(Function<S, CompletableFuture<T>> request, CompletableFuture<T> result) {
        /** An answer that is an error ends the errand, and leaves the session as good as it was. */
        void run(Line<S> line, Runnable then) {
            line.ask(session -> request.apply(session).<Runnable>handle((answer, error) -> error == null
                ? () -> result.complete(answer)
                : () -> result.completeExceptionally(new IllegalStateException(Line.message(error), error))),
                outcome -> {
                    then.run();
                    outcome.run();
                });
        }
    }

    final Inventory inventory;
    final Scheduler scheduler;
    final Sync sync;
    private final Blocks blocks;
    private final List<Reader> readers = new ArrayList<>();
    private final Deque<Errand<S, ?>> errands = new ArrayDeque<>();
    private final List<Runnable> whenIdle = new ArrayList<>();
    private Node node;
    private Optional<Line<S>> line = Optional.empty();
    /** Why the inventory cannot be trusted to say what the switch holds. */
    private Optional<String> unknown;
    private long reads;
    private boolean retryDue;
    private int refusals;
    private Optional<Runnable> cancelRetry = Optional.empty();

    Keeper(Node node, Scheduler scheduler, Sync sync, String whyUnknown) {
        this.node = node;
        this.scheduler = scheduler;
        this.sync = sync;
        unknown = Optional.of(whyUnknown);
        inventory = new Inventory(Profile.of(node.site().family()), sync::stir);
        blocks = new Blocks(inventory);
    }

    /** Reads the state that is not entries, if that is due, and tells whether it does. */
    abstract boolean refresh(Line<S> open);

    abstract CompletableFuture<List<Entry>> readEntries(S session);

    /** Puts the wanted entry in place of each reported one that differs from it in nothing that counts. */
    abstract List<Entry> normalize(List<Entry> reported);

    /** Returns how many changes a stage may have. */
    abstract int stageSize();

    /** Tells whether a change must wait for the switch's other protocol, or for another switch. */
    abstract boolean isHeldBack(Key key);

    /** Sends a stage, and calls {@link #made} or {@link #refused} for each change of it. */
    abstract void send(Line<S> open, List<Change> changes);

    /** Answers a request that has failed or timed out. */
    abstract void lost(String why);

    public Node node() {
        return node;
    }

    public boolean isConnected() {
        return line.isPresent();
    }

    public boolean isKnown() {
        return unknown.isEmpty();
    }

    /** Returns a number that changes whenever the switch may have restarted. It is 0 until the switch is first read. */
    public long epoch() {
        return reads;
    }

    /** Returns the parts that have entries here. */
    public Set<PartId> parts() {
        return inventory.parts();
    }

    /** Tells whether the switch has confirmed that a key is as it should be. */
    public boolean isSettled(Key key) {
        return inventory.isSettled(key);
    }

    /** Tells whether the switch is known, and has confirmed its entries of a part. */
    public boolean holds(PartId part) {
        return isKnown() && inventory.isSettled(part);
    }

    /** Tells whether the switch had an entry when it was last heard from. */
    public boolean held(Key key) {
        return inventory.held(key).isPresent();
    }

    Optional<S> session() {
        return line.map(Line::session);
    }

    boolean isBlocked(Key key) {
        return blocks.at(key).isPresent();
    }

    /** Returns the gravest thing that keeps a part from being as wanted. */
    Optional<Obstacle> obstacle(PartId part) {
        return holds(part) ? Optional.empty()
            : isKnown() && blocks.isEmpty() ? Optional.of(unconfirmed()) : obstacle(inventory.keys(part));
    }

    Optional<Obstacle> obstacle(Stream<Key> keys) {
        if (!isKnown()) {
            return unknown.map(why -> waiting("waiting for switch " + node.name() + ", which " + why));
        }
        return keys.filter(key -> !isSettled(key)).map(key -> blocks.at(key).orElseGet(() -> waitingFor(key)))
            .max(Comparator.comparing(Obstacle::kind));
    }

    /** Returns what is wrong with the switch as a whole. */
    public Optional<Obstacle> obstacle() {
        return unknown.map(why -> waiting("switch " + node.name() + " " + why)).or(blocks::first);
    }

    /** Returns the changes that a read has found, and that someone else has made. */
    Stream<Obstacle> drift() {
        return blocks.all().filter(obstacle -> obstacle.kind() == Obstacle.Kind.DRIFTED);
    }

    private Obstacle waitingFor(Key key) {
        boolean ingress = inventory.wanted(key).filter(item -> item.role() == Item.Role.INGRESS).isPresent();
        return (ingress ? inventory.flowsToRemove().stream().flatMap(Set::stream) : Stream.<Key>empty()).limit(1)
            .flatMap(stuck -> blocks.at(stuck).stream()).findFirst()
            .map(stuck -> new Obstacle(Obstacle.Kind.OBSTRUCTED, node.name(),
                "waiting for an old entry to go: " + stuck.reason()))
            .orElseGet(this::unconfirmed);
    }

    private Obstacle unconfirmed() {
        return waiting("waiting for switch " + node.name() + " to confirm");
    }

    private Obstacle waiting(String reason) {
        return new Obstacle(Obstacle.Kind.WAITING, node.name(), reason);
    }

    void configure(Node value) {
        node = value;
    }

    /** Takes a session, or gives up the one that it has. Either way the switch counts as unread. */
    void use(Optional<S> session, String why) {
        line.ifPresent(Line::close);
        line = session.map(it -> new Line<>(it, scheduler, this::lost, sync::wake));
        forget(why);
    }

    /** Reads the switch. With a repair, the result comes when no more can be sent. */
    CompletableFuture<Findings> read(boolean repair) {
        Reader reader = new Reader(repair, new CompletableFuture<>());
        readers.add(reader);
        if (!isConnected()) {
            failWaiters();
        }
        sync.wake();
        return reader.result;
    }

    /** Makes a request between two stages. The result comes on the engine's thread, and fails with the reason. */
    public <T> CompletableFuture<T> ask(Function<S, CompletableFuture<T>> request) {
        Errand<S, T> errand = new Errand<>(request, new CompletableFuture<>());
        if (isKnown()) {
            errands.add(errand);
            sync.wake();
        } else {
            errand.result.completeExceptionally(unreachable());
        }
        return errand.result;
    }

    void forget(String why) {
        unknown = Optional.of(why);
        inventory.clearBusy();
        blocks.clear();
        failWaiters();
        runIdleTasks();
        stirAll();
    }

    void stirAll() {
        inventory.parts().forEach(sync::stir);
        sync.wake();
    }

    private IllegalStateException unreachable() {
        return new IllegalStateException("switch " + node.name() + " " + unknown.orElseThrow());
    }

    private void failWaiters() {
        List<CompletableFuture<?>> waiting = Stream.<CompletableFuture<?>>concat(readers.stream().map(Reader::result),
            errands.stream().map(Errand::result)).toList();
        readers.clear();
        errands.clear();
        waiting.forEach(result -> result.completeExceptionally(unreachable()));
    }

    private void runIdleTasks() {
        List<Runnable> tasks = List.copyOf(whenIdle);
        whenIdle.clear();
        tasks.forEach(Runnable::run);
    }

    /** Starts the next request, if the line is free and there is one to make. */
    void work() {
        blocks.prune().stream().flatMap(inventory::claimants).forEach(sync::stir);
        if (line.filter(Line::isFree).isEmpty() || refresh(line.get())) {
            return;
        }
        if (!isKnown() || retryDue || !readers.isEmpty()) {
            List<Reader> served = List.copyOf(readers);
            line.get().ask(this::readEntries, entries -> takeEntries(entries, served));
        } else if (!errands.isEmpty()) {
            errands.element().run(line.get(), errands::remove);
        } else {
            sendStage(line.get());
        }
    }

    private void takeEntries(List<Entry> reported, List<Reader> served) {
        boolean repair = !isKnown() || served.stream().anyMatch(Reader::repair);
        Set<Key> expected = Set.copyOf(inventory.differing());
        inventory.load(normalize(reported));
        if (repair) {
            blocks.clear();
        } else if (retryDue) {
            blocks.clear(Obstacle.Kind.REFUSED);
        } else {
            inventory.differing().stream().filter(key -> !expected.contains(key)).forEach(this::noteDrift);
        }
        reads += isKnown() ? 0 : 1;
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

    private void sendStage(Line<S> open) {
        List<Change> stage = new Diff(inventory, key -> isBlocked(key) || isHeldBack(key), sync.gates()::isOpen)
            .nextStage(stageSize());
        if (stage.isEmpty()) {
            open.recovered();
            refusals = blocks.first().isPresent() ? refusals : 0;
            runIdleTasks();
            return;
        }
        Map<Boolean, List<Change>> inTheWay = stage.stream().collect(Collectors.partitioningBy(change ->
            inventory.held(change.entry().key()).filter(entry -> !inventory.isOurs(entry)).isPresent()));
        inTheWay.get(true).forEach(change -> refused(change, "another application's entry is in its place"));
        inTheWay.get(false).forEach(change -> inventory.setBusy(change.entry().key(), true));
        send(open, inTheWay.get(false));
    }

    void made(Change change) {
        inventory.apply(change);
        inventory.setBusy(change.entry().key(), false);
    }

    /** Returns the parts that name an entry, or that have left it behind. */
    Stream<PartId> owners(Entry entry) {
        return Stream.concat(inventory.claimants(entry.key()),
            entry instanceof Flow flow ? Cookies.owner(flow.cookie()).stream() : Stream.empty());
    }

    void refused(Change change, String error) {
        Key key = change.entry().key();
        String reason = "switch " + node.name() + " refused to " + change.operation().name().toLowerCase(Locale.ROOT)
            + " " + key + ": " + error;
        LOG.warn("{}; the entry is {}", reason, change.entry());
        inventory.setBusy(key, false);
        // What is wanted may have changed while the message was on its way.
        if (change.operation() == Change.Operation.DELETE
                || inventory.wanted(key).filter(item -> item.entry().equals(change.entry())).isPresent()) {
            blocks.add(key, new Obstacle(Obstacle.Kind.REFUSED, node.name(), reason));
        }
        owners(change.entry()).forEach(sync::stir);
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
