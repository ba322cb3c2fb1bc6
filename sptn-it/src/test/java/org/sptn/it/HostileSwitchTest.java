package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A switch that sends nonsense gets a clear reason, and harms no other switch's session. */
@ExtendWith(Demo.class)
class HostileSwitchTest {
    private static final String NODE = Sptn.NETWORK + "/node=odd";

    private final Sptn sptn;

    HostileSwitchTest(Sptn sptn) {
        this.sptn = sptn;
    }

    /** Plays a switch that answers a read of its groups with the given multipart body, or with raw bytes. */
    private static void play(Socket socket, String groups) {
        try {
            DataInputStream in = new DataInputStream(socket.getInputStream());
            reply(socket, 0, 0, "");
            while (true) {
                int type = in.readShort() & 0xFF;
                int length = in.readUnsignedShort();
                int xid = in.readInt();
                String body = HexFormat.of().formatHex(in.readNBytes(length - 8));
                if (type == 18 && body.startsWith("0007") && groups.startsWith("raw ")) {
                    socket.getOutputStream().write(HexFormat.of().parseHex(groups.substring(4)));
                } else if (type == 18) {
                    reply(socket, 19, xid, body.startsWith("0007") ? groups : body.startsWith("ffff")
                        ? body.substring(0, 32) : body.substring(0, 4) + "000000000000"
                        + "00".repeat(Map.of("0000", 1056, "0008", 40, "000b", 16).getOrDefault(body.substring(0, 4),
                            0)));
                } else if (type != 0) {
                    reply(socket, type + 1, xid, type == 5 ? "0000000000000063" + "00".repeat(16) : body);
                }
            }
        } catch (IOException e) {
            assertThat(e).isInstanceOfAny(EOFException.class, SocketException.class);
        }
    }

    private static void reply(Socket socket, int type, int xid, String body) throws IOException {
        socket.getOutputStream()
            .write(HexFormat.of().parseHex("04%02x%04x%08x%s".formatted(type, 8 + body.length() / 2, xid, body)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0007000000000000ffff020090000001 | a group is truncated: 8 of 65535 bytes
        00070000000000000000020090000001 | a group states a length of 0 bytes, and needs 8
        00070000000000000008630090000001 | a group has the unknown type 99
        0063000000000000                 | a request of type 7 got a reply of type 99
        0007                             | a multipart reply is truncated: 6 of 12 bytes
        0007000100000000                 | the switch answered a barrier before it had sent its last reply
        raw 0463000800000000             | the switch answered a barrier before it had sent its last reply
        raw 0413000000000000             | is offline
        """)
    void nonsenseIsNamedAndContained(String groups, String reason) throws Exception {
        Path log = sptn.home.resolve("controller/data/log/karaf.log");
        int start = Files.readAllLines(log).size();
        sptn.http("PUT", NODE, "{`sptn-network:node`: [{`name`: `odd`, `datapath-id`: `99`}]}").json();
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), sptn.ports.get("openflow"))) {
            Thread player = Thread.ofPlatform().start(() -> play(socket, groups));
            if (reason.equals("is offline")) {
                assertThat(player.join(Duration.ofMinutes(1))).as("the controller has hung up").isTrue();
            }
            Sptn.eventually(() -> assertThat(sptn.http("GET", NODE + "/state", "").at("reason").getAsString())
                .startsWith("switch odd ").endsWith(reason));

            sptn.put("meanwhile", "pe1:7", "pe2:7", "").json();
            sptn.awaitStatus("meanwhile", "up");
            sptn.delete("meanwhile");
        }
        Sptn.eventually(() -> assertThat(sptn.http("GET", NODE + "/state", "").at("status").getAsString())
            .isEqualTo("offline"));
        sptn.http("DELETE", NODE, "").json();
        assertThat(Files.readAllLines(log).stream().skip(start).filter(line -> line.contains("disconnected")))
            .isNotEmpty().allMatch(line -> line.contains("openflow:99"));
    }
}
