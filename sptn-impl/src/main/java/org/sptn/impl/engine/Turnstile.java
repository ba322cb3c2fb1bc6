package org.sptn.impl.engine;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.sptn.impl.sync.Scheduler;

/**
 * Lets one commit at a time be between its check and its outcome. The datastore checks the next commit before it has
 * finished with the last, and of two that want one resource, the second must see the first.
 */
final class Turnstile {
    /** The datastore gives up on a check after 5 s, and then tells nobody. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Scheduler scheduler;
    private final Runnable onOpen;
    private final Deque<Consumer<Runnable>> waiting = new ArrayDeque<>();
    private Optional<Object> holder = Optional.empty();

    Turnstile(Scheduler scheduler, Runnable onOpen) {
        this.scheduler = scheduler;
        this.onOpen = onOpen;
    }

    boolean isHeld() {
        return holder.isPresent();
    }

    /** Runs the task when its turn comes. It gets what ends its turn. */
    void enter(Consumer<Runnable> task) {
        waiting.add(task);
        admitNext();
    }

    private void admitNext() {
        if (isHeld() || waiting.isEmpty()) {
            return;
        }
        Optional<Object> token = Optional.of(new Object());
        holder = token;
        Runnable leave = () -> {
            if (holder.equals(token)) {
                holder = Optional.empty();
                onOpen.run();
                scheduler.execute(this::admitNext);
            }
        };
        Runnable cancel = scheduler.after(PATIENCE, leave);
        waiting.remove().accept(() -> {
            cancel.run();
            leave.run();
        });
    }
}
