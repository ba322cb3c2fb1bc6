package org.sptn.impl.hosted;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.intent.Probing;

/**
 * The payload of a Y.1711 packet (clauses 6.2 to 6.5).
 *
 * @param code the frequency of an FFD, or the defect type of an FDI or a BDI
 * @param location the defect location of an FDI or a BDI
 */
public record Pdu(Function function, Ttsi ttsi, int code, long location) {
    private static final int LENGTH = 44;
    private static final int AFTER_TTSI = 24;

    /** The function types. */
    public enum Function {
        CV(1), FDI(2), BDI(3), FFD(7);

        private final int code;

        Function(int code) {
            this.code = code;
        }
    }

    /** A trail termination source identifier: an IPv6 address in two halves, and a tunnel id. */
    public record Ttsi(long high, long low, int tunnel) {
        private static final long IPV4 = 0xFFFF_0000_0000L;

        /** The source is the datapath id, folded into the IPv4 form of figure 2, which alone Wireshark knows. */
        public static Ttsi of(DatapathId source, int tunnel) {
            return new Ttsi(0, IPV4 | Integer.toUnsignedLong(Long.hashCode(source.value())), tunnel);
        }

        @Override
        public String toString() {
            return "tunnel " + Integer.toUnsignedString(tunnel) + " from LSR " + (high == 0 && low >>> 32 == 0xFFFF
                ? Integer.toUnsignedString((int) low) : "%016x%016x".formatted(high, low));
        }
    }

    public static Pdu probe(Ttsi ttsi, Probing.Rate rate) {
        return rate == Probing.Rate.CV ? new Pdu(Function.CV, ttsi, 0, 0)
            : new Pdu(Function.FFD, ttsi, rate.ordinal() + 1, 0);
    }

    /** Reads a payload, unless it is short, of an unknown function, or violates its BIP16 (clause 5.4). */
    public static Optional<Pdu> parse(byte[] payload) {
        ByteBuffer in = ByteBuffer.wrap(payload);
        return payload.length < LENGTH || parity(in) != 0 ? Optional.empty() : Stream.of(Function.values())
            .filter(function -> function.code == payload[0]).findAny().map(function -> {
                Ttsi ttsi = new Ttsi(in.getLong(4), in.getLong(12), in.getInt(20));
                return switch (function) {
                    case CV -> new Pdu(function, ttsi, 0, 0);
                    case FFD -> new Pdu(function, ttsi, Byte.toUnsignedInt(in.get(AFTER_TTSI)), 0);
                    case FDI, BDI -> new Pdu(function, ttsi, Short.toUnsignedInt(in.getShort(2)),
                        Integer.toUnsignedLong(in.getInt(AFTER_TTSI)));
                };
            });
    }

    public byte[] bytes() {
        boolean indication = function == Function.FDI || function == Function.BDI;
        ByteBuffer out = ByteBuffer.allocate(LENGTH).putInt(function.code << 24 | (indication ? code : 0))
            .putLong(ttsi.high).putLong(ttsi.low).putInt(ttsi.tunnel).putInt(indication ? (int) location : code << 24);
        return out.putShort(LENGTH - 2, (short) parity(out)).array();
    }

    private static int parity(ByteBuffer payload) {
        int parity = 0;
        for (int at = 0; at < LENGTH; at += 2) {
            parity ^= payload.getShort(at);
        }
        return parity;
    }
}
