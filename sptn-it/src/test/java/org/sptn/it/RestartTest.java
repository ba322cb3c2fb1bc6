package org.sptn.it;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Switches and a controller that die. */
@ExtendWith(Demo.class)
class RestartTest {
    private final Sptn sptn;

    RestartTest(Sptn sptn) {
        this.sptn = sptn;
    }

    private void awaitAllUp() {
        Sptn.eventually(() -> assertThat(sptn.statuses().values()).containsOnly("up"));
    }

    @Test
    void switchThatReturnsEmptyIsRestored() {
        List<String> before = sptn.ok("lab", "dump", "pe2");
        sptn.ok("lab", "restart", "pe2");
        Sptn.eventually(() -> assertThat(sptn.ok("lab", "dump", "pe2")).isEqualTo(before));
        sptn.awaitCalm();
        sptn.assertCarries("pe1:1.100", "pe2:1.200");
    }

    @Test
    void backupOnAnEmptyFolderTakesOverWithNoModificationAndStillOwesAnOfflineSwitchItsDelete() throws IOException {
        List<String> before = sptn.ok("lab", "dump", "pe3");
        List<String> far = sptn.ok("lab", "dump", "pe2");
        sptn.put("gone", "pe2:7", "pe3:7", "").json();
        sptn.awaitStatus("gone", "up");
        sptn.ok("lab", "disconnect", "pe3");
        assertThat(sptn.awaitStatus("office", "pending").get("reason").getAsString())
            .isEqualTo("waiting for switch pe3, which is offline");
        sptn.delete("gone");
        Sptn.eventually(() -> assertThat(sptn.ok("lab", "dump", "pe2")).isEqualTo(far));
        // A meter that reads back rounded is no difference either.
        sptn.ok("lab", "round", "pe1", "64");
        sptn.put("rounded", "pe1:7", "pe1:8", "`bandwidth`: {`cir-kbps`: 1000}").json();
        sptn.awaitStatus("rounded", "up");
        Sptn.eventually(() -> assertThat(sptn.http("GET", "data/sptn-placement:placements", "").body())
            .contains("\"cir-kbps\":960"));
        JsonObject bank = sptn.awaitStatus("bank", "up");

        String backup = sptn.home.resolve("backup.json").toString();
        sptn.ok("backup", backup);
        assertThat(sptn.run("restore", backup).failure()).startsWith("the controller has a network already");
        sptn.kill();
        assertThat(sptn.run("restore", backup).failure()).endsWith("restore into an empty folder");
        MoreFiles.deleteRecursively(sptn.home.resolve("controller"));
        Files.delete(sptn.home.resolve("key"));
        assertThat(sptn.run("restore", sptn.file(Files.readString(Path.of(backup)).substring(0, 999))).failure())
            .endsWith("it is not whole JSON");
        List<String> counts = sptn.modifications();
        assertThat(sptn.ok("restore", backup)).containsExactly("Restored 6 nodes and 3 services.");
        assertThat(sptn.awaitStatus("bank", "up").asMap()).containsAllEntriesOf(
            Stream.of("working-path", "protection-path", "active-path", "pseudowire")
                .collect(toMap(name -> name, bank::get)));
        assertThat(sptn.modifications()).isEqualTo(counts);
        assertThat(sptn.ok("lab", "dump", "pe3")).isNotEqualTo(before);
        sptn.awaitStatus("rounded", "up");
        sptn.delete("rounded");
        sptn.ok("lab", "round", "pe1", "1");

        sptn.ok("lab", "connect", "pe3");
        Sptn.eventually(() -> assertThat(sptn.ok("lab", "dump", "pe3")).isEqualTo(before));
        awaitAllUp();
    }

    @Test
    void killInTheMiddleOfABulkChangeLosesNoAcknowledgedService() throws Exception {
        Map<String, List<String>> before = sptn.dumps();
        String original = sptn.http("GET", Sptn.SERVICES + "?content=config", "").body();
        PublicKey hostKey = Console.hostKey(sptn, "netconf");
        List<String> acknowledged = new ArrayList<>();
        // With 3 bytes to a letter each is above 256 KiB, which the journal stores in another way.
        IntFunction<String> batch = number -> Sptn.services(IntStream.rangeClosed(100 * number + 1, 100 * number + 100)
            .mapToObj(vlan -> Sptn.eline("v" + vlan, "pe2:7." + vlan, "pe3:7." + vlan,
                "`bandwidth`: {`cir-kbps`: 1000}, `description`: `" + vlan + "中".repeat(1000) + "`"))
            .toArray(String[]::new));
        for (int number = 0; number < 3; number++) {
            if (number == 2) {
                // However fast the machine is, this one is half installed when the controller dies.
                sptn.ok("lab", "disconnect", "pe3");
            }
            sptn.http("PATCH", Sptn.SERVICES, batch.apply(number)).json();
            IntStream.rangeClosed(100 * number + 1, 100 * number + 100).forEach(vlan -> acknowledged.add("v" + vlan));
        }
        // One more is on its way.
        sptn.request(Sptn.ADMIN, "PATCH", Sptn.SERVICES, batch.apply(3));
        sptn.kill();
        Sptn.eventually(() -> assertThat(sptn.run("status").status()).isEqualTo(3));

        sptn.ok("lab", "connect", "pe3");
        sptn.ok("start");
        awaitAllUp();
        assertThat(Console.hostKey(sptn, "netconf")).isNotNull().isEqualTo(hostKey);
        assertThat(sptn.statuses().keySet()).containsAll(acknowledged).size().isIn(302, 402);
        for (int vlan : List.of(1, 200, 300)) {
            sptn.assertCarries("pe2:7." + vlan, "pe3:7." + vlan);
        }
        assertThat(sptn.rpc("sptn-service:audit", "`repair`: false").body())
            .doesNotContain("missing", "changed", "stray", "error");

        sptn.http("PUT", Sptn.SERVICES, original).json();
        Sptn.eventually(() -> assertThat(sptn.dumps()).isEqualTo(before));
    }
}
