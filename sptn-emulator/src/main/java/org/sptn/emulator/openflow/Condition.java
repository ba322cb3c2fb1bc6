package org.sptn.emulator.openflow;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** One field of a match. */
public record Condition(Oxm field, long value, long mask) {
    static Condition read(ByteBuffer in, int experimenter) {
        int start = in.position();
        Oxm field = Oxm.readName(in, experimenter);
        boolean masked = (in.get(start + 2) & 1) == 1;
        long value = Bytes.number(in, field.width());
        long mask = masked ? Bytes.number(in, field.width()) & field.ones() : field.ones();
        Fault.BAD_MATCH_LENGTH.unless(in.position() - start == 4 + Byte.toUnsignedInt(in.get(start + 3)));
        Fault.BAD_VALUE.unless((value & ~mask) == 0);
        return new Condition(field, value, mask);
    }

    /** Reads a match and its padding. A prerequisite must come before its field. */
    public static List<Condition> readMatch(ByteBuffer in, int experimenter) {
        Fault.BAD_MATCH_TYPE.unless(in.getShort() == 1);
        int length = Bytes.u16(in);
        ByteBuffer fields = Bytes.slice(in, length - 4);
        Bytes.slice(in, -length & 7);
        Map<Oxm, Condition> match = new EnumMap<>(Oxm.class);
        while (fields.hasRemaining()) {
            for (Condition condition : readWhole(fields, experimenter)) {
                Fault.BAD_PREREQUISITE.unless(prerequisiteHolds(condition.field, match));
                Fault.DUPLICATE_FIELD.unless(match.put(condition.field, condition) == null);
            }
        }
        return List.copyOf(match.values());
    }

    private static List<Condition> readWhole(ByteBuffer in, int experimenter) {
        Oxm field = Oxm.readName(in.duplicate(), experimenter);
        if (field != Oxm.IPV6_SRC && field != Oxm.IPV6_DST) {
            return List.of(read(in, experimenter));
        }
        int header = in.getInt();
        boolean masked = (header & 0x100) != 0;
        Fault.BAD_MATCH_LENGTH.unless((header & 0xFF) == (masked ? 32 : 16));
        ByteBuffer body = Bytes.slice(in, header & 0xFF);
        return Stream.of(0, 1).map(half -> {
            long mask = masked ? body.getLong(16 + 8 * half) : -1;
            Fault.BAD_VALUE.unless((body.getLong(8 * half) & ~mask) == 0);
            return new Condition(Oxm.values()[field.ordinal() + half], body.getLong(8 * half), mask);
        }).toList();
    }

    private static boolean prerequisiteHolds(Oxm field, Map<Oxm, Condition> earlier) {
        ToLongFunction<Oxm> seen = other -> earlier.containsKey(other) ? earlier.get(other).value : 0;
        long type = seen.applyAsLong(Oxm.ETH_TYPE);
        return switch (field) {
            case VLAN_PCP, VLAN_DEI -> seen.applyAsLong(Oxm.VLAN_VID) >= 0x1000;
            case MPLS_LABEL, MPLS_TC, MPLS_BOS, MPLS_TTL, FIRST_NIBBLE, NEXT_IS_GAL -> type == 0x8847;
            case ACH_CHANNEL -> seen.applyAsLong(Oxm.FIRST_NIBBLE) == 1;
            case OAM_LEVEL, OAM_OPCODE -> type == 0x8902;
            case IPV6_SRC, IPV6_DST -> type == 0x86DD;
            case IP_DSCP, IP_ECN, IP_PROTO -> type == 0x0800 || type == 0x86DD;
            case IPV4_SRC, IPV4_DST -> type == 0x0800;
            case TCP_SRC, TCP_DST -> seen.applyAsLong(Oxm.IP_PROTO) == 6;
            case UDP_SRC, UDP_DST -> seen.applyAsLong(Oxm.IP_PROTO) == 17;
            default -> true;
        };
    }

    public boolean masked() {
        return mask != field.ones();
    }

    @Override
    public String toString() {
        return field + "=" + field.show(value) + (masked() ? "/" + field.show(mask) : "");
    }
}
