package org.sptn.impl.hosted;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;
import org.sptn.api.entry.Action;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/**
 * Finds cables by LLDP. A customer cannot make one: no frame goes to or counts from the port of a service, each frame
 * is sealed, and a cable must be heard in both directions.
 */
public final class Discovery {
    private static final String ALGORITHM = "HmacSHA256";
    /** For how many rounds a frame counts. */
    private static final int LIFE = 3;
    /** Long enough for a switch that has just connected to be given the entry that traps the frames. */
    private static final Duration SETTLE = Duration.ofMillis(200);

    private final Sync sync;
    private final Scheduler scheduler;
    private final Supplier<Plan> plans;
    private final Runnable wake;
    private final Mac mac;
    /** For each port, the ports that it has heard, each with the round of its frame. */
    private final Map<Port, Map<Port, Long>> heard = new HashMap<>();
    private final Map<DatapathId, String> nodes = new HashMap<>();
    private Map<Port, Port> cables = Map.of();
    private boolean stale;
    private Duration interval = Duration.ZERO;
    private Runnable cancelTimer = () -> { };
    private boolean soon;
    private long round;

    Discovery(Sync sync, Scheduler scheduler, Supplier<Plan> plans, Runnable wake) {
        this.sync = sync;
        this.scheduler = scheduler;
        this.plans = plans;
        this.wake = wake;
        try {
            mac = Mac.getInstance(ALGORITHM);
            mac.init(KeyGenerator.getInstance(ALGORITHM).generateKey());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + ALGORITHM, e);
        }
    }

    /** Takes up a change of the network. */
    public void configure(Network network) {
        nodes.clear();
        network.nodes().values().forEach(node -> nodes.put(node.site().datapath(), node.name()));
        forget((at, from) -> network.policies().discovery().isZero() || !network.nodes().containsKey(at.node()));
        if (!network.policies().discovery().equals(interval)) {
            interval = network.policies().discovery();
            cancelTimer.run();
            schedule();
            probeSoon();
        }
    }

    private void schedule() {
        if (!interval.isZero()) {
            cancelTimer = scheduler.after(interval, () -> {
                schedule();
                round++;
                forget((at, from) -> heard.get(at).get(from) < round - LIFE || isCustomers(at));
                probe(port -> true);
            });
        }
    }

    /** Takes the ports that have changed their state, or whose switch has connected. */
    public void portsChanged(Set<Port> ports) {
        if (!ports.isEmpty()) {
            forget((at, from) -> ports.contains(at) && !sync.isUp(plans.get().network().nodes().get(at.node()),
                at.number()).orElse(true));
            probeSoon();
        }
    }

    private void probeSoon() {
        if (!soon && !interval.isZero()) {
            soon = true;
            scheduler.after(SETTLE, () -> {
                soon = false;
                probe(port -> !interval.isZero() && !cables().containsKey(port));
            });
        }
    }

    private void probe(Predicate<Port> which) {
        nodes.forEach((datapath, node) -> sync.openFlow(datapath)
            .ifPresent(keeper -> keeper.upPorts().map(number -> new Port(node, number)).filter(which)
                .filter(port -> !isCustomers(port)).forEach(port -> keeper.emit(new Action.Output(port.number()),
                    sealed(datapath.toString(), Integer.toString(port.number()), round)
                    .frame(interval.multipliedBy(LIFE))))));
    }

    private Lldp sealed(String chassis, String port, long when) {
        return new Lldp(chassis, port, when + " " + HexFormat.of()
            .formatHex(mac.doFinal((chassis + " " + port + " " + when).getBytes(UTF_8)), 0, 16));
    }

    private boolean isCustomers(Port port) {
        return !plans.get().servicesAt(port).isEmpty();
    }

    void receive(DatapathId datapath, long number, Lldp frame) {
        Optional.ofNullable(nodes.get(datapath)).map(node -> new Port(node, (int) number))
            .filter(at -> number <= 0xFFFF && !isCustomers(at) && !interval.isZero()).ifPresent(at -> LongStream
                .of(round, round - 1).filter(when -> sealed(frame.chassis(), frame.port(), when).equals(frame))
                .forEach(when -> Optional.ofNullable(nodes.get(new DatapathId(Long.parseUnsignedLong(frame.chassis()))))
                    .ifPresent(node -> hear(at, new Port(node, Integer.parseInt(frame.port())), when))));
    }

    private void hear(Port at, Port from, long when) {
        if (!at.equals(from) && heard.computeIfAbsent(at, any -> new HashMap<>()).put(from, when) == null) {
            changed();
        }
    }

    private void forget(BiPredicate<Port, Port> test) {
        heard.forEach((at, senders) -> {
            if (senders.keySet().removeIf(from -> test.test(at, from))) {
                changed();
            }
        });
        heard.values().removeIf(Map::isEmpty);
    }

    private void changed() {
        stale = true;
        wake.run();
    }

    /** Returns the other end of the cable of each port that has one. It is the same map until something changes. */
    public Map<Port, Port> cables() {
        if (stale) {
            stale = false;
            Map<Port, Port> found = new HashMap<>();
            heard.forEach((at, senders) -> senders.keySet().stream()
                .filter(from -> heard.getOrDefault(from, Map.of()).containsKey(at))
                .max(Comparator.comparing(senders::get)).ifPresent(from -> found.put(at, from)));
            cables = Map.copyOf(found);
        }
        return cables;
    }

    /** Says how a port of a link is cabled, if that is not as it is configured. */
    public Optional<String> miscabling(Link link, Port port) {
        Port wanted = link.opposite(port.node());
        return Optional.ofNullable(cables().get(port)).filter(found -> !found.equals(wanted))
            .map(found -> port + " is cabled to " + found + ", and not to " + wanted);
    }
}
