package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** A switch with datapath id 99 that holds nothing, and can say what no switch should. */
final class FakeSwitch implements AutoCloseable {
    static final String NO_GROUPS = "0007000000000000";

    /** The type of each message that it has had. */
    final List<Integer> received = new CopyOnWriteArrayList<>();
    final Thread player;
    private final Socket socket;

    /** Connects one that answers a read of its groups with the given multipart body, or with raw bytes. */
    FakeSwitch(Sptn sptn, String groups) throws IOException {
        socket = new Socket(sptn.address, sptn.ports.get("openflow"));
        player = Thread.ofPlatform().start(() -> play(groups));
    }

    private void play(String groups) {
        try {
            DataInputStream in = new DataInputStream(socket.getInputStream());
            write(message(0, 0, ""));
            while (true) {
                int type = in.readShort() & 0xFF;
                int length = in.readUnsignedShort();
                int xid = in.readInt();
                String body = HexFormat.of().formatHex(in.readNBytes(length - 8));
                received.add(type);
                if (type == 18 && body.startsWith("0007") && groups.startsWith("raw ")) {
                    write(HexFormat.of().parseHex(groups.substring(4)));
                } else if (type == 18) {
                    write(message(19, xid, body.startsWith("0007") ? groups : emptyReply(body)));
                } else if (!Set.of(0, 9, 13, 14, 15, 29).contains(type)) {
                    write(message(type + 1, xid, type == 5 ? "0000000000000063" + "00".repeat(16) : body));
                }
            }
        } catch (IOException e) {
            assertThat(e).isInstanceOfAny(EOFException.class, SocketException.class);
        }
    }

    private static String emptyReply(String request) {
        String type = request.substring(0, 4);
        return type.equals("ffff") ? request.substring(0, 32)
            : type + "000000000000" + "00".repeat(Map.of("0000", 1056, "0008", 40, "000b", 16).getOrDefault(type, 0));
    }

    static byte[] message(int type, int xid, String body) {
        return HexFormat.of().parseHex("04%02x%04x%08x%s".formatted(type, 8 + body.length() / 2, xid, body));
    }

    synchronized void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
