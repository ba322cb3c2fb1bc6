package org.sptn.impl.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.state.StateUpdate;
import org.sptn.impl.sync.Scheduler;

/** Publishes the states that have changed. While a write is under way, later ones are gathered into the next. */
final class Board {
    /** The states of one kind of thing. */
    static final class Section<T> {
        private final Map<String, T> current = new HashMap<>();
        private final Map<String, Optional<T>> changed = new HashMap<>();

        void set(String name, Optional<T> state) {
            T before = state.isPresent() ? current.put(name, state.get()) : current.remove(name);
            if (!Objects.equals(before, state.orElse(null))) {
                changed.put(name, state);
            }
        }

        /** Sets the state of each of the things, and removes all others. */
        <V> void setAll(Map<String, V> things, Function<V, T> state) {
            List.copyOf(current.keySet()).stream().filter(name -> !things.containsKey(name))
                .forEach(name -> set(name, Optional.empty()));
            things.forEach((name, thing) -> set(name, Optional.of(state.apply(thing))));
        }
    }

    final Section<ServiceState> services = new Section<>();
    final Section<NodeState> nodes = new Section<>();
    final Section<LinkState> links = new Section<>();

    private final Outputs outputs;
    private final Writer writer;
    private CompletableFuture<Void> nextWrite = new CompletableFuture<>();

    Board(Outputs outputs, Scheduler scheduler) {
        this.outputs = outputs;
        writer = new Writer(scheduler, "the state");
    }

    /** Returns what completes once all that has been set so far is visible. */
    CompletableFuture<Void> flush() {
        CompletableFuture<Void> visible = nextWrite;
        if (writer.isBusy()) {
            return visible;
        }
        nextWrite = new CompletableFuture<>();
        StateUpdate update = new StateUpdate(services.changed, nodes.changed, links.changed);
        Stream.of(services, nodes, links).forEach(section -> section.changed.clear());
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
