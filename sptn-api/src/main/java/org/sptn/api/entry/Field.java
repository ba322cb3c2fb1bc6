package org.sptn.api.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The OXM fields: the one table that drives encoding, decoding and printing. A field is declared after its
 * prerequisites, and matches are sent in this order.
 */
public enum Field {
    IN_PORT(Space.BASIC, 0, 32),
    ETH_DST(Space.BASIC, 3, 48, Trait.MASKABLE, Trait.HEX),
    ETH_SRC(Space.BASIC, 4, 48, Trait.MASKABLE, Trait.HEX),
    ETH_TYPE(Space.BASIC, 5, 16, Trait.HEX),
    VLAN_VID(Space.BASIC, 6, 13, Trait.MASKABLE),
    VLAN_PCP(Space.BASIC, 7, 3),
    IP_DSCP(Space.BASIC, 8, 6),
    IP_ECN(Space.BASIC, 9, 2),
    IP_PROTO(Space.BASIC, 10, 8),
    IPV4_SRC(Space.BASIC, 11, 32, Trait.MASKABLE, Trait.HEX),
    IPV4_DST(Space.BASIC, 12, 32, Trait.MASKABLE, Trait.HEX),
    TCP_SRC(Space.BASIC, 13, 16),
    TCP_DST(Space.BASIC, 14, 16),
    UDP_SRC(Space.BASIC, 15, 16),
    UDP_DST(Space.BASIC, 16, 16),
    MPLS_LABEL(Space.BASIC, 34, 20),
    MPLS_TC(Space.BASIC, 35, 3),
    MPLS_BOS(Space.BASIC, 36, 1),
    TUNNEL_ID(Space.BASIC, 38, 64, Trait.MASKABLE, Trait.HEX),
    METADATA(Space.BASIC, 2, 64, Trait.MASKABLE),

    // TS-029 section 9.9
    TRAFFIC_CLASS(Space.SPTN, 2, 4),
    COLOR(Space.SPTN, 3, 2),
    VLAN_DEI(Space.SPTN, 4, 1),
    QOS_INDEX(Space.SPTN, 5, 8),
    MP_ID(Space.SPTN, 6, 32),
    MPLS_TTL(Space.SPTN, 7, 8),
    MPLS_L2_PORT(Space.SPTN, 8, 32, Trait.MASKABLE, Trait.HEX),
    MPLS_DATA_FIRST_NIBBLE(Space.SPTN, 11, 4),
    MPLS_ACH_CHANNEL(Space.SPTN, 12, 16, Trait.HEX),
    MPLS_NEXT_LABEL_IS_GAL(Space.SPTN, 13, 1),
    OAM_Y1731_MDL(Space.SPTN, 14, 3),
    OAM_Y1731_OPCODE(Space.SPTN, 15, 8),
    COLOR_ACTIONS_INDEX(Space.SPTN, 16, 32),
    TXFCL(Space.SPTN, 17, 64),
    RXFCL(Space.SPTN, 18, 64),
    RX_TIMESTAMP(Space.SPTN, 19, 64),
    PROTECTION_INDEX(Space.SPTN, 21, 8),
    MPLS_TYPE(Space.SPTN, 23, 16),
    ALLOW_VLAN_TRANSLATION(Space.SPTN, 24, 1),

    // OF-DPA 2.01 section 6.5.3
    VRF(Space.SPTN, 1, 16),
    L3_IN_PORT(Space.SPTN, 9, 32),
    OVID(Space.SPTN, 10, 13, Trait.HEX),
    ETH_SUB_TYPE(Space.SPTN, 22, 8),

    // TS-029 section 9.10
    ACTSET_OUTPUT(Space.ONF, 43, 32),
    PACKET_REG0(Space.REGISTER, 0, 64, Trait.MASKABLE),
    PACKET_REG1(Space.REGISTER, 1, 64, Trait.MASKABLE),
    PACKET_REG2(Space.REGISTER, 2, 64, Trait.MASKABLE),
    PACKET_REG3(Space.REGISTER, 3, 64, Trait.MASKABLE),
    PACKET_REG4(Space.REGISTER, 4, 64, Trait.MASKABLE),
    PACKET_REG5(Space.REGISTER, 5, 64, Trait.MASKABLE),
    PACKET_REG6(Space.REGISTER, 6, 64, Trait.MASKABLE),
    PACKET_REG7(Space.REGISTER, 7, 64, Trait.MASKABLE);

    /** Who assigns a field's code. */
    public enum Space {
        BASIC, SPTN, ONF, REGISTER
    }

    private enum Trait {
        MASKABLE, HEX
    }

    private static final Map<List<?>, Field> BY_CODE = Arrays.stream(values())
        .collect(Collectors.toUnmodifiableMap(field -> List.of(field.space, field.code), field -> field));

    private final Space space;
    private final int code;
    private final int bits;
    private final List<Trait> traits;

    Field(Space space, int code, int bits, Trait... traits) {
        this.space = space;
        this.code = code;
        this.bits = bits;
        this.traits = List.of(traits);
    }

    public static Optional<Field> find(Space space, int code) {
        return Optional.ofNullable(BY_CODE.get(List.of(space, code)));
    }

    public Space space() {
        return space;
    }

    public int code() {
        return code;
    }

    public int bits() {
        return bits;
    }

    /** Returns the width on the wire: the bits rounded up to bytes, except that a label takes four. */
    public int bytes() {
        return this == MPLS_LABEL ? 4 : (bits + 7) / 8;
    }

    public boolean maskable() {
        return traits.contains(Trait.MASKABLE);
    }

    /** Returns the mask that selects the whole field. */
    public long allBits() {
        return -1L >>> Long.SIZE - bits;
    }

    /** Returns this field with exactly the given value. */
    public Oxm is(long value) {
        return new Oxm(this, value, allBits());
    }

    String format(long value) {
        return traits.contains(Trait.HEX) ? "0x" + Long.toHexString(value) : Long.toUnsignedString(value);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
