package org.sptn.api.entry;

import java.util.Locale;

/** The columns of the tables of TS-029 sections 9.1 to 9.5. */
public enum Column {
    INDEX(4), TRAFFIC_CLASS(1), COLOR(1), DROP_TYPE(1), DROP(1), MPLS_TC(1), VLAN_PCP(1), VLAN_DEI(1),
    TRANSMIT_PACKETS(8), RECEIVE_PACKETS(8), PACKETS(8), BYTES(8), REFERENCE_COUNT(8);

    private final int bytes;

    Column(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** Returns the largest value, which in a query selects every row. */
    public long all() {
        return -1L >>> Long.SIZE - bytes * Byte.SIZE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
