package org.sptn.impl.stats;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Resource;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.PortCounters;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Port;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.Counts;
import org.sptn.impl.state.Section;
import org.sptn.impl.sync.ConfigKeeper;
import org.sptn.impl.sync.Keeper;
import org.sptn.impl.sync.OpenFlowKeeper;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/** Reads the counters of every switch at the network's interval, and gives each service, tunnel and port its own. */
public final class Statistics {
    private static final Logger LOG = LoggerFactory.getLogger(Statistics.class);

    /** The pause after a switch is read, for each part that it has. It bounds the share of time that counters take. */
    private static final Duration PACE = Duration.ofMillis(3);

    private final Sync sync;
    private final Scheduler scheduler;
    private final Supplier<Plan> plans;
    private final Section<String, Counts.OfService> services;
    private final Section<Integer, Counts.OfTunnel> tunnels;
    private final Section<String, List<Counts.OfPort>> ports;
    private final Runnable wake;
    /** The keepers that have a reading under way. A slow switch skips the next. */
    private final Set<Keeper<?>> busy = new HashSet<>();
    private Duration interval = Duration.ZERO;
    private Runnable cancelTimer = () -> { };

    /** Makes one that keeps the given sections, and calls wake when it has changed them. */
    public Statistics(Sync sync, Scheduler scheduler, Supplier<Plan> plans, Section<String, Counts.OfService> services,
            Section<Integer, Counts.OfTunnel> tunnels, Section<String, List<Counts.OfPort>> ports, Runnable wake) {
        this.sync = sync;
        this.scheduler = scheduler;
        this.plans = plans;
        this.services = services;
        this.tunnels = tunnels;
        this.ports = ports;
        this.wake = wake;
    }

    /** Sets the time between readings. With zero there are none. */
    public void setInterval(Duration value) {
        if (!value.equals(interval)) {
            interval = value;
            cancelTimer.run();
            if (!interval.isZero()) {
                cancelTimer = scheduler.after(interval, this::startRound);
            }
        }
    }

    private void startRound() {
        continueRound(List.copyOf(plans.get().network().nodes().values()).iterator(), Duration.ZERO);
    }

    /** Reads the switches in turn. A round that takes longer than the interval puts off the next. */
    private void continueRound(Iterator<Node> rest, Duration spent) {
        if (!rest.hasNext()) {
            cancelTimer = scheduler.after(spent.compareTo(interval) < 0 ? interval.minus(spent) : Duration.ZERO,
                this::startRound);
            return;
        }
        DatapathId datapath = rest.next().site().datapath();
        Duration pause = PACE.multipliedBy(sync.openFlow(datapath).map(keeper -> keeper.parts().size()).orElse(0));
        cancelTimer = scheduler.after(pause, () -> continueRound(rest, spent.plus(pause)));
        sync.openFlow(datapath).ifPresent(this::readCounters);
        sync.config(datapath).ifPresent(this::readPerformance);
    }

    /** Drops the counters of a part whose ids may now go to another. */
    public void forget(PartId part, Optional<Circuit> circuit) {
        if (part.kind() == PartId.Kind.TUNNEL) {
            tunnels.set(part.number(), Optional.empty());
        }
        circuit.filter(it -> of(it).isPresent()).ifPresent(it -> services.set(it.service(), Optional.empty()));
    }

    private <S, T> void read(Keeper<S> keeper, Function<S, CompletableFuture<T>> request, Consumer<T> take) {
        if (keeper.isKnown() && busy.add(keeper)) {
            keeper.ask(request).thenAccept(take).whenComplete((done, error) -> {
                busy.remove(keeper);
                if (error != null && keeper.isKnown()) {
                    LOG.warn("Cannot read the counters of switch {}", keeper.node().name(), error);
                }
                wake.run();
            });
        }
    }

    private void readCounters(OpenFlowKeeper keeper) {
        // How long a part has been on a switch is read once, with its flows, and then counted on.
        boolean withAges = keeper.parts().stream().anyMatch(part -> readings(keeper, part)
            .anyMatch(last -> last.filter(it -> it.epoch() == keeper.epoch() && it.since().isPresent()).isEmpty()));
        read(keeper, session -> Sample.read(session, keeper.node(), withAges, scheduler.now()),
            sample -> {
            takePorts(keeper, sample);
            for (PartId part : keeper.parts()) {
                tunnel(part).ifPresent(tunnel -> takeTunnel(keeper, tunnel, sample));
                circuit(part).ifPresent(circuit -> endsOn(circuit, keeper)
                    .forEach(end -> takeEnd(keeper, circuit, end, sample)));
            }
        });
    }

    private Optional<Tunnel> tunnel(PartId part) {
        return Optional.of(part).filter(it -> it.kind() == PartId.Kind.TUNNEL && !plans.get().isObsolete(it))
            .map(it -> plans.get().tunnels().get(it.number()));
    }

    private Optional<Circuit> circuit(PartId part) {
        return Optional.of(part).filter(it -> it.kind() == PartId.Kind.CIRCUIT)
            .map(it -> plans.get().circuits().get(it.number())).filter(Circuit::isWanted);
    }

    private static Stream<EndName> endsOn(Circuit circuit, Keeper<?> keeper) {
        return Stream.of(EndName.values()).filter(end -> circuit.terminal(end).site().equals(keeper.node().site()));
    }

    private Optional<Counts.OfService> of(Circuit circuit) {
        return services.get(circuit.service()).filter(counts -> counts.circuit() == circuit.id());
    }

    /** Returns the last reading, if any, of each place at which a switch counts for a part. */
    private Stream<Optional<Counts.Reading>> readings(Keeper<?> keeper, PartId part) {
        return Stream.concat(tunnel(part).stream().map(tunnel -> tunnels.get(tunnel.id())
            .map(counts -> counts.nodes().get(keeper.node().name())).map(Counts.OfHop::reading)),
            circuit(part).stream().flatMap(circuit -> endsOn(circuit, keeper)
                .map(end -> of(circuit).map(counts -> counts.ends().get(end)).map(Counts.OfEnd::reading))));
    }

    private static Rates rates(Keeper<?> keeper, PartId part, Sample sample, Optional<Counts.Reading> before) {
        return new Rates(new Counts.Reading(sample.at(), keeper.epoch(),
            before.filter(it -> it.epoch() == keeper.epoch()).flatMap(Counts.Reading::since)
            .or(() -> Optional.ofNullable(sample.ages().get(Cookies.of(part))).map(sample.at()::minus))),
            before);
    }

    private static Optional<Counts.Both> both(Sample sample, Rates rates, Optional<Key> received,
            Optional<Key> sent, Optional<Counts.Both> before) {
        BiFunction<Optional<Key>, Optional<Counts.Tally>, Optional<Counts.Tally>> tally = (key, earlier) ->
            key.isEmpty() ? Optional.of(Counts.Tally.UNCOUNTED)
                : key.map(sample.amounts()::get).map(amounts -> rates.tally(amounts, earlier));
        return tally.apply(received, before.map(Counts.Both::received)).flatMap(first ->
            tally.apply(sent, before.map(Counts.Both::sent)).map(second -> new Counts.Both(first, second)));
    }

    private void takeEnd(Keeper<?> keeper, Circuit circuit, EndName name, Sample sample) {
        Terminal terminal = circuit.terminal(name);
        Profile profile = Profile.of(terminal.site().family());
        Counts.OfService old = of(circuit).orElse(new Counts.OfService(circuit.id(), Map.of(), List.of()));
        Optional<Counts.OfEnd> before = Optional.ofNullable(old.ends().get(name));
        Rates rates = rates(keeper, PartId.circuit(circuit.id()), sample, before.map(Counts.OfEnd::reading));
        List<Counts.Both> pseudowires = IntStream.range(0,
            circuit.route().map(route -> route.backup().isPresent() ? 2 : 1).orElse(0))
            .mapToObj(i -> both(sample, rates, profile.pseudowireCounter(terminal, i == 1, true),
                    profile.pseudowireCounter(terminal, i == 1, false),
                before.flatMap(end -> end.pseudowires().stream().skip(i).findFirst())))
            .takeWhile(Optional::isPresent).flatMap(Optional::stream).toList();
        both(sample, rates, Optional.of(profile.customerCounter(terminal, true)),
            Optional.of(profile.customerCounter(terminal, false)),
            before.map(Counts.OfEnd::customer)).ifPresent(customer -> services.set(circuit.service(),
                Optional.of(new Counts.OfService(circuit.id(),
                    with(old.ends(), name, new Counts.OfEnd(rates.now(), customer, pseudowires)), old.bins()))));
    }

    private void takeTunnel(Keeper<?> keeper, Tunnel tunnel, Sample sample) {
        String node = keeper.node().name();
        List<String> path = tunnel.trail().nodes();
        int place = path.indexOf(node);
        Map<String, Counts.OfHop> old = tunnels.get(tunnel.id()).map(Counts.OfTunnel::nodes).orElse(Map.of());
        Optional<Counts.OfHop> before = Optional.ofNullable(old.get(node));
        Rates rates = rates(keeper, PartId.tunnel(tunnel.id()), sample, before.map(Counts.OfHop::reading));
        Profile profile = Profile.of(keeper.node().site().family());
        if (place >= 0) {
            both(sample, rates, profile.tunnelCounter(tunnel, place),
                profile.tunnelCounter(tunnel.from(path.getLast()), path.size() - 1 - place),
                before.map(hop -> new Counts.Both(hop.forward(), hop.backward())))
                .ifPresent(ways -> tunnels.set(tunnel.id(), Optional.of(new Counts.OfTunnel(path,
                    with(old, node, new Counts.OfHop(rates.now(), ways.received(), ways.sent()))))));
        }
    }

    private void takePorts(Keeper<?> keeper, Sample sample) {
        String node = keeper.node().name();
        if (!plans.get().network().nodes().containsKey(node)) {
            return;
        }
        Map<Long, Counts.OfPort> old = ports.get(node).orElse(List.of()).stream()
            .collect(toMap(port -> port.counters().port(), port -> port, (first, second) -> first));
        Set<Port> links = plans.get().network().linkPorts().keySet();
        ports.set(node, Optional.of(sample.ports().stream().filter(port -> {
            // LLDP goes out of every free port, so what a port has sent says nothing of its use.
            Port jack = new Port(node, (int) port.port());
            return links.contains(jack) || !plans.get().servicesAt(jack).isEmpty() || port.values().entrySet().stream()
                .anyMatch(value -> value.getValue() != 0 && value.getKey() != PortCounters.Counter.TX_PACKETS
                    && value.getKey() != PortCounters.Counter.TX_BYTES);
        }).map(port -> {
                Optional<Counts.OfPort> before = Optional.ofNullable(old.get(port.port()));
                Rates rates = new Rates(new Counts.Reading(sample.at(),
                    keeper.epoch(), port.age().map(sample.at()::minus)),
                    before.map(Counts.OfPort::reading));
                Function<Boolean, Optional<Counts.Rate>> rate = received -> amount(port, received).flatMap(now ->
                    rates.of(now, before.flatMap(it -> amount(it.counters(), received))));
                return new Counts.OfPort(rates.now(), port, rate.apply(true), rate.apply(false));
            }).toList()));
    }

    private static Optional<Counts.Amount> amount(PortCounters port, boolean received) {
        Long packets = port.values().get(received ? PortCounters.Counter.RX_PACKETS : PortCounters.Counter.TX_PACKETS);
        Long bytes = port.values().get(received ? PortCounters.Counter.RX_BYTES : PortCounters.Counter.TX_BYTES);
        return packets == null || bytes == null ? Optional.empty() : Optional.of(new Counts.Amount(packets, bytes));
    }

    private void readPerformance(ConfigKeeper keeper) {
        Predicate<Circuit> measured = circuit -> circuit.a().site().equals(keeper.node().site())
            && plans.get().services().get(circuit.service()).oam().performance().isPresent();
        List<Circuit> circuits = keeper.parts().stream().flatMap(part -> circuit(part).stream()).toList();
        circuits.stream().filter(circuit -> circuit.a().site().equals(keeper.node().site()) && !measured.test(circuit))
            .forEach(circuit -> setBins(circuit, bins -> List.of()));
        if (circuits.stream().anyMatch(measured)) {
            Instant asked = scheduler.now();
            read(keeper, session -> session.readState(Resource.Kind.MPLS_MEG, Optional.empty(), Performance.SELECTION),
                megs -> megs.stream().filter(meg -> !meg.content().isEmpty()).forEach(meg ->
                    keeper.owner(meg.key().name()).flatMap(this::circuit).filter(measured).ifPresent(circuit ->
                        setBins(circuit, bins -> Performance.with(bins, meg.tree(), asked, scheduler.now())))));
        }
    }

    private void setBins(Circuit circuit, UnaryOperator<List<Counts.Bin>> change) {
        Counts.OfService old = of(circuit).orElse(new Counts.OfService(circuit.id(), Map.of(), List.of()));
        List<Counts.Bin> bins = change.apply(old.bins());
        if (!bins.equals(old.bins())) {
            services.set(circuit.service(), Optional.of(new Counts.OfService(circuit.id(), old.ends(), bins)));
        }
    }

    private static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
        Map<K, V> copy = new HashMap<>(map);
        copy.put(key, value);
        return Map.copyOf(copy);
    }
}
