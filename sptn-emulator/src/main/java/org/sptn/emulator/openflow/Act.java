package org.sptn.emulator.openflow;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;

/**
 * An action.
 *
 * @param field the field that it sets, or that it copies to
 * @param source the field that it copies from
 * @param argument its port, group, Ethertype, value or index; for a copy, the number of bits
 * @param selector the class or colour that a counter counts as, with 255 for the frame's own
 */
public record Act(Verb verb, @Nullable Oxm field, @Nullable Oxm source, long argument, int selector) {
    /** The port behind which the OAM engine is. */
    public static final long LOCAL = 0xFFFF_FFFEL;
    public static final long CONTROLLER = 0xFFFF_FFFDL;

    private static final Set<Verb> SPTN_ONLY = EnumSet.of(Verb.CHECK_DROP_STATUS, Verb.CLASS_COUNT, Verb.COLOR_COUNT,
        Verb.LM_TX_COUNT, Verb.LM_RX_COUNT, Verb.SET_COUNTER_FIELDS);
    /** In the order in which an action set runs them. Codes from 100 are TS-029's, plus 100. */
    public enum Verb {
        CHECK_DROP_STATUS(114), COPY_TTL_IN(12), COPY_TC_IN(105), POP_MPLS(20), POP_CW(104), POP_VLAN(18),
            POP_L2_HEADER(102), PUSH_L2_HEADER(101), PUSH_VLAN(17), PUSH_MPLS(19), PUSH_CW(103), COPY_TTL_OUT(11),
            DEC_MPLS_TTL(16), COPY(-1), SET(25), TC_FROM_VPN(107), PCP_FROM_VPN(116), TC_FROM_TUNNEL(117),
            PCP_FROM_TUNNEL(118), CLASS_COUNT(119), COLOR_COUNT(120), LM_TX_COUNT(110), LM_RX_COUNT(111),
            SET_COUNTER_FIELDS(112), GROUP(22), OUTPUT(0);

        private final int code;

        Verb(int code) {
            this.code = code;
        }

        static Verb of(int code, Fault otherwise) {
            return Arrays.stream(values()).filter(verb -> verb.code == code).findAny().orElseThrow(otherwise::refusal);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Act(Verb verb, long argument) {
        this(verb, null, null, argument, 0);
    }

    /** Reads actions until the bytes end. */
    public static List<Act> readList(ByteBuffer in, Personality agent) {
        List<Act> acts = new ArrayList<>();
        while (in.hasRemaining()) {
            int type = Bytes.u16(in);
            int length = Bytes.u16(in);
            Fault.BAD_ACTION_LENGTH.unless(length >= 8 && length % 8 == 0);
            ByteBuffer body = Bytes.slice(in, length - 4);
            acts.add(type == 0xFFFF ? readExtension(body, agent) : readStandard(type, body, agent.experimenter()));
        }
        return List.copyOf(acts);
    }

    /** Reads an action set, and puts it in the order in which it runs. */
    public static List<Act> readSet(ByteBuffer in, Personality agent) {
        return readList(in, agent).stream().sorted(Comparator.comparing(Act::verb)).toList();
    }

    private static Act readStandard(int type, ByteBuffer body, int experimenter) {
        Fault.BAD_ACTION_TYPE.unless(type < 100);
        Verb verb = Verb.of(type, Fault.BAD_ACTION_TYPE);
        return switch (verb) {
            case OUTPUT, GROUP -> new Act(verb, Bytes.u32(body));
            case PUSH_VLAN, PUSH_MPLS, POP_MPLS -> new Act(verb, Bytes.u16(body));
            case SET -> {
                Condition set = Condition.read(body, experimenter);
                Fault.BAD_SET_ARGUMENT.unless(!set.masked());
                yield new Act(verb, set.field(), null, set.value(), 0);
            }
            default -> new Act(verb, 0);
        };
    }

    private static Act readExtension(ByteBuffer body, Personality agent) {
        int experimenter = agent.experimenter();
        int id = body.getInt();
        int subtype = Bytes.u16(body);
        if (id == Oxm.ONF) {
            Fault.BAD_ACTION_EXP_TYPE.unless(subtype == 3200);
            ByteBuffer sizes = Bytes.slice(body, 10);
            // The table type pattern copies whole fields only.
            Fault.BAD_ARGUMENT.unless(sizes.getInt(4) == 0);
            Oxm from = Oxm.readName(body, experimenter);
            return new Act(Verb.COPY, Oxm.readName(body, experimenter), from, sizes.getShort(2), 0);
        }
        Fault.BAD_ACTION_EXPERIMENTER.unless(id == experimenter);
        Fault.BAD_ACTION_LENGTH.unless(body.limit() == 12);
        Verb verb = Verb.of(100 + subtype, Fault.BAD_ACTION_EXP_TYPE);
        Fault.BAD_ACTION_EXP_TYPE.unless(agent.isSptn() || !SPTN_ONLY.contains(verb));
        return switch (verb) {
            case TC_FROM_VPN, PCP_FROM_VPN, TC_FROM_TUNNEL, PCP_FROM_TUNNEL ->
                new Act(verb, agent.kind() == Personality.Kind.OFDPA_2_0_4 ? Bytes.u8(body) : Bytes.u16(body));
            case CLASS_COUNT, COLOR_COUNT ->
                new Act(verb, null, null, Integer.toUnsignedLong(body.getInt(8)), Bytes.u8(body));
            case CHECK_DROP_STATUS, LM_TX_COUNT, LM_RX_COUNT, SET_COUNTER_FIELDS ->
                new Act(verb, Integer.toUnsignedLong(body.getInt(8)));
            default -> new Act(verb, 0);
        };
    }

    @Override
    public String toString() {
        return switch (verb) {
            case SET -> "set:" + field + "=" + requireNonNull(field).show(argument);
            case COPY -> "copy:" + source + ">" + field;
            case GROUP -> "group:0x" + HexFormat.of().toHexDigits((int) argument);
            case OUTPUT -> "output:" + (argument == LOCAL ? "local" : argument == CONTROLLER ? "controller" : argument);
            case PUSH_VLAN, PUSH_MPLS, POP_MPLS -> verb + ":0x" + Long.toHexString(argument);
            case COPY_TTL_IN, COPY_TTL_OUT, COPY_TC_IN, DEC_MPLS_TTL, POP_CW, POP_VLAN, POP_L2_HEADER, PUSH_L2_HEADER,
                PUSH_CW -> verb.toString();
            default -> verb + ":" + argument;
        };
    }
}
