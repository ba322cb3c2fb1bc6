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
        Optional<Oam> oam = Optional.empty();
        boolean trusted = true;
        boolean failed;
        Runnable cancelTimer = () -> { };
    }

    /** What a link's OAM says, as judged by one network's settings. */
    private record Oam(Network network, PartId section, Optional<String> defect, boolean isRunning) {
        static Oam of(Network network, Link link, Sync sync, Lookout lookout) {
            PartId section = PartId.section(network, link);
            return !network.hasOam(link.a().node(), link.z().node()) ? new Oam(network, section, Optional.empty(), true)
                : new Oam(network, section, lookout.defects(section, Layer.SECTION).stream().filter(Defect::breaksPath)
                    .findFirst().map(Defect::toString), sync.obstacle(section, true).isEmpty());
        }
    }

    private final Scheduler scheduler;
    private final Consumer<String> onChange;
    private final Map<String, Watch> watches = new HashMap<>();

    LinkWatch(Scheduler scheduler, Consumer<String> onChange) {
        this.scheduler = scheduler;
        this.onChange = onChange;
    }

    /** Looks at the ports and the cabling of every link, and at its OAM if that is among the stirred parts. */
    void update(Network network, Set<PartId> stirred, Sync sync, Lookout lookout, Discovery discovery) {
        watches.keySet().retainAll(network.links().keySet());
        for (Link link : network.links().values()) {
            Function<Port, Optional<Boolean>> isUp = port -> sync.isUp(network.nodes().get(port.node()), port.number());
            Watch watch = watches.computeIfAbsent(link.name(), any -> new Watch());
            Oam oam = watch.oam.filter(last -> last.network == network && !stirred.contains(last.section))
                .orElseGet(() -> Oam.of(network, link, sync, lookout));
            watch.oam = Optional.of(oam);
            Optional<String> fault = Stream.of(link.a(), link.z()).filter(port -> !isUp.apply(port).orElse(true))
                .findFirst().map(port -> port + " is down")
                .or(() -> discovery.miscabling(link, link.a())).or(() -> discovery.miscabling(link, link.z()))
                .or(oam::defect);
            boolean known = Stream.of(link.a(), link.z()).map(isUp).allMatch(Optional::isPresent)
                && oam.isRunning;
            update(link.name(), fault.isPresent() ? LinkState.Status.DOWN
                : known ? LinkState.Status.UP : LinkState.Status.UNKNOWN, network);
            watch.reason = fault;
        }
    }

    private void update(String link, LinkState.Status status, Network network) {
        Watch watch = watches.get(link);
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
