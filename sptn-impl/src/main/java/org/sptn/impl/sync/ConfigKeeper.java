package org.sptn.impl.sync;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.ConfigSession;
import org.sptn.impl.compile.Item;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.PartId;

/** Keeps the OF-CONFIG objects and the queues of a switch, and knows its alarms and what its protection groups do. */
public final class ConfigKeeper extends Keeper<ConfigSession> {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigKeeper.class);
    /** Finds a notification that was lost, and a switch that has stopped answering. */
    private static final Duration STATUS_POLL = Duration.ofSeconds(10);
    private static final int STAGE = 200;
    /** How many notifications may wait. More are dropped, and the status is read in their place. */
    private static final int BACKLOG = 10_000;
    private static final String OVER = " over OF-CONFIG";

    private final ConfigConnector connector;
    private final OpenFlowKeeper openFlow;
    private final Map<String, Map<Long, ConfigSession.Alarm>> alarms = new LinkedHashMap<>();
    private final Map<String, ConfigSession.Selector> selectors = new HashMap<>();
    private final WarmUp warmUp;
    /** The resources into which a tool has merged something of its own. */
    private final Set<Key> lent = new HashSet<>();
    private Node.OfConfig address;
    /** Stands for the attempt to log in, and then for its session. What finds another here is from one given up. */
    private Optional<Object> call = Optional.empty();
    private boolean statusStale;
    private int failures;
    private Runnable cancelTimer = () -> { };

    ConfigKeeper(OpenFlowKeeper openFlow, ConfigConnector connector) {
        super(openFlow.node(), openFlow.scheduler, openFlow.sync, "is being logged in to" + OVER);
        this.openFlow = openFlow;
        this.connector = connector;
        warmUp = new WarmUp(scheduler, this::readStatus, this::isPartAlarmed, key -> inventory.setBusy(key, false));
        address = openFlow.node().ofConfig().orElseThrow();
    }

    /** Returns the alarms by resource-id. While the switch is not known, they are those that it last reported. */
    public Map<String, Map<Long, ConfigSession.Alarm>> alarms() {
        return Collections.unmodifiableMap(alarms);
    }

    public Optional<ConfigSession.Selector> selector(Resource.Id group) {
        return Optional.ofNullable(selectors.get(group.name())).filter(any -> isKnown());
    }

    /** Returns the part that wants a resource, if one does. */
    public Optional<PartId> owner(String resource) {
        return ids(resource).flatMap(id -> inventory.wanters(id)).findAny();
    }

    private static Stream<Resource.Id> ids(String resource) {
        return Stream.of(Resource.Kind.values()).map(kind -> new Resource.Id(kind, resource));
    }

    /** Returns the liveness ports that the switch's protection groups have taken down. */
    public Set<Long> deadPorts() {
        return inventory.held().stream().filter(Resource.class::isInstance).map(Resource.class::cast)
            .filter(group -> selector(group.key()).filter(ConfigSession.Selector::onProtection).isPresent())
            .flatMap(group -> group.tree().all("mlp-head-end-config"))
            .filter(side -> side.text("role").equals(Optional.of("working")))
            .flatMap(side -> side.number("liveness-logical-port").stream()).collect(toSet());
    }

    /** Lets a tool merge into a resource, unless another is doing so. */
    public boolean lend(Resource.Id key) {
        return lent.add(key);
    }

    /** Puts a resource back as it is wanted. If that fails, the next read finds the difference. */
    public CompletableFuture<Void> takeBack(Resource.Id key) {
        return ask(session -> session.send(inventory.wanted(key).filter(any -> !inventory.differing().contains(key))
            .stream().map(item -> new Change(Change.Operation.MODIFY, item.entry())).toList()))
            .handle((errors, error) -> {
                lent.remove(key);
                return null;
            });
    }

    @Override
    void configure(Node value) {
        super.configure(value);
        value.ofConfig().filter(next -> !next.equals(address)).ifPresent(next -> {
            address = next;
            hangUp("is being logged in to" + OVER);
            redial();
        });
    }

    /** Tries to log in now, unless it is logged in. An attempt under way is given up, since it may be in vain. */
    void redial() {
        if (!isConnected()) {
            failures = 0;
            dial();
        }
    }

    private void dial() {
        cancelTimer.run();
        Listener listener = new Listener();
        call = Optional.of(listener);
        Site site = node().site();
        connector.open(new ConfigConnector.Target(site.node(), site.datapath(), address.address(), address.port(),
            address.username()), listener).whenCompleteAsync((session, error) -> {
                if (!listener.isCurrent()) {
                    Optional.ofNullable(session).ifPresent(ConfigSession::close);
                } else if (error != null) {
                    listener.end(Line.message(error));
                } else {
                    use(Optional.of(session), "is being read" + OVER);
                }
            }, scheduler);
    }

    void hangUp(String why) {
        cancelTimer.run();
        call = Optional.empty();
        session().ifPresent(ConfigSession::close);
        use(Optional.empty(), why);
    }

    private void retry(String why) {
        if (failures == 0) {
            LOG.warn("Switch {} {}", node().name(), why);
        }
        hangUp(why);
        cancelTimer = scheduler.after(Scheduler.backOff(++failures), this::dial);
    }

    @Override
    void lost(String why) {
        retry(why.replaceFirst("^[^:]*", "$0" + OVER));
    }

    @Override
    void forget(String why) {
        statusStale = true;
        warmUp.clear();
        lent.clear();
        super.forget(why);
    }

    @Override
    boolean refresh(Line<ConfigSession> open) {
        if (!statusStale) {
            return false;
        }
        statusStale = false;
        Runnable confirm = warmUp.reading();
        open.ask(ConfigSession::readStatus, status -> {
            Stream.concat(List.copyOf(alarms.keySet()).stream(), status.alarms().keySet().stream()).forEach(resource ->
                setAlarms(resource, status.alarms().getOrDefault(resource, List.of()).stream()));
            Stream.concat(List.copyOf(selectors.keySet()).stream(), status.selectors().keySet().stream())
                .forEach(resource -> setSelector(resource, Optional.ofNullable(status.selectors().get(resource))));
            confirm.run();
            failures = isKnown() ? 0 : failures;
            cancelTimer.run();
            cancelTimer = scheduler.after(STATUS_POLL, this::readStatus);
        });
        return true;
    }

    private void readStatus() {
        statusStale = true;
        sync.wake();
    }

    private void setAlarms(String resource, Stream<ConfigSession.Alarm> standing) {
        Map<Long, ConfigSession.Alarm> next = new TreeMap<>();
        standing.forEach(alarm -> next.put(alarm.code(), alarm));
        Map<Long, ConfigSession.Alarm> before = next.isEmpty() ? alarms.remove(resource) : alarms.put(resource, next);
        if (!next.equals(requireNonNullElse(before, Map.of()))) {
            stir(resource);
        }
    }

    private void setSelector(String resource, Optional<ConfigSession.Selector> next) {
        ConfigSession.Selector before = next.isEmpty() ? selectors.remove(resource)
            : selectors.put(resource, next.get());
        if (!next.equals(Optional.ofNullable(before))) {
            stir(resource);
        }
    }

    private void stir(String resource) {
        owner(resource).ifPresent(sync::stir);
        sync.wake();
    }

    @Override
    CompletableFuture<List<Entry>> readEntries(ConfigSession session) {
        return session.read();
    }

    @Override
    List<Entry> normalize(List<Entry> reported) {
        return reported.stream().map(entry -> entry instanceof Resource held
            && inventory.wanted(held.key()).map(Item::entry).orElse(null) instanceof Resource wanted
            && (lent.contains(held.key()) || isAsWanted(held.tree(), wanted.tree())) ? wanted : entry).toList();
    }

    /**
     * A switch may add leaves of its own. A tool that was left behind counts, or the next run would read its results.
     */
    private static boolean isAsWanted(Tree held, Tree wanted) {
        return held.covers(wanted) && Stream.of("LB", "TST").allMatch(tool -> held.all("Local_MEP", tool).count() == 0);
    }

    @Override
    int stageSize() {
        return STAGE;
    }

    /** A queue is read here, but set by OpenFlow messages. */
    @Override
    boolean isHeldBack(Key key) {
        return key instanceof QueueSetting.Id && !openFlow.isKnown();
    }

    /** Tells whether it has maintenance points to remove, and can. */
    boolean isStoppingOam() {
        return isKnown() && inventory.unused().stream()
            .anyMatch(key -> key instanceof Resource.Id id && id.isOwn() && !isBlocked(key));
    }

    @Override
    void send(Line<ConfigSession> open, List<Change> changes) {
        Map<Boolean, List<Change>> queues = changes.stream()
            .collect(Collectors.partitioningBy(change -> change.entry() instanceof QueueSetting));
        open.ask(session -> session.send(queues.get(false)).thenCombine(sendQueues(queues.get(true)), List::of),
            errors -> {
            WarmUp.Round round = warmUp.start();
            for (Change change : changes) {
                errors.stream().filter(some -> !some.isEmpty()).flatMap(some -> Stream.ofNullable(some.get(change)))
                    .findAny().ifPresentOrElse(error -> refused(change, error), () -> warm(change, round));
            }
        });
    }

    private boolean isPartAlarmed(Key key) {
        return inventory.claimants(key).flatMap(part -> sync.program(part).stream())
            .flatMap(program -> program.points().stream()).anyMatch(point -> sync.config(point.datapath())
                .filter(keeper -> keeper.alarms.containsKey(point.resource().key().name())).isPresent());
    }

    private CompletableFuture<Map<Change, String>> sendQueues(List<Change> changes) {
        return changes.isEmpty() ? CompletableFuture.completedFuture(Map.of())
            : openFlow.session().orElseThrow().send(node().experimenter(), changes);
    }

    private void warm(Change change, WarmUp.Round round) {
        Key key = change.entry().key();
        if (change.operation() != Change.Operation.DELETE && key instanceof Resource.Id id && id.isOwn()) {
            round.add(key, change.operation() == Change.Operation.ADD);
            inventory.apply(change);
        } else {
            warmUp.remove(key);
            made(change);
        }
    }

    /** Brings what one session says to the engine's thread. */
    private final class Listener implements ConfigSession.Listener {
        private final AtomicInteger waiting = new AtomicInteger();
        private final AtomicBoolean overrun = new AtomicBoolean();

        private void notified(Runnable task) {
            if (waiting.get() < BACKLOG) {
                waiting.incrementAndGet();
                later(() -> {
                    waiting.decrementAndGet();
                    task.run();
                });
            } else if (overrun.compareAndSet(false, true)) {
                later(() -> {
                    overrun.set(false);
                    readStatus();
                });
            }
        }

        boolean isCurrent() {
            return call.equals(Optional.of(this));
        }

        private void later(Runnable task) {
            scheduler.execute(() -> {
                if (isCurrent()) {
                    task.run();
                }
            });
        }

        @Override
        public void alarm(String resource, ConfigSession.Alarm alarm, boolean occurred) {
            notified(() -> setAlarms(resource, Stream.concat(alarms.getOrDefault(resource, Map.of()).values().stream()
                .filter(old -> old.code() != alarm.code()), Stream.of(alarm).filter(any -> occurred))));
        }

        @Override
        public void selected(String resource, ConfigSession.Selector selector) {
            notified(() -> setSelector(resource, Optional.of(selector)));
        }

        @Override
        public void closed(String why) {
            later(() -> end(why));
        }

        void end(String why) {
            retry("cannot be reached" + OVER + ": " + why);
        }
    }
}
