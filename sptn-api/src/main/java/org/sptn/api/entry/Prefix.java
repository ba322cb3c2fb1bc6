package org.sptn.api.entry;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;

/** An IPv4 or IPv6 prefix. The address fills 128 bits from the top, and is zero beyond the length. */
public record Prefix(boolean ipv6, long high, long low, int length) {
    private static final int IPV6_SRC = 0x8000_3400;
    private static final int IPV6_DST = 0x8000_3600;

    public Prefix {
        Bounds.check("length of a prefix", length, 0, ipv6 ? 128 : 32);
        high &= mask(length);
        low &= mask(length - Long.SIZE);
    }

    /** Makes one from an address of 4 or 16 bytes. */
    public static Prefix of(byte[] address, int length) {
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(address, 16));
        return new Prefix(address.length == 16, bytes.getLong(), bytes.getLong(), length);
    }

    private static long mask(int bits) {
        return bits <= 0 ? 0 : -1L << Math.max(0, Long.SIZE - bits);
    }

    /** Returns a match with this prefix as its source or destination. An IPv6 address is too wide for an Oxm. */
    public Match addTo(Match match, boolean source) {
        if (length == 0) {
            return match;
        }
        if (!ipv6) {
            Oxm oxm = new Oxm(source ? Field.IPV4_SRC : Field.IPV4_DST, high >>> 32, mask(length) >>> 32);
            return new Match(Stream.concat(match.fields().stream(), Stream.of(oxm)).toList(), match.unknown());
        }
        HexFormat hex = HexFormat.of();
        boolean masked = length < 128;
        String oxm = hex.toHexDigits((source ? IPV6_SRC : IPV6_DST) | (masked ? 0x120 : 0x10)) + hex.toHexDigits(high)
            + hex.toHexDigits(low) + (masked ? hex.toHexDigits(mask(length)) + hex.toHexDigits(mask(length - 64)) : "");
        return new Match(match.fields(), Stream.concat(match.unknown().stream(), Stream.of(oxm)).toList());
    }

    /** Returns the text of an OXM in hexadecimal, if it is an IPv6 address. */
    static Optional<String> describe(String oxm) {
        return Optional.of(oxm).filter(hex -> hex.matches("80003[46]10\\w{32}|80003[57]20\\w{64}")).map(hex ->
            (hex.charAt(5) < '6' ? "ipv6_src=" : "ipv6_dst=") + hex.substring(8).replaceFirst("(?<=^.{32})(?=.)", "/"));
    }
}
