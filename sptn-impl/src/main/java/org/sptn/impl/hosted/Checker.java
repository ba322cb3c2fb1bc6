package org.sptn.impl.hosted;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Program;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/** Runs a {@link Watch} for each tunnel whose ends have no OAM engine, and hands it what comes for it. */
public final class Checker {
    private record Arrival(DatapathId datapath, int label) {
    }

    private final Sync sync;
    private final Scheduler scheduler;
    private final Supplier<Plan> plans;
    private final Predicate<String> down;
    private final IntConsumer onChange;
    private final Markers markers = new Markers();
    private final Map<Integer, Watch> watches = new TreeMap<>();
    private final Map<Integer, List<?>> summaries = new HashMap<>();
    private final Map<Arrival, Map.Entry<Watch, Sink>> sinks = new HashMap<>();
    private final Map<DatapathId, Set<Watch>> watchesAt = new HashMap<>();
    private final Set<Probing.Rate> ticking = EnumSet.noneOf(Probing.Rate.class);

    /** Makes one that asks down whether a link is so, and reports each tunnel of which it has news. */
    Checker(Sync sync, Scheduler scheduler, Supplier<Plan> plans, Predicate<String> down, IntConsumer onChange) {
        this.sync = sync;
        this.scheduler = scheduler;
        this.plans = plans;
        this.down = down;
        this.onChange = onChange;
    }

    public Optional<Watch> watch(int tunnel) {
        return Optional.ofNullable(watches.get(tunnel));
    }

    public Map<Integer, Watch> watches() {
        return Collections.unmodifiableMap(watches);
    }

    /** Returns the ends of a tunnel that must drop what arrives. */
    public Set<String> suppressed(Tunnel tunnel) {
        return watch(tunnel.id()).map(watch -> watch.suppressed(tunnel.suppressedAt())).orElse(tunnel.suppressedAt());
    }

    /** Starts, changes or stops the watch of a tunnel, as the plan now has it. */
    public void track(int id) {
        Network network = plans.get().network();
        Optional<Tunnel> tunnel = Optional.ofNullable(plans.get().tunnels().get(id))
            .filter(any -> sync.program(PartId.tunnel(id)).filter(Program::wanted).isPresent());
        Optional<Probing.Rate> rate = tunnel.flatMap(it -> it.probeRate(network));
        long location = network.policies().probing().location();
        watch(id).filter(old -> !rate.equals(Optional.of(old.rate())) || old.location() != location)
            .ifPresent(this::remove);
        if (rate.isPresent() && !watches.containsKey(id)) {
            add(new Watch(tunnel.orElseThrow(), rate.get(), location, sync, markers));
        }
        // The first probe does not wait for the next tick, which can be half a second away.
        watch(id).filter(watch -> !watch.isLive() && watch.rate() == Probing.Rate.CV).ifPresent(watch -> {
            watch.start(scheduler.now(), down);
            markers.send();
        });
    }

    private void add(Watch watch) {
        watches.put(watch.id(), watch);
        for (Watch.Side side : watch.sides()) {
            sinks.put(new Arrival(side.site().datapath(), side.incoming().value()), Map.entry(watch, side.sink()));
            watchesAt.computeIfAbsent(side.site().datapath(), any -> new LinkedHashSet<>()).add(watch);
        }
        if (ticking.add(watch.rate())) {
            tickLater(watch.rate(), scheduler.now());
        }
    }

    private void remove(Watch watch) {
        watches.remove(watch.id());
        summaries.remove(watch.id());
        for (Watch.Side side : watch.sides()) {
            sinks.remove(new Arrival(side.site().datapath(), side.incoming().value()));
            watchesAt.computeIfPresent(side.site().datapath(), (same, all) -> all.remove(watch) && all.isEmpty() ? null
                : all);
        }
    }

    /** Keeps to the nominal rate, but never hurries to make up for a pause. */
    private void tickLater(Probing.Rate rate, Instant last) {
        Duration half = rate.interval().dividedBy(2);
        Duration left = Duration.between(scheduler.now(), last.plus(half));
        Duration delay = left.compareTo(half.dividedBy(2)) < 0 || left.compareTo(half) > 0 ? half : left;
        Instant due = scheduler.now().plus(delay);
        scheduler.after(delay, () -> {
            List<Watch> all = watches.values().stream().filter(watch -> watch.rate() == rate).toList();
            if (all.isEmpty()) {
                ticking.remove(rate);
                return;
            }
            tickLater(rate, due);
            all.forEach(watch -> watch.tick(scheduler.now(), down));
            markers.send();
            all.forEach(this::report);
        });
    }

    private void report(Watch watch) {
        List<?> summary = watch.summary(plans.get().network().holdUp());
        if (!summary.equals(summaries.put(watch.id(), summary))) {
            onChange.accept(watch.id());
        }
    }

    void receiveMarker(DatapathId from, byte[] frame) {
        markers.receive(from, frame);
        watchesAt.getOrDefault(from, Set.of()).stream().filter(watch -> watch.collect(scheduler.now()))
            .forEach(this::report);
    }

    void receive(DatapathId from, Labelled frame) {
        Map.Entry<Watch, Sink> target = sinks.get(new Arrival(from, frame.labels().getFirst()));
        if (target != null) {
            boolean first = !target.getValue().hasHeard();
            Pdu.parse(frame.payload()).ifPresent(target.getValue()::receive);
            if (first) {
                report(target.getKey());
            }
        }
    }

    /** Says that frames from a switch have been dropped. */
    void spoil(DatapathId datapath) {
        watchesAt.getOrDefault(datapath, Set.of()).forEach(Watch::spoil);
    }
}
