package org.sptn.impl.engine;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.SwitchSession;
import org.sptn.api.session.SwitchSessions;
import org.sptn.impl.alarm.Alarms;
import org.sptn.impl.hosted.Host;
import org.sptn.impl.inspect.Inspector;
import org.sptn.impl.inspect.Patrol;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.oam.Lookout;
import org.sptn.impl.oam.Tools;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.plan.Admission;
import org.sptn.impl.plan.Conditions;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.Cable;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.stats.Statistics;
import org.sptn.impl.sync.Obstacle;
import org.sptn.impl.sync.Roundings;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/** The controller. Its public methods may be called on any thread. */
public final class Engine implements SwitchSessions.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

    /** A commit that has been admitted. Until one of these is called, nothing else can take what it needs. */
    public interface Ticket {
        /** Carries the commit out. The result completes when no state from before it can be read any more. */
        CompletableFuture<Void> commit();

        void abort();
    }

    private final Scheduler scheduler;
    private final Sync sync;
    private final Journal journal;
    private final Board board;
    private final LinkWatch links;
    private final Turnstile turnstile;
    private final Alarms alarms;
    private final Statistics statistics;
    private final Host host;
    private final Patrol patrol;
    private final Map<String, Trouble> troubles = new HashMap<>();
    /** The services and parts to look at in the next step. */
    private final Set<String> stirred = new LinkedHashSet<>();
    private final Set<PartId> stirredParts = new LinkedHashSet<>();
    /** The services that wait for room or for a link. */
    private final Set<String> needy = new LinkedHashSet<>();
    private Conditions conditions = Conditions.CALM;
    private Plan plan;
    private boolean stepDue;
    private boolean cablesStale;

    /** Makes an engine on the stored placements. It sends nothing until {@link #start} has given it the intents. */
    public Engine(Stored stored, Outputs outputs, ConfigConnector connector, Scheduler scheduler) {
        this.scheduler = scheduler;
        plan = Plan.of(present(stored.tunnels()).values(), present(stored.pairs()).values(),
            present(stored.circuits()).values(), stored.ports().keySet());
        Roundings roundings = new Roundings(present(stored.roundings()));
        sync = new Sync(scheduler, roundings, connector, this::wake);
        journal = new Journal(plan, outputs, roundings, sync, scheduler, this::wake);
        board = new Board(outputs, scheduler);
        links = new LinkWatch(scheduler, link -> {
            stirred.addAll(plan.servicesOn(link));
            stirred.addAll(needy);
            wake();
        });
        turnstile = new Turnstile(scheduler, this::wake);
        host = new Host(sync, scheduler, this::plan, link -> conditions.down().contains(link), tunnel -> {
            plan.users(PartId.tunnel(tunnel)).map(Circuit::service).forEach(stirred::add);
            stir(PartId.tunnel(tunnel));
        }, () -> {
            cablesStale = true;
            wake();
        });
        alarms = new Alarms(sync, host, scheduler, link -> links.state(plan, link), board.alarms, board::announce,
            this::wake);
        statistics = new Statistics(sync, scheduler, this::plan, board.serviceCounts, board.tunnelCounts,
            board.portCounts, this::wake);
        patrol = new Patrol(sync, scheduler, this::inspector);
    }

    private static <K, V> Map<K, V> present(Map<K, Optional<V>> values) {
        return values.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, it -> it.getValue().orElseThrow()));
    }

    /** Takes up the whole configuration. It is called once, before anything else. */
    public CompletableFuture<Void> start(Network network, Collection<Service> services) {
        return call(() -> {
            Map<String, Optional<Service>> all = new HashMap<>();
            plan.circuits().values().forEach(circuit -> all.put(circuit.service(), Optional.empty()));
            services.forEach(service -> all.put(service.name(), Optional.of(service)));
            Edit edit = new Edit(Optional.of(network), all);
            return adopt(force(edit), edit);
        });
    }

    /** Ends the OF-CONFIG sessions. Nothing else may be called afterwards. */
    public CompletableFuture<Void> stop() {
        return CompletableFuture.runAsync(sync::hangUp, scheduler);
    }

    /** Checks a commit. The result fails with a {@link Refusal} if the network cannot carry it. */
    public CompletableFuture<Ticket> admit(Edit edit) {
        CompletableFuture<Ticket> result = new CompletableFuture<>();
        scheduler.execute(() -> turnstile.enter(leave -> CompletableFuture.completedFuture(plan)
            .thenApply(base -> ticket(edit, base, Admission.admit(base, edit, conditions), leave))
            .whenComplete((ticket, error) -> {
                if (error == null) {
                    result.complete(ticket);
                } else {
                    leave.run();
                    result.completeExceptionally(error);
                }
            })));
        return result;
    }

    private Ticket ticket(Edit edit, Plan base, Plan admitted, Runnable leave) {
        return new Ticket() {
            @Override
            public CompletableFuture<Void> commit() {
                return call(() -> {
                    // The plan changes under a ticket only if its turn has timed out.
                    Plan next = plan == base ? admitted : force(edit);
                    leave.run();
                    edit.services().keySet().stream().filter(name -> !plan.services().containsKey(name))
                        .forEach(board.stopwatch::start);
                    return adopt(next, edit);
                });
            }

            @Override
            public void abort() {
                scheduler.execute(leave);
            }
        };
    }

    private Plan force(Edit edit) {
        return Admission.force(plan, edit, conditions,
            refusal -> LOG.warn("The configuration cannot be carried out in full: {}", refusal.getMessage()));
    }

    private CompletableFuture<Void> adopt(Plan next, Edit edit) {
        Network before = plan.network();
        plan = next;
        for (String name : edit.services().keySet()) {
            Optional.ofNullable(troubles.remove(name)).ifPresent(Trouble::cancelTimers);
            stirred.add(name);
        }
        if (edit.network().isPresent()) {
            plan.network().links().values().stream().filter(Link::maintenance)
                .forEach(link -> stirred.addAll(plan.servicesOn(link.name())));
            plan.circuits().values().stream().filter(circuit -> circuit.route().filter(Route::onProtection).isPresent())
                .forEach(circuit -> stirred.add(circuit.service()));
            // Their entries, or what their alarms mean, may have changed.
            plan.touched().stream().flatMap(plan::users).map(Circuit::service).forEach(stirred::add);
            if (!before.policies().alarms().codes().equals(plan.network().policies().alarms().codes())) {
                stirred.addAll(plan.services().keySet());
            }
            if (!before.policies().probing().equals(plan.network().policies().probing())) {
                plan.tunnels().keySet().forEach(host.checker()::track);
            }
            statistics.setInterval(plan.network().policies().statistics());
            patrol.setInterval(plan.network().policies().audit());
            host.discovery().configure(plan.network());
            cablesStale = true;
        }
        stirredParts.addAll(plan.touched());
        stirred.addAll(needy);
        return step();
    }

    public Orders orders() {
        return new Orders(this, scheduler);
    }

    /** Changes the placement of a service between two commits. The result tells whether there was a change. */
    CompletableFuture<Boolean> amend(String name, BiFunction<Plan, Conditions, Plan> change) {
        CompletableFuture<Runnable> turn = new CompletableFuture<>();
        CompletableFuture<Boolean> result = turn.thenCompose(leave -> {
            leave.run();
            if (!plan.services().containsKey(name)) {
                throw new Refusal(Refusal.Kind.INVALID, "there is no service " + name);
            }
            Plan next = change.apply(plan, conditions);
            boolean changed = next != plan;
            return adopt(next, new Edit(Optional.empty(), Map.of(name, Optional.of(plan.services().get(name)))))
                .thenApply(visible -> changed);
        });
        scheduler.execute(() -> turnstile.enter(turn::complete));
        return result;
    }

    /** Runs an inspection on the engine's thread. */
    public <T> CompletableFuture<T> inspect(Function<Inspector, CompletableFuture<T>> inspection) {
        return call(() -> inspection.apply(inspector()));
    }

    private Inspector inspector() {
        return new Inspector(plan, conditions, sync, host.loopbacks(), scheduler);
    }

    /** Does something to the alarm list. The result comes when the list shows it. */
    public <T> CompletableFuture<T> alarms(Function<Alarms, T> action) {
        return call(() -> {
            T result = action.apply(alarms);
            return board.flush().thenApply(visible -> result);
        });
    }

    public CompletableFuture<Void> setPassword(String node, String password) {
        return call(() -> sync.setPassword(Optional.ofNullable(plan.network().nodes().get(node))
            .orElseThrow(() -> new Refusal(Refusal.Kind.INVALID, "there is no node " + node)), password));
    }

    /** Returns the state of a service, once clients can read it. */
    CompletableFuture<ServiceState> visibleState(String name) {
        return call(this::step).thenApply(visible -> board.service(name)
            .orElseThrow(() -> new IllegalStateException("service " + name + " was deleted meanwhile")));
    }

    // These four are for the engine's thread only.

    Plan plan() {
        return plan;
    }

    Lookout lookout() {
        return new Lookout(sync, plan.network().policies().alarms());
    }

    Health health() {
        return new Health(sync, journal, conditions, lookout(), host.checker());
    }

    Tools tools() {
        return new Tools(sync, scheduler);
    }

    @Override
    public void connected(SwitchSession session) {
        scheduler.execute(() -> sync.connected(session));
    }

    @Override
    public void disconnected(SwitchSession session) {
        host.forget(session.datapathId());
        scheduler.execute(() -> sync.disconnected(session));
    }

    @Override
    public void portsChanged(SwitchSession session) {
        scheduler.execute(() -> sync.portsChanged(session));
    }

    @Override
    public void frameReceived(SwitchSession session, long port, byte[] frame) {
        host.receive(session.datapathId(), port, frame);
    }

    private <T> CompletableFuture<T> call(Supplier<CompletableFuture<T>> task) {
        return CompletableFuture.supplyAsync(task, scheduler).thenCompose(result -> result);
    }

    private void wake() {
        if (!stepDue) {
            stepDue = true;
            scheduler.execute(() -> {
                stepDue = false;
                step();
            });
        }
    }

    /** Looks at all that has been stirred, then stores, sends and publishes what follows from it. */
    private CompletableFuture<Void> step() {
        takeNews();
        // While a commit is open, the plan that it was checked against must stand. The truth is still told.
        boolean frozen = turnstile.isHeld();
        List<String> names = List.copyOf(stirred);
        if (!frozen) {
            stirred.clear();
            tendParts();
        }
        if (!names.isEmpty()) {
            Review review = new Review(plan.network(), conditions, links.failed(),
                health(), scheduler, this::stir);
            names.forEach(name -> review(review, name, frozen));
        }
        board.nodes.setAll(plan.network().nodes(), this::state);
        board.links.setAll(plan.network().links(), link -> links.state(plan, link.name()));
        if (cablesStale) {
            cablesStale = false;
            showCables();
        }
        alarms.update(plan);
        if (!frozen) {
            plan = journal.flush(plan);
        }
        sync.work();
        board.setPending(sync.pendingChanges() + journal.backlog(plan));
        return board.flush();
    }

    private void showCables() {
        Map<Cable, String> configured = plan.network().links().values().stream()
            .collect(toMap(link -> Cable.of(link.a(), link.z()), Link::name));
        board.cables.setAll(host.discovery().cables().entrySet().stream()
            .map(ends -> Cable.of(ends.getKey(), ends.getValue())).distinct()
            .collect(toMap(cable -> cable, cable -> cable)), cable -> Optional.ofNullable(configured.get(cable)));
    }

    private void takeNews() {
        Sync.News news = sync.takeNews();
        host.discovery().portsChanged(news.ports());
        links.update(plan.network(), news.parts(), sync, lookout(), host.discovery());
        Conditions before = conditions;
        conditions = new Conditions(links.down(), links.untrusted(), plan.network().nodes().values().stream()
            .filter(node -> !sync.isKnown(node)).map(Node::name).collect(toSet()));
        if (!conditions.equals(before)) {
            stirred.addAll(needy);
        }
        news.ports().forEach(port -> stirred.addAll(plan.servicesAt(port).values()));
        stirredParts.addAll(news.parts());
        for (PartId part : news.parts()) {
            plan.users(part).map(Circuit::service).forEach(stirred::add);
            if (part.kind() == PartId.Kind.TUNNEL) {
                host.checker().track(part.number());
            } else if (part.kind() == PartId.Kind.PORT) {
                plan.network().nodes().values().stream()
                    .filter(node -> node.site().datapath().value() == part.datapath())
                    .forEach(node -> stirred.addAll(plan.servicesAt(new Port(node.name(), part.number())).values()));
            }
        }
    }

    /** Releases the parts that have gone from the switches, and closes or opens the ends of tunnels that leak. */
    private void tendParts() {
        List<PartId> parts = List.copyOf(stirredParts);
        stirredParts.removeIf(part -> !journal.isStoring(part));
        for (PartId part : parts) {
            if (plan.isObsolete(part) && !journal.isStoring(part) && sync.isGone(part)) {
                statistics.forget(part, plan.users(part).findAny());
                // A pair holds its tunnels.
                plan.entries(part).filter(any -> part.kind() == PartId.Kind.PAIR)
                    .ifPresent(pair -> pair.paths().forEach(this::stir));
                plan = plan.without(part);
                needy.forEach(this::stir);
            } else if (part.kind() == PartId.Kind.TUNNEL && plan.tunnels().containsKey(part.number())) {
                plan = plan.suppressing(part.number(), host.checker().suppressed(plan.tunnels().get(part.number())));
            }
        }
    }

    private void review(Review review, String name, boolean frozen) {
        Service service = plan.services().get(name);
        if (service == null) {
            needy.remove(name);
            board.setService(name, Optional.empty());
            return;
        }
        Trouble trouble = troubles.computeIfAbsent(name, any -> new Trouble());
        if (!frozen) {
            Optional<Circuit> before = plan.circuitOf(name);
            plan = review.tend(plan, service, trouble);
            if (before.filter(Circuit::isMoving).isPresent() && !before.equals(plan.circuitOf(name))) {
                // A move has ended, and its old route is free.
                needy.forEach(this::stir);
            }
            before.stream().flatMap(circuit -> circuit.routes().stream()).flatMap(route -> route.parts().stream())
                .filter(plan::isObsolete).forEach(this::stir);
        }
        board.setService(name, Optional.of(review.state(plan, service, trouble)));
        if (trouble.unmet.isPresent()) {
            needy.add(name);
        } else {
            needy.remove(name);
        }
        if (trouble.isEmpty() && trouble.failures == 0 && trouble.drained.isEmpty()) {
            troubles.remove(name);
        }
    }

    private void stir(String service) {
        stirred.add(service);
        wake();
    }

    private void stir(PartId part) {
        stirredParts.add(part);
        wake();
    }

    private NodeState state(Node node) {
        Optional<Obstacle> obstacle = sync.obstacle(node);
        NodeState.Status trouble = obstacle.filter(Obstacle::isFault).isPresent() ? NodeState.Status.FAULTY
            : sync.isConnected(node) ? NodeState.Status.SYNCHRONIZING : NodeState.Status.OFFLINE;
        return new NodeState(obstacle.isEmpty() ? NodeState.Status.READY : trouble, obstacle.map(Obstacle::reason));
    }
}
