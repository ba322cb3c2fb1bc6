package org.sptn.impl.compile;

import org.sptn.api.entry.Action;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Instructions;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/** What the controller's own frames must have in common with the entries that carry them. */
public final class Injection {
    public static final int OAM_ALERT = 14;
    public static final int LLDP = 0x88CC;
    /** The source of its LLDP frames, so that no other is sent to it. After the first byte it spells "SPTN". */
    public static final long LLDP_SOURCE = 0x0253_5054_4E00L;

    private Injection() {
    }

    public static long source(Leg leg) {
        return SptnIds.mac(leg.from(), leg.fromPort());
    }

    public static long destination(Leg leg) {
        return SptnIds.mac(leg.to(), leg.toPort());
    }

    /** Returns what sends a frame into a tunnel that the controller watches. It sets the outer label and addresses. */
    public static Action into(Tunnel tunnel) {
        return Sptn.group(Ovs.tunnel(tunnel.id()));
    }

    /** The same for the tunnel that an end of a circuit is using. */
    public static Action into(Route route, Terminal from) {
        return Sptn.group(route.standby().isPresent() ? Ovs.failover(from) : Ovs.tunnel(route.working()));
    }

    static Flow lldpTrap(int table, int priority) {
        return new Flow(Sptn.id(table, priority, Field.ETH_SRC.is(LLDP_SOURCE), Field.ETH_TYPE.is(LLDP)),
            Cookies.SHARED, Instructions.NONE.applying(Action.Output.CONTROLLER));
    }
}
