package org.sptn.api.entry;

import java.util.Locale;

/** The OpenFlow 1.3 actions that have no argument but an Ethertype. */
public enum BasicAction {
    COPY_TTL_OUT(11), COPY_TTL_IN(12), DEC_MPLS_TTL(16), PUSH_VLAN(17), POP_VLAN(18), PUSH_MPLS(19), POP_MPLS(20);

    private final int code;

    BasicAction(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    public boolean takesEthertype() {
        return this == PUSH_VLAN || this == PUSH_MPLS || this == POP_MPLS;
    }

    public Action action() {
        return action(0);
    }

    public Action action(int ethertype) {
        return new Action.Basic(this, ethertype);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
