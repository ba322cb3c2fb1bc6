package org.sptn.impl.compile;

import org.sptn.api.entry.Block;
import org.sptn.api.entry.Label;
import org.sptn.api.entry.SptnTable;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Terminal;

/** The numbers of maintenance points, counter blocks and liveness ports. Each follows from one that is stored. */
final class SptnIds {
    /** The QoS index under which the class of a frame is its MPLS TC. */
    static final int CLASS_MAP = Profile.MIN_QOS_INDEX - 1;

    private static final long OWN = 0x5000_0000L;

    /** The Ethernet maintenance points of an end. */
    enum Ethernet { UP_MEP, DOWN_MEP, UP_HALF, DOWN_HALF }

    private SptnIds() {
    }

    static long section(int port) {
        return OWN | port;
    }

    /** Returns the maintenance point of a tunnel or a pseudowire, after the label that it receives. */
    static long point(Label incoming) {
        return OWN | 1 << 24 | incoming.value();
    }

    static long point(Terminal terminal, Ethernet which) {
        return OWN | 2 << 24 | which.ordinal() << 16 | terminal.localId();
    }

    static Block.Id classCounters(Terminal terminal, boolean received) {
        return new Block.Id(SptnTable.CLASS_COUNTER, OWN | (received ? 0 : 1 << 24) | terminal.localId());
    }

    static Block.Id colorCounters(Label incoming, boolean received) {
        return new Block.Id(SptnTable.COLOR_COUNTER, OWN | (received ? 0 : 1 << 24) | incoming.value());
    }

    /** The last bit is 1 for the working side, as TS-029 section 6.1.2 numbers the buckets. */
    static long livenessPort(int guard, boolean working) {
        return 0xF000_8000L | (long) guard << 1 | (working ? 1 : 0);
    }

    static boolean isReserved(Block.Id block) {
        return block.table() == SptnTable.VPN_REMARK || block.table() == SptnTable.TUNNEL_REMARK
            ? block.index() == CLASS_MAP : block.index() >>> 28 == OWN >>> 28;
    }

    /**
     * Returns a locally administered address for a port. It differs from port to port, so that a link which is
     * cabled otherwise than configured drops frames instead of giving their labels another meaning.
     */
    static long mac(Site site, int port) {
        long id = site.datapath().value();
        return 0x02L << 40 | ((id ^ id >>> 24 ^ id >>> 48) & 0xFF_FFFF) << 16 | port;
    }
}
