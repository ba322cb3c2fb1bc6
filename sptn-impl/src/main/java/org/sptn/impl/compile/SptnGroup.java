package org.sptn.impl.compile;

import java.util.Arrays;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.VlanId;

/** The types of group in the SPTN table type pattern that are numbered by an index. */
enum SptnGroup {
    MPLS_INTERFACE(0x90), L2_VPN(0x91), TUNNEL(0x93), SWAP(0x95),
    FAST_FAILOVER(0xA6), L2_TAG(0xAA);

    /** The top four bits of the 24-bit indexes, and of the meter ids, that this controller keeps for itself. */
    static final long RESERVED = 0x50_0000;

    private final long prefix;

    SptnGroup(int prefix) {
        this.prefix = (long) prefix << 24 | RESERVED;
    }

    /** Returns the group of this type for a number of up to 20 bits. */
    GroupId id(int number) {
        return new GroupId(prefix | number);
    }

    static boolean isReserved(GroupId id) {
        return Arrays.stream(values()).anyMatch(type -> type.prefix >>> 20 == id.value() >>> 20);
    }

    /** The id of this type follows from the VLAN and the port, so other applications may share the group. */
    static GroupId l2Interface(VlanId vlan, int port) {
        return new GroupId((long) vlan.value() << 16 | port);
    }

    /** The id of this type follows from the port, so other applications may share the group. */
    static GroupId l2Unfiltered(int port) {
        return new GroupId(0xB000_0000L | port);
    }
}
