package org.sptn.emulator.network;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.openflow.Personality;
import org.sptn.emulator.port.Counters;
import org.sptn.emulator.tables.Tables;

/** Switches and the links between them. A port without a link is a customer's. */
public final class Fabric {
    private static final int MIN_FRAME = 14;
    private static final int MAX_FRAME = 9216;
    /** A wrong entry can loop a frame without lowering its TTL. */
    private static final int MAX_HOPS = 1024;

    /** A port of a switch. */
    public record Jack(String node, int port) {
    }

    /** A frame on a link, or as it leaves a customer port. */
    public record Sighting(Jack from, Optional<String> link, byte[] frame) {
    }

    /** One direction of a link. */
    private static final class Fibre {
        final Optional<String> link;
        final Jack from;
        final Jack to;
        final SplittableRandom random;
        boolean cut;
        double loss;
        long delayNanos;

        Fibre(String link, Jack from, Jack to) {
            this.link = Optional.of(link);
            this.from = from;
            this.to = to;
            random = new SplittableRandom(from.node.hashCode() * 64L + from.port);
        }
    }

    private final Map<String, Switch> switches = new LinkedHashMap<>();
    private final Map<String, Device> devices = new HashMap<>();
    private final Map<String, List<Fibre>> links = new LinkedHashMap<>();
    private final Map<Jack, Fibre> fibres = new HashMap<>();
    private final List<Consumer<Sighting>> watchers = new ArrayList<>();
    private final EventClock clock;
    /** While present, a frame takes no time, and these are the hops that it has still to make. */
    private Optional<Deque<Runnable>> probe = Optional.empty();

    /** Makes an empty fabric, whose switches all run on the given clock. */
    public Fabric(EventClock clock) {
        this.clock = clock;
    }

    public EventClock clock() {
        return clock;
    }

    public Switch addSwitch(String name, long datapathId, Personality personality) {
        Switch added = new Switch(name, datapathId, personality, this);
        switches.put(name, added);
        add(name, added);
        return added;
    }

    /** Adds a switch that is not emulated. It calls {@link #carry} with what it sends. */
    public void add(String name, Device device) {
        devices.put(name, device);
    }

    public boolean isEmulated() {
        return devices.size() == switches.size();
    }

    /** Cables two ports, and sets their rate. A port without a link has 10 Gbit/s. */
    public void addLink(String name, Jack a, Jack z, long kbps) {
        List<Fibre> both = List.of(new Fibre(name, a, z), new Fibre(name, z, a));
        for (Fibre fibre : both) {
            check(fibre.from);
            Fibre other = fibres.put(fibre.from, fibre);
            if (other != null) {
                throw new IllegalArgumentException("links " + other.link.orElseThrow() + " and " + name
                    + " both use port " + fibre.from.port + " of " + fibre.from.node);
            }
            Optional.ofNullable(switches.get(fibre.from.node)).ifPresent(it -> it.egress(fibre.from.port)
                .setKbps(kbps));
        }
        links.put(name, both);
    }

    public List<Switch> switches() {
        return List.copyOf(switches.values());
    }

    public Switch node(String name) {
        if (device(name) instanceof Switch emulated) {
            return emulated;
        }
        throw new IllegalArgumentException("that is for an emulated switch, and " + name + " is a real one");
    }

    private Device device(String name) {
        return find(devices, "node", name);
    }

    /** Cuts a link. A silent cut drops the frames and leaves the ports up. */
    public void cut(String link, boolean silent) {
        find(links, "link", link).forEach(fibre -> fibre.cut = true);
        setPorts(link, silent);
    }

    /** Drops the frames that one node sends on a link, and leaves the ports up. */
    public void cutFrom(String link, String node) {
        find(links, "link", link).stream().filter(fibre -> fibre.from.node.equals(node)).findAny()
            .orElseThrow(() -> new IllegalArgumentException("link " + link + " has no end on " + node)).cut = true;
    }

    /** Makes a link lose a share of its frames at random, and delay the rest, in each direction. */
    public void impair(String link, double loss, Duration delay) {
        for (Fibre fibre : find(links, "link", link)) {
            fibre.loss = loss;
            fibre.delayNanos = delay.toNanos();
        }
    }

    /** Mends a cut. Loss and delay stay. */
    public void restore(String link) {
        find(links, "link", link).forEach(fibre -> fibre.cut = false);
        setPorts(link, true);
    }

    /** Shows every frame to a watcher, and returns what ends that. */
    public Runnable watch(Consumer<Sighting> watcher) {
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    /** Puts a frame into a port. It goes on, through queues and delays, as the clock runs. */
    public void offer(Jack entry, byte[] frame) {
        check(entry, frame);
        device(entry.node).receive(entry.port, frame);
    }

    /**
     * Puts a frame into a port, and takes it and any reply to their ends at once, past queues and delays. Returns them
     * as seen on each link and at the customer ports.
     */
    public List<Sighting> send(Jack entry, byte[] frame) {
        check(entry, frame);
        List<Sighting> sightings = new ArrayList<>();
        Deque<Runnable> hops = new ArrayDeque<>(List.of(() -> offer(entry, frame)));
        Runnable unwatch = watch(sightings::add);
        probe = Optional.of(hops);
        try {
            while (!hops.isEmpty() && sightings.size() < MAX_HOPS) {
                hops.remove().run();
            }
        } finally {
            probe = Optional.empty();
            unwatch.run();
        }
        return sightings;
    }

    boolean isProbing() {
        return probe.isPresent();
    }

    /** Takes a frame that starts to leave a port, and needs some time to do so. */
    public void carry(Jack from, byte[] frame, long nanos) {
        Fibre fibre = fibres.get(from);
        if (fibre != null && fibre.cut) {
            return;
        }
        for (int i = 0; i < watchers.size(); i++) {
            watchers.get(i).accept(new Sighting(from, fibre == null ? Optional.empty() : fibre.link, frame));
        }
        if (fibre == null) {
            return;
        }
        Device next = device(fibre.to.node);
        if (fibre.loss > 0 && fibre.random.nextDouble() < fibre.loss) {
            if (next instanceof Switch emulated) {
                emulated.counters(fibre.to.port).count(Counters.Kind.RX_ERRORS);
                emulated.counters(fibre.to.port).count(Counters.Kind.CRC_ERRORS);
            }
        } else if (fibre.delayNanos == 0 && !(next instanceof Switch)) {
            next.receive(fibre.to.port, frame);
        } else if (probe.isPresent()) {
            probe.get().add(() -> next.receive(fibre.to.port, frame));
        } else {
            clock.after(nanos + fibre.delayNanos, () -> next.receive(fibre.to.port, frame));
        }
    }

    private void setPorts(String link, boolean up) {
        links.get(link).forEach(fibre -> device(fibre.from.node).setPort(fibre.from.port, up));
    }

    /** Refuses a port that the lab lacks, and a frame of a length that no port takes. */
    public void check(Jack jack, byte[] frame) {
        check(jack);
        if (frame.length < MIN_FRAME || frame.length > MAX_FRAME) {
            throw new IllegalArgumentException("a frame has " + MIN_FRAME + " to " + MAX_FRAME + " bytes, not "
                + frame.length);
        }
    }

    public void check(Jack jack) {
        if (!Tables.isPort(jack.port)) {
            throw new IllegalArgumentException(jack.node + " has ports 1 to " + Tables.PORTS + ", and no port "
                + jack.port);
        }
        device(jack.node);
    }

    private static <T> T find(Map<String, T> all, String what, String name) {
        T found = all.get(name);
        if (found == null) {
            throw new IllegalArgumentException("the lab has no " + what + " " + name);
        }
        return found;
    }
}
