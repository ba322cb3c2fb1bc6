package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Framing that all the codecs share. Every length that a switch states is checked here. */
public final class Wire {
    /** The type of an experimenter action, band, OXM class or multipart message. */
    public static final int EXPERIMENTER = 0xFFFF;
    /** The experimenter id of the ONF's own extensions. */
    public static final int ONF = 0x4F4E_4600;

    private Wire() {
    }

    public static byte[] bytes(Consumer<ByteBuf> writer) {
        ByteBuf out = Unpooled.buffer(128);
        writer.accept(out);
        return ByteBufUtil.getBytes(out);
    }

    /** Takes the next bytes, which are one item. */
    public static ByteBuf take(ByteBuf in, int length, String what) {
        need(in, length, what);
        return in.readSlice(length);
    }

    /** Takes an item that states its own length in the 16 bits at an offset. */
    public static ByteBuf takeSized(ByteBuf in, int lengthOffset, int minLength, String what) {
        need(in, minLength, what);
        int length = in.getUnsignedShort(in.readerIndex() + lengthOffset);
        if (length < minLength) {
            throw new WireException(what + " states a length of " + length + " bytes, and needs " + minLength);
        }
        return take(in, length, what);
    }

    public static void need(ByteBuf in, int length, String what) {
        if (in.readableBytes() < length) {
            throw new WireException(what + " is truncated: " + in.readableBytes() + " of " + length + " bytes");
        }
    }

    static void expectLength(int actual, int expected, String what) {
        if (actual != expected) {
            throw new WireException(what + " has " + actual + " bytes instead of " + expected);
        }
    }

    /** Reads items until the bytes end. */
    static <T> List<T> repeat(ByteBuf in, Function<ByteBuf, T> reader) {
        List<T> items = new ArrayList<>();
        while (in.isReadable()) {
            items.add(reader.apply(in));
        }
        return items;
    }

    /** Writes a type, a length and a body. Padding to 8 bytes follows, and counts in the length only if asked. */
    static void writeTlv(ByteBuf out, int type, boolean countPadding, Runnable body) {
        int start = out.writerIndex();
        out.writeShort(type).writeShort(0);
        body.run();
        int length = out.writerIndex() - start;
        out.writeZero(padding(length)).setShort(start + 2, countPadding ? length + padding(length) : length);
    }

    public static int padding(int length) {
        return -length & 7;
    }

    static long readNumber(ByteBuf in, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = value << Byte.SIZE | in.readUnsignedByte();
        }
        return value;
    }

    static void writeNumber(ByteBuf out, int bytes, long value) {
        for (int i = bytes - 1; i >= 0; i--) {
            out.writeByte((int) (value >>> i * Byte.SIZE));
        }
    }

    /** Returns a whole item in hexadecimal, however much of it has been read. */
    static String hex(ByteBuf item) {
        return ByteBufUtil.hexDump(item, 0, item.writerIndex());
    }

    static void writeHex(ByteBuf out, String hex) {
        out.writeBytes(ByteBufUtil.decodeHexDump(hex));
    }
}
