package org.sptn.api.entry;

import java.util.Locale;
import java.util.Optional;

/** The actions of TS-029 section 9.8. */
public enum SptnAction {
    PUSH_L2_HEADER(1, Arguments.NONE),
    POP_L2_HEADER(2, Arguments.NONE),
    PUSH_CW(3, Arguments.NONE),
    POP_CW_OR_ACH(4, Arguments.NONE),
    COPY_TC_IN(5, Arguments.NONE),
    COPY_TC_OUT(6, Arguments.NONE),
    SET_MPLS_TC_FROM_VPN_TABLE(7, Arguments.QOS_INDEX),
    OAM_LM_TX_COUNT(10, Arguments.MP_ID),
    OAM_LM_RX_COUNT(11, Arguments.MP_ID),
    OAM_SET_COUNTER_FIELDS(12, Arguments.MP_ID),
    DEC_TTL_MTU(13, Arguments.NONE),
    CHECK_DROP_STATUS(14, Arguments.DROP_STATUS),
    SET_PCP_DEI_FROM_VPN_TABLE(16, Arguments.QOS_INDEX),
    SET_MPLS_TC_FROM_TUNNEL_TABLE(17, Arguments.QOS_INDEX),
    SET_PCP_DEI_FROM_TUNNEL_TABLE(18, Arguments.QOS_INDEX),
    CLASS_BASED_COUNT(19, Arguments.COUNTER),
    COLOR_BASED_COUNT(20, Arguments.COUNTER);

    /** What an action takes. */
    public enum Arguments {
        NONE(0, 0), QOS_INDEX(0xFFFF, 0), MP_ID(Bounds.UINT32, 0), DROP_STATUS(Bounds.UINT32, 0xFFFF),
        COUNTER(Bounds.UINT32, 0xFF);

        private final long maxIndex;
        private final int maxSelector;

        Arguments(long maxIndex, int maxSelector) {
            this.maxIndex = maxIndex;
            this.maxSelector = maxSelector;
        }

        public long maxIndex() {
            return maxIndex;
        }

        public int maxSelector() {
            return maxSelector;
        }
    }

    private final int code;
    private final Arguments arguments;

    SptnAction(int code, Arguments arguments) {
        this.code = code;
        this.arguments = arguments;
    }

    public int code() {
        return code;
    }

    public Arguments arguments() {
        return arguments;
    }

    /** Returns the table that must have rows at the action's index, if there is one. */
    public Optional<SptnTable> table() {
        return Optional.ofNullable(switch (this) {
            case SET_MPLS_TC_FROM_VPN_TABLE, SET_PCP_DEI_FROM_VPN_TABLE -> SptnTable.VPN_REMARK;
            case SET_MPLS_TC_FROM_TUNNEL_TABLE, SET_PCP_DEI_FROM_TUNNEL_TABLE -> SptnTable.TUNNEL_REMARK;
            case OAM_LM_TX_COUNT, OAM_LM_RX_COUNT -> SptnTable.LOSS_COUNTER;
            case CHECK_DROP_STATUS -> SptnTable.DROP_STATUS;
            case CLASS_BASED_COUNT -> SptnTable.CLASS_COUNTER;
            case COLOR_BASED_COUNT -> SptnTable.COLOR_COUNTER;
            default -> null;
        });
    }

    public Action.Sptn action() {
        return action(0);
    }

    /** Returns the action on an index. A counter counts under the frame's own class or colour. */
    public Action.Sptn action(long index) {
        return new Action.Sptn(this, index, arguments == Arguments.COUNTER ? Action.Sptn.ANY : 0);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
