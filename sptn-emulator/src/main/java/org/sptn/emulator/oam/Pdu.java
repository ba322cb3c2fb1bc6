package org.sptn.emulator.oam;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A Y.1731 PDU.
 *
 * @param body all that follows the common header
 */
record Pdu(long destination, long source, int level, int opcode, int flags, int tlvOffset, byte[] body) {
    static final int CCM = 1;
    static final int LBR = 2;
    static final int LBM = 3;
    static final int LTR = 4;
    static final int LTM = 5;
    static final int AIS = 33;
    static final int LCK = 35;
    static final int TST = 37;
    static final int APS = 39;
    static final int LMR = 42;
    static final int LMM = 43;
    static final int DMR = 46;
    static final int DMM = 47;
    static final int CSF = 52;
    /** The code of a period of one second. */
    static final int SECOND = 4;
    /** The multicast addresses of class 1 and of class 2, to which the level is added. */
    static final long MULTICAST = 0x0180_C200_0030L;
    static final long TRACE_MULTICAST = 0x0180_C200_0038L;
    /** The bytes before the body, in an untagged frame. */
    static final int HEADERS = 18;

    private static final int ETHERTYPE = 0x8902;

    /** Makes a PDU for a level's multicast address, from its fixed fields and its TLVs. The end TLV is added. */
    static Pdu of(int level, int opcode, int flags, byte[] fixed, byte[]... tlvs) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(fixed);
        Stream.of(tlvs).forEach(body::writeBytes);
        body.write(0);
        return new Pdu(MULTICAST + level, 0, level, opcode, flags, fixed.length, body.toByteArray());
    }

    static byte[] tlv(int type, byte[] value) {
        return ByteBuffer.allocate(3 + value.length).put((byte) type).putShort((short) value.length).put(value).array();
    }

    static byte[] number(long value) {
        return ByteBuffer.allocate(4).putInt((int) value).array();
    }

    static ByteBuffer putMac(ByteBuffer out, long mac) {
        return out.putShort((short) (mac >> 32)).putInt((int) mac);
    }

    static long mac(ByteBuffer in, int at) {
        return (long) Short.toUnsignedInt(in.getShort(at)) << 32 | Integer.toUnsignedLong(in.getInt(at + 2));
    }

    /** Reads a frame, unless it is no PDU or is too short for the fixed fields of its kind. */
    static Optional<Pdu> parse(byte[] frame) {
        ByteBuffer in = ByteBuffer.wrap(frame);
        int at = 12;
        while (at + 2 <= frame.length && in.getShort(at) == (short) 0x8100) {
            at += 4;
        }
        if (at + 6 > frame.length || in.getShort(at) != (short) ETHERTYPE) {
            return Optional.empty();
        }
        Pdu pdu = new Pdu(mac(in, 0), mac(in, 6), frame[at + 2] >> 5 & 7, frame[at + 3] & 0xFF, frame[at + 4] & 0xFF,
            frame[at + 5] & 0xFF, Arrays.copyOfRange(frame, at + 6, frame.length));
        int fixed = switch (pdu.opcode) {
            case CCM -> 70;
            case LBM, LBR, TST, APS -> 4;
            case LTR -> 6;
            case LMM, LMR -> 12;
            case LTM -> 17;
            case DMM, DMR -> 32;
            default -> 0;
        };
        return pdu.tlvOffset >= fixed && pdu.body.length > pdu.tlvOffset ? Optional.of(pdu) : Optional.empty();
    }

    ByteBuffer fields() {
        return ByteBuffer.wrap(body);
    }

    /** Returns the whole of the first TLV of a type. */
    Optional<ByteBuffer> find(int type) {
        ByteBuffer in = fields();
        int at = tlvOffset;
        while (at + 3 <= body.length && body[at] != 0) {
            int length = 3 + Short.toUnsignedInt(in.getShort(at + 1));
            if (body[at] == type && at + length <= body.length) {
                return Optional.of(in.slice(at, length));
            }
            at += length;
        }
        return Optional.empty();
    }

    Pdu to(long address) {
        return new Pdu(address, source, level, opcode, flags, tlvOffset, body);
    }

    /** Returns a copy for its sender, with another opcode. */
    Pdu reply(int code) {
        return new Pdu(source, 0, level, code, flags, tlvOffset, body.clone());
    }

    /** Returns the frame. One for MPLS has a tag, as every frame on a link has inside the switch. */
    byte[] frame(long from, boolean tagged) {
        ByteBuffer out = ByteBuffer.allocate(HEADERS + (tagged ? 4 : 0) + body.length);
        putMac(putMac(out, destination), from);
        return (tagged ? out.putInt(0x8100_0000) : out).putShort((short) ETHERTYPE).put((byte) (level << 5))
            .put((byte) opcode).put((byte) flags).put((byte) tlvOffset).put(body).array();
    }
}
