package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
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
        try (FakeSwitch odd = new FakeSwitch(sptn, groups)) {
            if (reason.equals("is offline")) {
                assertThat(odd.player.join(Duration.ofMinutes(1))).as("the controller has hung up").isTrue();
            }
            Sptn.eventually(() -> assertThat(sptn.http("GET", NODE + "/state", "").at("reason").getAsString())
                .startsWith("switch odd ").endsWith(reason));

            provision();
        }
        Sptn.eventually(() -> assertThat(sptn.http("GET", NODE + "/state", "").at("status").getAsString())
            .isEqualTo("offline"));
        sptn.http("DELETE", NODE, "").json();
        assertThat(Files.readAllLines(log).stream().skip(start).filter(line -> line.contains("disconnected")))
            .isNotEmpty().allMatch(line -> line.contains("openflow:99"));
    }

    @Test
    void switchThatIsNotInTheNetworkGetsNothingUntilItIsAndItsFloodStarvesNobody() throws Exception {
        // A packet-in from port 1, with an LLDP frame.
        byte[] packet = FakeSwitch.message(10, 0, "ffffffff004001000000000000000000"
            + "0001000c800000040000000100000000" + "0000" + "0180c200000e02000000000a88cc" + "00".repeat(50));
        byte[] burst = Bytes.concat(Collections.nCopies(500, packet).toArray(byte[][]::new));
        try (FakeSwitch odd = new FakeSwitch(sptn, FakeSwitch.NO_GROUPS)) {
            Sptn.eventually(() -> assertThat(odd.received).contains(18));
            provision();
            assertThat(odd.received).doesNotContain(13, 14, 15, 29);
            sptn.http("PUT", NODE, "{`sptn-network:node`: [{`name`: `odd`, `datapath-id`: `99`}]}").json();
            Sptn.eventually(() -> assertThat(odd.received).contains(14));

            CompletableFuture<Void> work = CompletableFuture.runAsync(this::provision, Thread::startVirtualThread);
            for (int bursts = 0; bursts < 400 || !work.isDone(); bursts++) {
                odd.write(burst);
            }
            work.join();
            assertThat(sptn.statuses().values()).containsOnly("up");
        }
        sptn.http("DELETE", NODE, "").json();
        sptn.awaitCalm();
    }

    private void provision() {
        sptn.put("meanwhile", "pe1:7", "pe2:7", "").json();
        sptn.awaitStatus("meanwhile", "up");
        sptn.delete("meanwhile");
    }
}
