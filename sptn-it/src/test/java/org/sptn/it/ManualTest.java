package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sptn.api.Run;

/**
 * Runs the commands of the README and the tutorial in a copy of the sources, in a path with a space. Each line of a
 * text block must be in what the commands before it printed.
 */
@Tag(Sptn.OWN)
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```\n(?:```text\n(.*?)```)?");

    @Test
    void cloneBuildsAndRunsEveryCommandAndStopLeavesNoProcess() throws IOException {
        // The files as they are now, so that the test sees changes that are not committed yet.
        Path clone = Files.createTempDirectory(Sptn.TARGET, "a clone ");
        Run.of("sh", "-c", "tar c --exclude=target --exclude=.git --exclude=./.build --exclude=./var . | tar x -C "
            + "\"$0\"", clone.toString()).lines();
        try (Sptn sptn = new Sptn(clone.resolve("sptn"), "clone")) {
            Files.createSymbolicLink(clone.resolve("var"), sptn.home);
            sptn.environment.remove("SPTN_PASSWORD");
            sptn.environment.put("EXTRA_JAVA_OPTS", Sptn.QUICK);
            installFeatures(sptn);
            assertThat(Files.readString(sptn.home.resolve("password"))).matches("\\p{XDigit}{24}\n");

            follow(sptn, clone, "README.md");
            List<ProcessHandle> processes = Stream.of("controller", "lab")
                .map(what -> ProcessHandle.of(sptn.pid(what)).orElseThrow())
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants())).toList();
            follow(sptn, clone, "docs/tutorial.md");
            assertThat(processes).allMatch(process -> process.info().command().isEmpty());
        }
    }

    /** The controller is started the long way, since that costs no second start. Only an admin can do that. */
    private static void installFeatures(Sptn sptn) throws IOException {
        Files.writeString(Files.createDirectories(sptn.home.resolve("etc")).resolve("users.properties"),
            "_g_\\:admingroup = group,admin,manager,viewer,systembundles,ssh\nguest = look,viewer,ssh\n");
        sptn.ok("start", "--features", "none");
        Console guest = new Console(sptn, "guest", "look");
        assertThat(guest.run("feature:install odl-sptn-codec").status()).isNotZero();
        assertThat(guest.run("feature:list -i").out()).contains("ssh").doesNotContain("odl-sptn");
        Console admin = new Console(sptn, "admin", Files.readString(sptn.home.resolve("password")).strip());
        admin.run("feature:install odl-sptn-codec").lines();
        Sptn.eventually(() -> assertThat(admin.run("service:list org.sptn.api.session.SwitchSessions").out())
            .contains("SptnExtension"));
        assertThat(admin.run("feature:list -i").out()).contains("odl-sptn-codec").doesNotContain("odl-restconf");
        sptn.ok("shell", "feature:install", "odl-sptn");
        Sptn.eventually(() -> assertThat(admin.run("sptn:audit").status()).isZero());
        assertThat(guest.run("sptn:delete x").out()).contains("Command not found");
    }

    private static void follow(Sptn sptn, Path clone, String page) throws IOException {
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(clone.resolve(page))).results().toList();
        assertThat(blocks).isNotEmpty();
        for (MatchResult block : blocks) {
            // "./sptn test" is what is running.
            String script = block.group(1).replaceAll("(?m)^\\./sptn test .*", "")
                .replace(":8181", ":" + sptn.ports.get("restconf"));
            String printed = String.join("\n", Run.of(clone, sptn.environment, "bash", "-ec",
                ". \"$0\"", sptn.file(script)).lines()).replaceAll(" +", " ");
            Stream.ofNullable(block.group(2)).flatMap(String::lines).forEach(line -> assertThat(printed)
                .contains(line));
        }
    }
}
