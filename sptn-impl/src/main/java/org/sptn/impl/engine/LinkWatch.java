package org.sptn.impl.engine;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sptn.impl.compile.Layer;
import org.sptn.impl.hosted.Discovery;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.oam.Defect;
import org.sptn.impl.oam.Lookout;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.plan.Plan;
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
        Optional<String> reason = Optional.empty();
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

    /** Looks at the ports, the cabling and the OAM of every link. */
    void update(Network network, Sync sync, Lookout lookout, Discovery discovery) {
        watches.keySet().retainAll(network.links().keySet());
        for (Link link : network.links().values()) {
            Function<Port, Optional<Boolean>> isUp = port -> sync.isUp(network.nodes().get(port.node()), port.number());
            PartId section = PartId.section(network, link);
            boolean watched = network.hasOam(link.a().node(), link.z().node());
            Optional<String> fault = Stream.of(link.a(), link.z()).filter(port -> !isUp.apply(port).orElse(true))
                .findFirst().map(port -> port + " is down")
                .or(() -> discovery.miscabling(link, link.a())).or(() -> discovery.miscabling(link, link.z()))
                .or(() -> !watched ? Optional.empty()
                    : lookout.defects(section, Layer.SECTION).stream().filter(Defect::breaksPath).findFirst()
                        .map(Defect::toString));
            boolean known = Stream.of(link.a(), link.z()).map(isUp).allMatch(Optional::isPresent)
                && (!watched || sync.obstacle(section, true).isEmpty());
            update(link.name(), fault.isPresent() ? LinkState.Status.DOWN
                : known ? LinkState.Status.UP : LinkState.Status.UNKNOWN, network);
            watches.get(link.name()).reason = fault;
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

    /** Returns the state of a link. One that has left the network has no fault. */
    LinkState state(Plan plan, String name) {
        Watch watch = watches.get(name);
        return watch == null ? new LinkState(LinkState.Status.UP, Optional.empty(), 0, Set.of())
            : new LinkState(watch.status, watch.reason, plan.reservedKbps(name),
                plan.network().links().get(name).maintenance() ? plan.servicesOn(name) : Set.of());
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
