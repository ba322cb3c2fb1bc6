package org.sptn.impl.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.Cable;
import org.sptn.impl.state.Counts;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.Section;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.state.StateUpdate;
import org.sptn.impl.state.Work;
import org.sptn.impl.sync.Scheduler;

/** Publishes the states that have changed. While a write is under way, later ones are gathered into the next. */
final class Board {
    final Section<String, NodeState> nodes = new Section<>();
    final Section<String, LinkState> links = new Section<>();
    final Section<Alarm.Id, Alarm> alarms = new Section<>();
    final Section<String, Counts.OfService> serviceCounts = new Section<>();
    final Section<Integer, Counts.OfTunnel> tunnelCounts = new Section<>();
    final Section<String, List<Counts.OfPort>> portCounts = new Section<>();
    final Section<Cable, Optional<String>> cables = new Section<>();
    private final Section<String, ServiceState> services = new Section<>();
    /** The side that each level of each service was last known to be on. */
    private final Map<List<?>, Boolean> sides = new HashMap<>();
    private final List<Event> events = new ArrayList<>();
    final Stopwatch stopwatch;
    private final Section<Boolean, Work> work = new Section<>();
    private final Outputs outputs;
    private final Writer writer;
    private CompletableFuture<Void> nextWrite = new CompletableFuture<>();

    Board(Outputs outputs, Scheduler scheduler) {
        this.outputs = outputs;
        stopwatch = new Stopwatch(scheduler);
        writer = new Writer(scheduler, "the state");
    }

    Optional<ServiceState> service(String name) {
        return services.get(name);
    }

    void setService(String name, Optional<ServiceState> state) {
        for (Protection.Level level : Protection.Level.values()) {
            List<?> key = List.of(name, level);
            if (state.flatMap(it -> it.placement().protection()).isEmpty()) {
                sides.remove(key);
            }
            state.flatMap(it -> it.isOnProtection(level)).ifPresent(side -> {
                if (Boolean.valueOf(!side).equals(sides.put(key, side))) {
                    announce(new Event.Switched(name, level, side, Optional.ofNullable(state.get().groups().get(level))
                        .map(group -> group.selector().request())));
                }
            });
        }
        if (!services.get(name).map(ServiceState::status).equals(state.map(ServiceState::status))) {
            announce(new Event.StatusChanged(name, state));
        }
        services.set(name, state);
        stopwatch.note(name, state);
    }

    void setPending(long changes) {
        work.set(true, Optional.of(stopwatch.read(changes)));
    }

    void announce(Event event) {
        events.add(event);
    }

    /** Returns what completes once all that has been set so far is visible. */
    CompletableFuture<Void> flush() {
        CompletableFuture<Void> visible = nextWrite;
        if (writer.isBusy()) {
            return visible;
        }
        nextWrite = new CompletableFuture<>();
        Map<String, ServiceState> overlays = services.takeChangesIf(ServiceState::overlays);
        Map<String, Optional<ServiceState>> changedServices = services.takeChanges();
        Map<String, Optional<NodeState>> changedNodes = nodes.takeChanges();
        StateUpdate update = new StateUpdate(changedServices, overlays, changedNodes, links.takeChanges(),
            alarms.takeChanges(), serviceCounts.takeChanges(changedServices),
            tunnelCounts.takeChanges(), portCounts.takeChanges(changedNodes), cables.takeChanges(),
            work.takeChanges().getOrDefault(true, Optional.empty()), List.copyOf(events));
        events.clear();
        if (update.isEmpty()) {
            visible.complete(null);
        } else {
            writer.write(() -> outputs.publish(update), () -> {
                visible.complete(null);
                flush();
            });
        }
        return visible;
    }
}
