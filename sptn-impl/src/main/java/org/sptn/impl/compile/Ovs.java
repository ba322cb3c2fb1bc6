package org.sptn.impl.compile;

import static org.sptn.impl.compile.Sptn.id;

import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Oxm;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/**
 * The tables and ids of an Open vSwitch. Between tables a customer's frame has its end and its QoS index in the tunnel
 * id, and its class in the metadata. A frame from a link has its tunnel's label in the tunnel id.
 */
final class Ovs {
    static final int PORT = 0;
    static final int TRUST = 1;
    static final int RULES = 2;
    static final int PSEUDOWIRE = 3;
    static final int CLASS = 4;
    static final int TAIL = 5;
    static final int DELIVERY = 6;
    static final int SWAPPED = 7;

    private static final long GROUPS = 0x5000_0000L;
    /** The userspace datapath has 262,144 meters. */
    private static final long METERS = 0x3_0000;

    private Ovs() {
    }

    static GroupId tunnel(int id) {
        return new GroupId(GROUPS | id);
    }

    static GroupId failover(Terminal terminal) {
        return new GroupId(GROUPS | 1 << 24 | terminal.localId());
    }

    static MeterId meter(Terminal terminal) {
        return new MeterId(METERS | terminal.localId());
    }

    static boolean isReserved(Key key) {
        return key instanceof GroupId group && group.value() >>> 28 == GROUPS >>> 28
            || key instanceof MeterId meter && meter.value() >>> 16 == METERS >>> 16;
    }

    static Oxm end(Terminal terminal) {
        return new Oxm(Field.TUNNEL_ID, terminal.localId(), 0xFFFF);
    }

    static Oxm qosIndex(int index) {
        return new Oxm(Field.TUNNEL_ID, (long) index << 16, 0xFF_0000);
    }

    /** A tag can be popped only where the match says that there is one. */
    static Flow.Id intoPseudowire(Terminal terminal) {
        return terminal.end().vlan().isPresent() ? id(PSEUDOWIRE, 1, end(terminal), Sptn.ANY_TAG)
            : id(PSEUDOWIRE, 1, end(terminal));
    }

    static Flow.Id fromPseudowire(Terminal terminal, boolean data) {
        return id(TAIL, 1, Field.ETH_TYPE.is(Sptn.MPLS), Field.MPLS_LABEL.is(terminal.label(false).value()),
            Field.MPLS_BOS.is(data ? 1 : 0));
    }

    static Flow.Id delivery(Terminal terminal) {
        return id(DELIVERY, 1, Field.TUNNEL_ID.is(terminal.localId()));
    }

    static Flow.Id arrival(Tunnel tunnel, int index) {
        Leg leg = tunnel.trail().legs().get(index);
        return id(PORT, 5, Field.IN_PORT.is(leg.toPort()), Field.ETH_DST.is(SptnIds.mac(leg.to(), leg.toPort())),
            Field.ETH_TYPE.is(Sptn.MPLS), Field.MPLS_LABEL.is(tunnel.forward().get(index).value()),
            Field.MPLS_BOS.is(0));
    }
}
