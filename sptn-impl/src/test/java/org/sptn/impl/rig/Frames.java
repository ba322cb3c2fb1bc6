package org.sptn.impl.rig;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.sptn.emulator.pipeline.Packet;

/** Customers' frames, written in hexadecimal. */
public final class Frames {
    public static final String PLAIN = "88b5";

    private Frames() {
    }

    /** Returns a frame from a station, padded to a length. The headers are all that follows the addresses. */
    public static byte[] of(int station, int length, String... headers) {
        return Arrays.copyOf(HexFormat.of().parseHex("02000000000b0200%08x".formatted(station)
            + String.join("", headers)), length);
    }

    public static String tag(int vlan, int pcp, boolean dei) {
        return "8100%04x".formatted(pcp << 13 | (dei ? 0x1000 : 0) | vlan);
    }

    /** Returns an IPv4 header from 10.0.0.HOST to 10.0.1.1, and the ports after it. */
    public static String ipv4(int dscp, int protocol, int host, int sourcePort, int destinationPort) {
        return "080045%02x00280000000040%02x00000a0000%02x0a000101%04x%04x".formatted(dscp << 2, protocol, host,
            sourcePort, destinationPort);
    }

    /** Returns an IPv6 header from 2001:db8:NET::1 to 2001:db8::2. */
    public static String ipv6(int dscp, int net) {
        return "86dd6%02x0000000003b4020010db8%04x%020x20010db8%024x".formatted(dscp << 2, net, 1, 2);
    }

    /** Returns the TC of each label of a frame on a link. */
    public static List<Integer> trafficClasses(byte[] frame) {
        return IntStream.range(0, new Packet(frame).labels().size()).mapToObj(i -> frame[16 + 4 * i] >> 1 & 7).toList();
    }
}
