package org.sptn.impl.sync;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Meter;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.SwitchSession;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Site;

/** Keeps the flows, groups, meters and table rows of a switch, and knows the state of its ports. */
public final class OpenFlowKeeper extends Keeper<SwitchSession> {
    private static final Logger LOG = LoggerFactory.getLogger(OpenFlowKeeper.class);
    /** Finds a port status that was lost, and a switch that has stopped answering. */
    private static final Duration PORT_POLL = Duration.ofSeconds(10);
    /**
     * With all their rows, well below openflowplugin's quota of open requests, and few enough to let reads in between.
     */
    private static final int STAGE = 500;
    private static final String OFFLINE = "is offline";

    private final Roundings roundings;
    private Map<Long, Boolean> ports = Map.of();
    private boolean portsStale;
    private Runnable cancelPoll = () -> { };

    OpenFlowKeeper(Node node, Scheduler scheduler, Roundings roundings, Sync sync) {
        super(node, scheduler, sync, OFFLINE);
        this.roundings = roundings;
    }

    /** Returns whether a port is up, if that is known. One that the switch lacks is down. */
    Optional<Boolean> isUp(int port) {
        return ports.isEmpty() && !isKnown() ? Optional.empty() : Optional.of(ports.getOrDefault((long) port, false));
    }

    /** Has the switch run actions on a frame, unless it is not known. */
    public void emit(Action action, byte[] frame) {
        session().filter(any -> isKnown()).ifPresent(open -> open.emit(List.of(action), frame));
    }

    /** Returns the ports that are up, and that a link or a service could use. */
    public Stream<Integer> upPorts() {
        return ports.entrySet().stream().filter(port -> port.getValue() && port.getKey() <= 0xFFFF)
            .map(port -> port.getKey().intValue());
    }

    /** Returns the ports that the switch reports as down. */
    public Stream<Integer> downPorts() {
        return ports.entrySet().stream().filter(port -> !port.getValue()).map(port -> port.getKey().intValue());
    }

    @Override
    void configure(Node value) {
        boolean sameEncoding = value.experimenter().equals(node().experimenter());
        super.configure(value);
        session().filter(any -> !sameEncoding).ifPresent(this::connect);
    }

    void connect(SwitchSession session) {
        use(Optional.of(session), "is being read");
    }

    void disconnect() {
        cancelPoll.run();
        use(Optional.empty(), OFFLINE);
    }

    void portsChanged() {
        portsStale = true;
        sync.wake();
    }

    @Override
    void lost(String why) {
        LOG.warn("Switch {} {}", node().name(), why);
        forget(why);
    }

    @Override
    void forget(String why) {
        ports = Map.of();
        portsStale = true;
        super.forget(why);
    }

    /** The queues wait for this session, though they are the other keeper's. */
    @Override
    void stirAll() {
        super.stirAll();
        sync.config(node().site().datapath()).ifPresent(Keeper::stirAll);
    }

    @Override
    boolean refresh(Line<SwitchSession> open) {
        if (!portsStale) {
            return false;
        }
        portsStale = false;
        open.ask(SwitchSession::readPorts, states -> {
            Map<Long, Boolean> before = ports;
            ports = states;
            sync.stirPorts(node().name(), Stream.concat(before.keySet().stream(), states.keySet().stream())
                .filter(port -> !Objects.equals(before.get(port), states.get(port))));
            cancelPoll.run();
            cancelPoll = scheduler.after(PORT_POLL, this::portsChanged);
        });
        return true;
    }

    @Override
    CompletableFuture<List<Entry>> readEntries(SwitchSession session) {
        Experimenter experimenter = node().experimenter();
        return session.read(experimenter).thenCompose(entries -> Profile.of(node().site().family()).tables().stream()
            .map(table -> session.readRows(experimenter, table).thenApply(Rows::blocks))
            .reduce(CompletableFuture.completedFuture(entries), (first, second) -> first.thenCombine(second,
                (some, more) -> Stream.concat(some.stream(), more.stream()).toList())));
    }

    @Override
    List<Entry> normalize(List<Entry> reported) {
        Site site = node().site();
        return roundings.normalize(site.datapath(), Profile.of(site.family()).withoutCopies(reported), inventory);
    }

    @Override
    int stageSize() {
        return STAGE;
    }

    /** A flow stays until the OAM of its part has stopped. */
    @Override
    boolean isHeldBack(Key key) {
        return inventory.isToRemove(key)
            && owners(inventory.held(key).orElseThrow()).anyMatch(sync.gates()::isStoppingOam);
    }

    @Override
    void send(Line<SwitchSession> open, List<Change> changes) {
        Rows rows = new Rows(changes, inventory);
        open.ask(session -> rows.send(stage -> session.send(node().experimenter(), stage)), errors -> {
            errors.forEach(this::refused);
            if (errors.keySet().stream().anyMatch(change -> change.operation() == Change.Operation.DELETE)) {
                stirAll();
            }
            confirm(open,
                changes.stream().filter(change -> errors.isEmpty() || !errors.containsKey(change)).iterator());
        });
    }

    /** Records changes as made. The first meter with given rates is read back, to learn how the switch rounds. */
    private void confirm(Line<SwitchSession> open, Iterator<Change> changes) {
        DatapathId datapath = node().site().datapath();
        while (changes.hasNext()) {
            Change change = changes.next();
            if (change.operation() != Change.Operation.DELETE && change.entry() instanceof Meter meter
                    && !roundings.isKnown(datapath, meter)) {
                open.ask(session -> session.readMeter(node().experimenter(), meter.key()), held -> {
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
}
