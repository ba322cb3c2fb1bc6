package org.sptn.emulator.openflow;

import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The fields that a switch knows, by their names in a dump. */
public enum Oxm {
    IN_PORT(0x8000, 0, 32), ETH_DST(0x8000, 3, 48), ETH_SRC(0x8000, 4, 48), ETH_TYPE(0x8000, 5, 16),
    VLAN_VID(0x8000, 6, 13), VLAN_PCP(0x8000, 7, 3), IP_DSCP(0x8000, 8, 6), IP_ECN(0x8000, 9, 2),
    IP_PROTO(0x8000, 10, 8), IPV4_SRC(0x8000, 11, 32), IPV4_DST(0x8000, 12, 32), TCP_SRC(0x8000, 13, 16),
    TCP_DST(0x8000, 14, 16), UDP_SRC(0x8000, 15, 16), UDP_DST(0x8000, 16, 16),
        // An IPv6 address is held as two fields. The second has no code of its own.
    IPV6_SRC(0x8000, 26, 64),
    IPV6_SRC_LOW(0, 0, 64),
    IPV6_DST(0x8000, 27, 64),
    IPV6_DST_LOW(0, 0, 64),
    MPLS_LABEL(0x8000, 34, 20),
    MPLS_TC(0x8000, 35, 3), MPLS_BOS(0x8000, 36, 1), TUNNEL_ID(0x8000, 38, 64),
    REG0(0x8001, 0, 64), REG1(0x8001, 1, 64),
    TRAFFIC_CLASS(0xFFFF, 2, 4), COLOR(0xFFFF, 3, 2), VLAN_DEI(0xFFFF, 4, 1), QOS_INDEX(0xFFFF, 5, 8),
    MP_ID(0xFFFF, 6, 32), MPLS_TTL(0xFFFF, 7, 8), MPLS_L2_PORT(0xFFFF, 8, 32), OVID(0xFFFF, 10, 13),
    FIRST_NIBBLE(0xFFFF, 11, 4),
    ACH_CHANNEL(0xFFFF, 12, 16),
    NEXT_IS_GAL(0xFFFF, 13, 1),
    OAM_LEVEL(0xFFFF, 14, 3),
    OAM_OPCODE(0xFFFF, 15, 8),
    COLOR_ACTIONS_INDEX(0xFFFF, 16, 32),
    PROTECTION_INDEX(0xFFFF, 21, 8), MPLS_TYPE(0xFFFF, 23, 16), ALLOW_VLAN_TRANSLATION(0xFFFF, 24, 1),
    ACTSET_OUTPUT(0xFFFF, 43, 32);

    static final int ONF = 0x4F4E_4600;
    private static final Set<Oxm> HEXADECIMAL = EnumSet.of(ETH_DST, ETH_SRC, ETH_TYPE, VLAN_VID, IPV4_SRC, IPV4_DST,
        IPV6_SRC, IPV6_SRC_LOW, IPV6_DST, IPV6_DST_LOW, TUNNEL_ID, MP_ID, MPLS_L2_PORT, ACH_CHANNEL, OVID);

    private final int oxmClass;
    private final int code;
    private final int bits;
    private final String text = name().toLowerCase(Locale.ROOT);

    Oxm(int oxmClass, int code, int bits) {
        this.oxmClass = oxmClass;
        this.code = code;
        this.bits = bits;
    }

    /** Reads an OXM header, and the experimenter id after it if there is one. */
    static Oxm readName(ByteBuffer in, int experimenter) {
        int header = in.getInt();
        for (Oxm field : values()) {
            if (field.oxmClass != 0 && field.oxmClass == header >>> 16 && field.code == (header >> 9 & 0x7F)) {
                Fault.BAD_FIELD.unless(field.oxmClass != 0xFFFF
                    || in.getInt() == (field == ACTSET_OUTPUT ? ONF : experimenter));
                return field;
            }
        }
        throw Fault.BAD_FIELD.refusal();
    }

    int width() {
        return this == MPLS_LABEL ? 4 : Math.ceilDiv(bits, 8);
    }

    public long ones() {
        return bits == 64 ? -1 : (1L << bits) - 1;
    }

    String show(long value) {
        return HEXADECIMAL.contains(this) ? "0x" + Long.toHexString(value) : Long.toUnsignedString(value);
    }

    @Override
    public String toString() {
        return text;
    }
}
