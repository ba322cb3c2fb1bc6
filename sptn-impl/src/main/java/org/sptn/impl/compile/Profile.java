package org.sptn.impl.compile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.SptnTable;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/** All that differs between families of switches. */
public interface Profile {
    /** The QoS indexes that profiles may be given. */
    int MIN_QOS_INDEX = 0x81;
    int MAX_QOS_INDEX = 0xFF;
    /** How many protection groups a switch can have. They take the upper half of its liveness ports, two each. */
    int MAX_GUARD = 0x3FFF;

    /** Where a switch counts the frames of services and tunnels. */
    enum Counting {
        NOWHERE, IN_BLOCKS, IN_ENTRIES
    }

    static Profile of(Family family) {
        return switch (family) {
            case SPTN -> SptnProfile.INSTANCE;
            case OFDPA -> OfdpaProfile.INSTANCE;
            case OVS -> OvsProfile.INSTANCE;
        };
    }

    /** Returns what the first node of a tunnel needs to send into it. */
    List<Item> tunnelHead(Tunnel tunnel, boolean watched);

    /**
     * Returns what the node at the far end of a leg needs to pass the tunnel's frames on, or to end it.
     *
     * @param check the interval of the tunnel's OAM, if this node takes part in it
     */
    List<Item> tunnelArrival(Tunnel tunnel, int leg, Optional<Interval> check, Network network);

    /** Returns what the node at which both tunnels start needs to switch between them. Only one with OAM is asked. */
    default List<Item> pairEnd(Pair pair, Tunnel working, Tunnel protection, int guard) {
        return List.of();
    }

    /** Returns what the node at the far end of a leg needs to watch that link. Only one with OAM is asked. */
    default List<Item> section(Leg leg, Interval check) {
        return List.of();
    }

    /** Returns what the node of one end needs. */
    List<Item> circuitEnd(Blueprint line, EndName end);

    /** Returns the rows of the trust table of a profile. */
    List<Item> trust(int index, QosProfile profile);

    default List<Item> port(PortSettings settings) {
        return List.of();
    }

    /** Returns what hands this controller's LLDP frames back to it. */
    List<Item> discovery();

    /** Returns the tables with messages of their own that the switch has. */
    List<SptnTable> tables();

    Counting counting();

    /** Returns what counts the frames that an end takes from its customer, or gives to it. */
    Key customerCounter(Terminal terminal, boolean received);

    /** Returns what counts the frames that an end receives or sends on its first pseudowire, or on its second. */
    Optional<Key> pseudowireCounter(Terminal terminal, boolean second, boolean received);

    /** Returns what counts a tunnel's frames at the node that is a number of links from its start. */
    Optional<Key> tunnelCounter(Tunnel tunnel, int links);

    /** Tells whether an entry other than a flow is in the range of ids that this controller keeps for itself. */
    boolean isReserved(Key key);

    /** Removes from a switch's report what is only the switch's copy of another entry. */
    default List<Entry> withoutCopies(List<Entry> reported) {
        return reported;
    }

    /** Takes a probe through the entries of a switch, and changes it as they would. */
    Passage follow(List<Entry> entries, Set<Long> deadPorts, int inPort, Probe probe);

    /**
     * What a switch does with a probe.
     *
     * @param outPort where it leaves, unless it is dropped
     * @param loss why it is dropped
     */
    record Passage(List<Entry> used, OptionalLong outPort, String loss) {
        public Passage {
            used = List.copyOf(used);
        }
    }
}
