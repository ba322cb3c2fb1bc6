package org.sptn.impl.intent;

import java.util.Optional;
import org.sptn.api.entry.VlanId;

/** Where a customer is attached. Without a VLAN it is the whole port. */
public record End(Port port, Optional<VlanId> vlan) {
    public String node() {
        return port.node();
    }

    public boolean overlaps(End other) {
        return port.equals(other.port) && (vlan.isEmpty() || other.vlan.isEmpty() || vlan.equals(other.vlan));
    }

    @Override
    public String toString() {
        return vlan.map(id -> "VLAN " + id + " on ").orElse("the whole of ") + port;
    }
}
