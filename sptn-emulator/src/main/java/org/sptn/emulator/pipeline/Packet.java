package org.sptn.emulator.pipeline;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sptn.emulator.openflow.Fields;
import org.sptn.emulator.openflow.Oxm;

/**
 * A frame and its pipeline fields. A port knows one type of tag, as on hardware: a frame that arrives with any other is
 * untagged to the pipeline. Inside the switch, a known tag is 0x8100.
 */
public final class Packet implements Fields {
    private static final Set<Oxm> METADATA = EnumSet.of(Oxm.IN_PORT, Oxm.TUNNEL_ID, Oxm.REG0, Oxm.REG1,
        Oxm.TRAFFIC_CLASS, Oxm.COLOR, Oxm.QOS_INDEX, Oxm.MP_ID, Oxm.MPLS_L2_PORT, Oxm.COLOR_ACTIONS_INDEX,
        Oxm.PROTECTION_INDEX, Oxm.MPLS_TYPE, Oxm.ALLOW_VLAN_TRANSLATION, Oxm.ACTSET_OUTPUT, Oxm.OVID);
    private static final int FIELDS = Oxm.values().length;
    private static final int OAM = 0x8902;
    private static final int GAL = 13;
    private static final int TYPE = 12;
    private static final int C_TAG = 0x8100;
    private static final int MPLS = 0x8847;
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int BRIDGED = 0x6558;

    /** Some bits of the frame, counted from its first. */
    private record Bits(int offset, int count) {
    }

    /** Says that an action cannot be done to this frame, which is then dropped. */
    static final class Dropped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Dropped() {
            super(null, null, false, false);
        }
    }

    private final long[] metadata = new long[FIELDS];
    private byte[] data;
    /** The TPID of an outer tag: that of ports, or that which the switch has pushed. */
    private int outerTpid = C_TAG;

    public Packet(byte[] frame) {
        data = frame.clone();
    }

    /** Takes the frame as one that has come in at a port with the given type of tag. */
    void arrive(int tpid) {
        outerTpid = tpid;
        if (tagged()) {
            outerTpid = C_TAG;
            setWord(TYPE, C_TAG);
        }
    }

    public byte[] bytes() {
        return data.clone();
    }

    int length() {
        return data.length;
    }

    /** Returns the labels, outermost first. */
    public List<Long> labels() {
        List<Long> labels = new ArrayList<>();
        for (int at = payload(); at < afterLabels(); at += 4) {
            labels.add(read(new Bits(at * 8, 20)));
        }
        return labels;
    }

    @Override
    public boolean has(Oxm field) {
        return METADATA.contains(field) || field == Oxm.VLAN_VID
            || locate(field == Oxm.NEXT_IS_GAL ? Oxm.MPLS_BOS : field).isPresent();
    }

    @Override
    public long get(Oxm field) {
        if (METADATA.contains(field)) {
            return metadata[field.ordinal()];
        }
        return switch (field) {
            case VLAN_VID -> tagged() ? 0x1000 | word(TYPE + 2) & 0xFFF : 0;
            case NEXT_IS_GAL -> get(Oxm.MPLS_BOS) == 0 && word(payload() + 4) == 0 && word(payload() + 6) >> 12 == GAL
                ? 1 : 0;
            default -> read(locate(field).orElseThrow(Dropped::new));
        };
    }

    /** Sets a field. A header that the frame lacks stays absent. */
    void set(Oxm field, long value) {
        if (METADATA.contains(field)) {
            metadata[field.ordinal()] = value;
            return;
        }
        locate(field).ifPresent(bits -> write(bits, value));
        if ((field == Oxm.IP_DSCP || field == Oxm.IP_ECN) && locate(Oxm.IPV4_DST).isPresent()) {
            updateIpChecksum();
        }
    }

    private Optional<Bits> locate(Oxm field) {
        int type = word(payload() - 2);
        int at = payload() * 8;
        boolean ip = type == IPV4 || type == IPV6;
        int v6 = type == IPV6 ? 4 : 0;
        Bits bits = switch (field) {
            case ETH_DST -> new Bits(0, 48);
            case ETH_SRC -> new Bits(48, 48);
            case ETH_TYPE -> new Bits(at - 16, 16);
            case VLAN_PCP -> tagged() ? new Bits(112, 3) : null;
            case VLAN_DEI -> tagged() ? new Bits(115, 1) : null;
            case VLAN_VID -> tagged() ? new Bits(116, 12) : null;
            case MPLS_LABEL -> type == MPLS ? new Bits(at, 20) : null;
            case MPLS_TC -> type == MPLS ? new Bits(at + 20, 3) : null;
            case MPLS_BOS -> type == MPLS ? new Bits(at + 23, 1) : null;
            case MPLS_TTL -> type == MPLS ? new Bits(at + 24, 8) : null;
            case IP_DSCP -> ip ? new Bits(at + 8 - v6, 6) : null;
            case IP_ECN -> ip ? new Bits(at + 14 - v6, 2) : null;
            case IP_PROTO -> ip ? new Bits(at + (type == IPV6 ? 48 : 72), 8) : null;
            case IPV4_SRC -> type == IPV4 ? new Bits(at + 96, 32) : null;
            case IPV4_DST -> type == IPV4 ? new Bits(at + 128, 32) : null;
            case TCP_SRC, UDP_SRC -> hasPorts(type) ? new Bits(at + ipHeaderLength() * 8, 16) : null;
            case TCP_DST, UDP_DST -> hasPorts(type) ? new Bits(at + ipHeaderLength() * 8 + 16, 16) : null;
            case IPV6_SRC, IPV6_SRC_LOW, IPV6_DST, IPV6_DST_LOW ->
                type == IPV6 ? new Bits(at + 64 * (1 + field.ordinal() - Oxm.IPV6_SRC.ordinal()), 64) : null;
            case FIRST_NIBBLE -> type == MPLS ? new Bits(afterLabels() * 8, 4) : null;
            case ACH_CHANNEL -> type == MPLS ? new Bits(afterLabels() * 8 + 16, 16) : null;
            case OAM_LEVEL -> type == OAM ? new Bits(at, 3) : null;
            case OAM_OPCODE -> type == OAM ? new Bits(at + 8, 8) : null;
            default -> null;
        };
        return Optional.ofNullable(bits).filter(found -> found.offset + found.count <= data.length * 8);
    }

    /** Only the first fragment of a datagram has them. */
    private boolean hasPorts(int type) {
        return type == IPV4 && (word(payload() + 6) & 0x1FFF) == 0;
    }

    void pushL2Header() {
        insert(0, 14);
        outerTpid = C_TAG;
        setWord(TYPE, BRIDGED);
    }

    void popL2Header() {
        require(word(TYPE) == BRIDGED && data.length >= 28);
        remove(0, 14);
    }

    void pushVlan(int tpid) {
        int copied = tagged() ? word(TYPE + 2) & ~0x1000 : 0;
        insert(TYPE, 4);
        outerTpid = tpid;
        setWord(TYPE, tpid);
        setWord(TYPE + 2, copied);
    }

    void popVlan() {
        require(tagged());
        remove(TYPE, 4);
        outerTpid = C_TAG;
    }

    void pushMpls() {
        int at = payload();
        // The new entry takes the TC and TTL of the one below it, or else is the bottom of the stack.
        int low = word(at - 2) == MPLS ? word(at + 2) & 0x0EFF : 0x0100;
        insert(at, 4);
        setWord(at - 2, MPLS);
        setWord(at + 2, low);
    }

    void popMpls(int ethertype) {
        require(get(Oxm.MPLS_BOS) == (ethertype == MPLS ? 0 : 1));
        int at = payload();
        remove(at, 4);
        setWord(at - 2, ethertype);
    }

    void pushControlWord() {
        insert(afterLabels(), 4);
    }

    void popControlWord() {
        remove(afterLabels(), 4);
    }

    /** Copies the TC or the TTL between the outermost label and the next. */
    void copyBetweenLabels(Oxm field, boolean inwards) {
        Bits outer = locate(field).orElseThrow(Dropped::new);
        if (labels().size() > 1) {
            Bits inner = new Bits(outer.offset + 32, outer.count);
            write(inwards ? inner : outer, read(inwards ? outer : inner));
        }
    }

    private boolean tagged() {
        return word(TYPE) == outerTpid && data.length >= 18;
    }

    /** Returns the offset of what follows the tags and the Ethertype. */
    private int payload() {
        int at = tagged() ? TYPE + 4 : TYPE;
        while (at > TYPE && word(at) == C_TAG && at + 6 <= data.length) {
            at += 4;
        }
        return at + 2;
    }

    private int afterLabels() {
        int at = payload();
        for (boolean more = word(at - 2) == MPLS; more && at + 4 <= data.length; at += 4) {
            more = (data[at + 2] & 1) == 0;
        }
        return at;
    }

    private int ipHeaderLength() {
        return (word(payload()) >> 8 & 0xF) * 4;
    }

    private void updateIpChecksum() {
        int at = payload();
        setWord(at + 10, 0);
        int sum = IntStream.range(0, ipHeaderLength() / 2).map(i -> word(at + 2 * i)).sum();
        sum = (sum & 0xFFFF) + (sum >> 16);
        setWord(at + 10, ~(sum + (sum >> 16)));
    }

    private int word(int at) {
        return at + 2 > data.length ? 0 : (data[at] & 0xFF) << 8 | data[at + 1] & 0xFF;
    }

    private void setWord(int at, int value) {
        data[at] = (byte) (value >> 8);
        data[at + 1] = (byte) value;
    }

    private long read(Bits bits) {
        int end = bits.offset + bits.count;
        long value = 0;
        for (int at = bits.offset / 8; at * 8 < end; at++) {
            value = value << 8 | data[at] & 0xFF;
        }
        return value >>> (-end & 7) & -1L >>> 64 - bits.count;
    }

    private void write(Bits bits, long value) {
        int end = bits.offset + bits.count;
        long mask = -1L >>> 64 - bits.count << (-end & 7);
        long shifted = value << (-end & 7) & mask;
        for (int at = (end - 1) / 8; at >= bits.offset / 8; at--, mask >>>= 8, shifted >>>= 8) {
            data[at] = (byte) (data[at] & ~mask | shifted);
        }
    }

    private void insert(int at, int count) {
        data = ByteBuffer.allocate(data.length + count).put(data, 0, at).position(at + count)
            .put(data, at, data.length - at).array();
    }

    private void remove(int at, int count) {
        require(at + count <= data.length);
        data = ByteBuffer.allocate(data.length - count).put(data, 0, at).put(data, at + count, data.length - at - count)
            .array();
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new Dropped();
        }
    }
}
