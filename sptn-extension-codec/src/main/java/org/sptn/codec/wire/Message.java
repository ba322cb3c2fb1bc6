package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import java.util.function.Consumer;

/**
 * An OpenFlow message without its 8-byte header, or a multipart body without its 16.
 *
 * @param type the message type, or the multipart type
 */
public record Message(int type, byte[] body) {
    public static final int EXPERIMENTER = 4;
    public static final int PACKET_OUT = 13;
    public static final int FLOW_MOD = 14;
    public static final int GROUP_MOD = 15;
    public static final int METER_MOD = 29;
    private static final int MAX_BODY = 0xFFFF - 8;

    public Message {
        if (body.length > MAX_BODY) {
            throw new WireException("a message of " + body.length + " bytes does not fit OpenFlow's length field");
        }
    }

    static Message of(int type, Consumer<ByteBuf> writer) {
        return new Message(type, Wire.bytes(writer));
    }
}
