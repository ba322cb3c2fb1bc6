package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sptn.api.Run;
import org.sptn.api.Shared;

/** A controller with TLS on both sides. It starts from the backup that the first release of format 2 wrote. */
@Tag(Sptn.OWN)
class TlsTest {
    private static final Path SAVED = Shared.ROOT.resolve("sptn-it/src/test/stored/format-2");

    @Test
    void storedBackupOpensWholeAndOnlyTrustedPeersGetIn() throws IOException {
        Run.need("openssl", "openssl", "version");
        try (Sptn sptn = new Sptn(Sptn.BUILT, "tls")) {
            // The commands of the manual, and a switch whose certificate nobody has signed.
            Matcher recipe = Pattern.compile("(?s)```sh\n(openssl .*?)```")
                .matcher(Files.readString(Shared.ROOT.resolve("docs/operations.md")));
            assertThat(recipe.find()).isTrue();
            Run.of(sptn.home, Map.of(), "sh", "-ec", recipe.group(1) + "openssl req -x509 -newkey rsa:2048 -noenc "
                + "-subj /CN=stranger -keyout stranger.pem -out stranger.pem").lines();
            sptn.writeSettings("tls-certificate = controller.pem", "tls-key = ca.key");
            assertThat(sptn.run("start").failure()).contains("ca.key is not the key of ");
            sptn.writeSettings("tls-certificate = controller.pem", "tls-key = controller.key", "switch-ca = ca.pem");
            sptn.ok("restore", SAVED.resolve("backup.json").toString());
            assertThat(StoredStateTest.unordered(JsonParser.parseString(String.join("\n", sptn.ok("export")))))
                .isEqualTo(StoredStateTest.unordered(JsonParser.parseString(
                    Files.readString(SAVED.resolve("export.json")))));

            for (String root : List.of(sptn.ports.get("restconf") + "/rests/",
                    sptn.ports.get("restconf-netty") + "/restconf/")) {
                Function<String, Run> curl = scheme -> Run.of("curl", "-fsS", "--noproxy", "*", "--cacert",
                    sptn.home.resolve("ca.pem").toString(), "-K", sptn.home.resolve("login").toString(),
                    scheme + "://127.0.0.1:" + root + Sptn.path("bank"));
                Files.writeString(sptn.home.resolve("login"), "user = " + new JsonPrimitive(Sptn.ADMIN));
                assertThat(curl.apply("https").lines()).anyMatch(line -> line.contains("bank"));
                assertThat(curl.apply("http").status()).isNotZero();
            }

            try (FakeSwitch plain = new FakeSwitch(sptn, FakeSwitch.NO_GROUPS)) {
                Sptn.eventually(() -> assertThat(plain.player.isAlive()).isFalse());
                assertThat(plain.received).doesNotContain(5);
            }
            assertThat(greets(sptn, "-cert switch.pem")).isTrue();
            assertThat(greets(sptn, "-cert stranger.pem")).isFalse();
            assertThat(greets(sptn, "")).isFalse();
            for (String identity : List.of("", "-cert stranger.pem", "-cert switch.pem")) {
                assertThat(Run.of(sptn.home, Map.of(), ("timeout 60 openssl s_client -quiet -connect 127.0.0.1:"
                    + sptn.ports.get("cluster") + " " + identity).split(" ")).err()).as("the datastore's port")
                    .containsPattern("alert (certificate required|certificate unknown|bad certificate)");
            }

            sptn.ok("lab", "start", "--certificate", sptn.home.resolve("switch.pem").toString(),
                SAVED.resolve("export.json").toString());
            Console console = new Console(sptn, "admin", Sptn.PASSWORD);
            Sptn.eventually(() -> assertThat(console.run("sptn:services").lines())
                .filteredOn(line -> line.contains("| up")).hasSize(4));
            for (String node : Sptn.NODES) {
                assertThat(StoredStateTest.numbers(sptn.lab("dump", node)))
                    .isEqualTo(StoredStateTest.numbers(Files.readAllLines(SAVED.resolve(node + ".txt"))));
            }
            sptn.assertCarries("pe1:1.100", "pe2:1.200");
        }
    }

    /** Tells whether a client that has checked the controller's certificate is sent an OpenFlow hello. */
    private static boolean greets(Sptn sptn, String identity) throws IOException {
        Process client = new ProcessBuilder(("timeout 60 openssl s_client -quiet -verify_return_error -CAfile ca.pem "
            + "-connect 127.0.0.1:" + sptn.ports.get("openflow") + " " + identity).split(" "))
            .directory(sptn.home.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD)
            .redirectInput(Files.write(sptn.home.resolve("hello"), FakeSwitch.message(0, 1, "")).toFile()).start();
        try {
            return Arrays.equals(client.getInputStream().readNBytes(2), new byte[] {4, 0});
        } finally {
            client.destroy();
        }
    }
}
