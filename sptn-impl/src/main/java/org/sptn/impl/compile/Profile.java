package org.sptn.impl.compile;

import java.util.List;
import java.util.OptionalLong;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/** All that differs between families of switches. */
public interface Profile {
    static Profile of(Site site) {
        return switch (site.family()) {
            case SPTN -> SptnProfile.INSTANCE;
        };
    }

    /** Returns what the first node of a tunnel needs to send into it. */
    List<Item> tunnelHead(Tunnel tunnel);

    /** Returns what the node at the far end of a leg needs to pass the tunnel's frames on, or to end it. */
    List<Item> tunnelArrival(Tunnel tunnel, int leg);

    /** Returns what the node of one end needs. */
    List<Item> circuitEnd(Circuit circuit, Terminal near, Terminal far);

    /** Tells whether a group or a meter is in the range of ids that this controller keeps for itself. */
    boolean isReserved(Key key);

    /** Removes from a switch's report what is only the switch's copy of another entry. */
    List<Entry> withoutCopies(List<Entry> reported);

    /** Takes a probe through the entries of a switch, and changes it as they would. */
    Passage follow(List<Entry> entries, int inPort, Probe probe);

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
