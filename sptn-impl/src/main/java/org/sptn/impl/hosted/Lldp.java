package org.sptn.impl.hosted;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.impl.compile.Injection;

/**
 * An LLDP frame (IEEE 802.1AB), with the three texts that this controller puts in one.
 *
 * @param seal the port description, which proves that the frame is this controller's and recent
 */
public record Lldp(String chassis, String port, String seal) {
    private static final long NEAREST_BRIDGE = 0x0180_C200_000EL;
    private static final int HEADER = 14;
    private static final int CHASSIS_ID = 1;
    private static final int PORT_ID = 2;
    private static final int TTL = 3;
    private static final int PORT_DESCRIPTION = 4;
    /** The subtype of an id that is locally assigned. */
    private static final String LOCAL = "\7";

    /** Reads a frame, unless it is of another kind, is damaged, or lacks one of the texts. */
    public static Optional<Lldp> parse(byte[] frame) {
        ByteBuffer in = ByteBuffer.wrap(frame);
        // A switch may hand it over with the tag that it has given it.
        int at = frame.length >= HEADER && in.getShort(HEADER - 2) == (short) 0x8100 ? HEADER + 4 : HEADER;
        if (frame.length < at || in.getShort(at - 2) != (short) Injection.LLDP) {
            return Optional.empty();
        }
        Map<Integer, String> texts = new HashMap<>();
        while (at + 2 <= frame.length && in.getShort(at) != 0) {
            int length = in.getShort(at) & 0x1FF;
            if (at + 2 + length > frame.length) {
                return Optional.empty();
            }
            texts.putIfAbsent(in.getShort(at) >> 9 & 0x7F,
                new String(frame, at + 2, length, StandardCharsets.ISO_8859_1));
            at += 2 + length;
        }
        return Stream.of(CHASSIS_ID, PORT_ID).allMatch(type -> texts.getOrDefault(type, "").startsWith(LOCAL))
            ? Optional.ofNullable(texts.get(PORT_DESCRIPTION)).map(seal ->
                new Lldp(texts.get(CHASSIS_ID).substring(1), texts.get(PORT_ID).substring(1), seal))
            : Optional.empty();
    }

    public byte[] frame(Duration life) {
        ByteBuffer out = Labelled.addresses(HEADER + 14 + chassis.length() + port.length() + seal.length(),
            NEAREST_BRIDGE, Injection.LLDP_SOURCE).putShort((short) Injection.LLDP);
        put(put(out, CHASSIS_ID, LOCAL + chassis), PORT_ID, LOCAL + port).putShort((short) (TTL << 9 | 2))
            .putShort((short) life.toSeconds());
        return put(out, PORT_DESCRIPTION, seal).array();
    }

    private static ByteBuffer put(ByteBuffer out, int type, String text) {
        return out.putShort((short) (type << 9 | text.length())).put(text.getBytes(StandardCharsets.ISO_8859_1));
    }
}
