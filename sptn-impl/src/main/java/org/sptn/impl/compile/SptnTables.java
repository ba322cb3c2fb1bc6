package org.sptn.impl.compile;

/** The numbers of the flow tables of the SPTN table type pattern. */
final class SptnTables {
    static final int INJECTED_OAM = 9;
    static final int VLAN = 10;
    /** OF-DPA only. */
    static final int INNER_VLAN = 11;
    static final int INGRESS_POINT = 12;
    static final int L2_PORT = 13;
    static final int DSCP_TRUST = 15;
    static final int PCP_TRUST = 16;
    static final int QOS_CLASS = 17;
    static final int POLICER = 18;
    static final int POLICER_ACTIONS = 19;
    static final int TERMINATION_MAC = 20;
    static final int MPLS_0 = 23;
    static final int MPLS_1 = 24;
    static final int MPLS_2 = 25;
    static final int MPLS_POINT = 26;
    static final int LABEL_TRUST = 28;
    static final int MPLS_TYPE = 29;
    static final int POLICY_ACL = 60;
    static final int EGRESS_VLAN = 210;
    static final int EGRESS_POINT = 226;
    static final int EGRESS_REMARK = 230;
    static final int EGRESS_TPID = 235;

    private SptnTables() {
    }
}
