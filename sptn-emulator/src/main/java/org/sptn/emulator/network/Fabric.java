package org.sptn.emulator.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.sptn.emulator.pipeline.Pipeline;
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

    private record Cable(String name, Jack a, Jack z) {
    }

    private final Map<String, Switch> switches = new LinkedHashMap<>();
    private final Map<String, Cable> links = new LinkedHashMap<>();
    private final Map<Jack, Cable> cabled = new HashMap<>();
    private final Set<Cable> cut = new HashSet<>();
    private final LongSupplier nanos;

    /** Makes an empty fabric, whose switches all read the given clock. */
    public Fabric(LongSupplier nanos) {
        this.nanos = nanos;
    }

    public Switch addSwitch(String name, long datapathId, int experimenter) {
        Switch added = new Switch(name, datapathId, experimenter);
        switches.put(name, added);
        return added;
    }

    public void addLink(String name, Jack a, Jack z) {
        Cable cable = new Cable(name, a, z);
        for (Jack jack : List.of(a, z)) {
            check(jack);
            Cable other = cabled.put(jack, cable);
            if (other != null) {
                throw new IllegalArgumentException("links " + other.name + " and " + name + " both use port "
                    + jack.port + " of " + jack.node);
            }
        }
        links.put(name, cable);
    }

    public List<Switch> switches() {
        return List.copyOf(switches.values());
    }

    public Switch node(String name) {
        return find(switches, "node", name);
    }

    /** Cuts a link. A silent cut drops the frames and leaves the ports up. */
    public void cut(String link, boolean silent) {
        Cable cable = find(links, "link", link);
        cut.add(cable);
        setPorts(cable, silent);
    }

    public void restore(String link) {
        Cable cable = find(links, "link", link);
        cut.remove(cable);
        setPorts(cable, true);
    }

    /** Puts a frame into a port, and returns it as seen on each link and at the customer port that it leaves. */
    public List<Sighting> send(Jack entry, byte[] frame) {
        check(entry);
        if (frame.length < MIN_FRAME || frame.length > MAX_FRAME) {
            throw new IllegalArgumentException("a frame has " + MIN_FRAME + " to " + MAX_FRAME + " bytes, not "
                + frame.length);
        }
        List<Sighting> sightings = new ArrayList<>();
        Jack in = entry;
        byte[] bytes = frame;
        while (sightings.size() < MAX_HOPS && node(in.node).isUp(in.port)) {
            Switch device = node(in.node);
            Optional<Pipeline.Exit> exit = Pipeline.run(device.tables(), in.port, bytes, nanos.getAsLong())
                .filter(leaving -> device.isUp(leaving.port()));
            if (exit.isEmpty()) {
                break;
            }
            Jack out = new Jack(in.node, exit.get().port());
            Cable cable = cabled.get(out);
            if (cut.contains(cable)) {
                break;
            }
            bytes = exit.get().frame();
            sightings.add(new Sighting(out, Optional.ofNullable(cable).map(Cable::name), bytes));
            if (cable == null) {
                break;
            }
            in = cable.a.equals(out) ? cable.z : cable.a;
        }
        return sightings;
    }

    private void setPorts(Cable cable, boolean up) {
        node(cable.a.node).setPort(cable.a.port, up);
        node(cable.z.node).setPort(cable.z.port, up);
    }

    private void check(Jack jack) {
        if (!Tables.isPort(jack.port)) {
            throw new IllegalArgumentException(jack.node + " has ports 1 to " + Tables.PORTS + ", and no port "
                + jack.port);
        }
        node(jack.node);
    }

    private static <T> T find(Map<String, T> all, String what, String name) {
        T found = all.get(name);
        if (found == null) {
            throw new IllegalArgumentException("the lab has no " + what + " " + name);
        }
        return found;
    }
}
