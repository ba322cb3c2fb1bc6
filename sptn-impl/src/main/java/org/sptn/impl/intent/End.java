package org.sptn.impl.intent;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.entry.VlanId;

/**
 * Where a customer is attached. Without a VLAN it is the whole port.
 *
 * @param inner the VLAN under the first, if it has two tags
 */
public record End(Port port, Optional<VlanId> vlan, Optional<VlanId> inner) {
    public End(Port port, Optional<VlanId> vlan) {
        this(port, vlan, Optional.empty());
    }

    public String node() {
        return port.node();
    }

    /** Returns its VLANs, the outer first. */
    public List<VlanId> tags() {
        return Stream.concat(vlan.stream(), inner.stream()).toList();
    }

    /** Returns the VLAN of the tag that crosses the network: its only one, or its inner one. */
    public Optional<VlanId> crossing() {
        return inner.or(() -> vlan);
    }

    public boolean overlaps(End other) {
        int shared = Math.min(tags().size(), other.tags().size());
        return port.equals(other.port) && tags().subList(0, shared).equals(other.tags().subList(0, shared));
    }

    /** Describes what it takes of its port. */
    public static String describe(List<VlanId> tags) {
        return tags.isEmpty() ? "the whole port"
            : tags.stream().map(VlanId::toString).collect(joining(".", "VLAN ", ""));
    }

    @Override
    public String toString() {
        return (vlan.isEmpty() ? "the whole of " : describe(tags()) + " on ") + port;
    }
}
