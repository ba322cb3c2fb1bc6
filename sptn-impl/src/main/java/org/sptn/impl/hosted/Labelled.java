package org.sptn.impl.hosted;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An untagged MPLS frame.
 *
 * @param labels outermost first
 */
public record Labelled(List<Integer> labels, byte[] payload) {
    private static final short MPLS = (short) 0x8847;
    private static final int HEADER = 14;
    private static final int BOTTOM = 0x100;

    /** Reads a frame, unless it is of another kind or ends within its labels. */
    public static Optional<Labelled> parse(byte[] frame) {
        ByteBuffer in = ByteBuffer.wrap(frame);
        List<Integer> labels = new ArrayList<>();
        for (int at = HEADER; at + 4 <= frame.length && in.getShort(HEADER - 2) == MPLS; at += 4) {
            labels.add(in.getInt(at) >>> 12);
            if ((in.getInt(at) & BOTTOM) != 0) {
                return Optional.of(new Labelled(labels, Arrays.copyOfRange(frame, at + 4, frame.length)));
            }
        }
        return Optional.empty();
    }

    /** The last label is an alert, with TC 0 and TTL 1. Those above it have the highest class (Y.1711 6.1.1). */
    public byte[] frame(long destination, long source) {
        ByteBuffer out = addresses(HEADER + 4 * labels.size() + payload.length, destination, source).putShort(MPLS);
        for (int i = 0; i < labels.size(); i++) {
            out.putInt(labels.get(i) << 12 | (i == labels.size() - 1 ? BOTTOM | 1 : 7 << 9 | 255));
        }
        return out.put(payload).array();
    }

    /** Starts an Ethernet frame of a length. */
    static ByteBuffer addresses(int length, long destination, long source) {
        return ByteBuffer.allocate(length).putShort((short) (destination >> 32)).putInt((int) destination)
            .putShort((short) (source >> 32)).putInt((int) source);
    }
}
