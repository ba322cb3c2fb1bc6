package org.sptn.it;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sptn.api.Run;
import org.sptn.api.Shared;

/**
 * Opens what an earlier release stored. The files in stored/ are what users have, and must never change: the datastore
 * of a stopped controller, the configuration in it, and what each switch held.
 */
@Tag(Sptn.OWN)
class StoredStateTest {
    private static final Path SAVED = Shared.ROOT.resolve("sptn-it/src/test/stored/format-1");
    private static final String PLACEMENTS = "data/sptn-placement:placements";

    @Test
    void format1OpensWholeAndALaterFormatIsRefused() throws IOException {
        try (Sptn sptn = new Sptn(Sptn.BUILT, "stored")) {
            Run.of("tar", "xzf", SAVED.resolve("state.tar.gz").toString(), "-C", sptn.home.toString()).lines();
            sptn.ok("start");
            assertHolds(sptn, Sptn.NETWORK, "network.json");
            assertHolds(sptn, Sptn.SERVICES, "services.json");
            // A line that was deleted while one of its switches was offline, and a rate that a switch rounded.
            assertThat(sptn.http("GET", PLACEMENTS, "").body()).contains("\"gone\"", "\"cir-kbps\":960");

            sptn.ok("lab", "start", "--no-of-config", SAVED.resolve("network.json").toString());
            Sptn.eventually(() -> assertThat(sptn.statuses()).hasSize(5).allSatisfy(
                (name, status) -> assertThat(status).isEqualTo("up")));
            for (String node : Sptn.NODES) {
                List<String> held = Files.readAllLines(SAVED.resolve(node + ".txt"));
                Sptn.eventually(() -> assertThat(numbers(sptn.ok("lab", "dump", node))).isEqualTo(numbers(held)));
            }
            sptn.assertCarries("pe1:1.100", "pe2:1.200");
            sptn.assertCarries("pe2:5.7", "pe2:6");
            Sptn.eventually(() -> assertThat(sptn.http("GET", PLACEMENTS, "").body()).doesNotContain("\"gone\""));

            Console console = new Console(sptn, "admin", Sptn.PASSWORD);
            console.run("bundle:stop org.sptn.impl").lines();
            Sptn.eventually(() -> sptn.http("PUT", PLACEMENTS + "/format", "{`sptn-placement:format`: 999}").json());
            console.run("bundle:start org.sptn.impl").lines();
            Sptn.eventually(() -> assertThat(sptn.http("GET", "data/sptn-network:controller", "").body())
                .contains("the stored placements have format 999, and this release reads format"));
            assertThat(sptn.put("new", "pe1:9", "pe1:10", "").error()).contains("format 999");
            sptn.assertCarries("pe1:1.100", "pe2:1.200");
        }
    }

    /** A later release may add entries and actions. The labels, ids and rates must be those that were stored. */
    static Set<String> numbers(List<String> dump) {
        return dump.stream().flatMap(line ->
            Pattern.compile("^group 0x9\\w+|^meter .*|(set:)?(mpls_label|tunnel_id)=\\w+").matcher(line).results())
            .map(MatchResult::group).collect(toSet());
    }

    private static void assertHolds(Sptn sptn, String path, String file) throws IOException {
        assertThat(unordered(sptn.http("GET", path + "?content=config", "").json()))
            .isEqualTo(unordered(JsonParser.parseString(Files.readString(SAVED.resolve(file)))));
    }

    /** The datastore keeps no order in most lists. */
    static Object unordered(JsonElement element) {
        if (element.isJsonArray()) {
            return element.getAsJsonArray().asList().stream().map(StoredStateTest::unordered).collect(toSet());
        }
        return !element.isJsonObject() ? element : element.getAsJsonObject().entrySet().stream()
            .collect(toMap(Map.Entry::getKey, member -> unordered(member.getValue())));
    }
}
