package org.sptn.impl.engine;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/**
 * Follows the state of each link, and damps what the controller does about it. The state itself is never delayed, and
 * each timer acts on the state at the time it fires, so no event is lost.
 */
final class LinkWatch {
    private static final class Watch {
        LinkState.Status status = LinkState.Status.UNKNOWN;
        boolean trusted = true;
        boolean failed;
        Runnable cancelTimer = () -> { };
    }

    private final Scheduler scheduler;
    private final Consumer<String> onChange;
    private final Map<String, Watch> watches = new HashMap<>();

    LinkWatch(Scheduler scheduler, Consumer<String> onChange) {
        this.scheduler = scheduler;
        this.onChange = onChange;
    }

    /** Looks at the ports of every link. */
    void update(Network network, Sync sync) {
        watches.keySet().retainAll(network.links().keySet());
        for (Link link : network.links().values()) {
            List<Optional<Boolean>> ends = Stream.of(link.a(), link.z())
                .map(port -> sync.isUp(network.nodes().get(port.node()), port.number())).toList();
            LinkState.Status known = ends.contains(Optional.empty()) ? LinkState.Status.UNKNOWN : LinkState.Status.UP;
            update(link.name(), ends.contains(Optional.of(false)) ? LinkState.Status.DOWN : known, network);
        }
    }

    private void update(String link, LinkState.Status status, Network network) {
        Watch watch = watches.computeIfAbsent(link, any -> new Watch());
        if (watch.status == status) {
            return;
        }
        watch.status = status;
        watch.cancelTimer.run();
        if (status == LinkState.Status.UP && !watch.trusted) {
            watch.cancelTimer = scheduler.after(network.holdUp(), () -> {
                watch.trusted = true;
                watch.failed = false;
                onChange.accept(link);
            });
        } else if (status == LinkState.Status.DOWN && watch.trusted) {
            watch.trusted = false;
            watch.cancelTimer = scheduler.after(network.holdDown(), () -> {
                watch.failed = true;
                onChange.accept(link);
            });
        } else if (status != LinkState.Status.UP && !watch.trusted) {
            // It has fallen again, or went out of sight before it was seen to recover.
            watch.failed = true;
        }
        onChange.accept(link);
    }

    LinkState.Status status(String link) {
        return watches.containsKey(link) ? watches.get(link).status : LinkState.Status.UNKNOWN;
    }

    Set<String> down() {
        return select(watch -> watch.status == LinkState.Status.DOWN);
    }

    Set<String> untrusted() {
        return select(watch -> !watch.trusted);
    }

    /** Returns the links that unprotected services should leave. */
    Set<String> failed() {
        return select(watch -> watch.failed);
    }

    private Set<String> select(Predicate<Watch> test) {
        return watches.entrySet().stream().filter(entry -> test.test(entry.getValue())).map(Map.Entry::getKey)
            .collect(toSet());
    }
}
