package org.sptn.api.entry;

import java.util.Locale;

/** The actions with which Open vSwitch makes and ends a pseudowire. */
public enum OvsAction {
    /** Puts a label in front of the whole frame. */
    ENCAP_MPLS,
    ENCAP_ETHERNET,
    /** Removes the Ethernet header. */
    DECAP,
    /** Removes the last label, under which is an Ethernet frame. */
    DECAP_TO_ETHERNET,
    /** Sets the TTL of the outermost label to 255. */
    RESET_MPLS_TTL;

    public Action action() {
        return new Action.Ovs(this);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
