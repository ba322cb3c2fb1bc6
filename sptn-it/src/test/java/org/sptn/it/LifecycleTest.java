package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sptn.api.Run;
import org.sptn.api.Shared;

/** Installations that start from nothing. */
class LifecycleTest {
    @Test
    void whatPreventsAStartGetsOneLine() throws IOException {
        try (Sptn sptn = new Sptn(Sptn.BUILT, "prevented");
                ServerSocket busy = new ServerSocket(sptn.ports.get("openflow"), 1, InetAddress.getLoopbackAddress())) {
            assertThat(sptn.run("start").failure()).startsWith("cannot listen on port " + busy.getLocalPort()
                + " of 127.0.0.1")
                .contains("set openflow-port in ");
            assertThat(sptn.run("apply", "examples/services.json").failure())
                .startsWith("the controller is not running");
            Files.writeString(sptn.home.resolve("settings.properties"), "netconf-port = many");
            assertThat(sptn.run("start").failure())
                .endsWith("netconf-port is \"many\", and not a port from 1 to 65535");
        }
        for (Path command : List.of(Sptn.BUILT, Shared.ROOT.resolve("sptn"))) {
            assertThat(Run.of(Shared.ROOT, Map.of("SPTN_JDK", "/nowhere"), command.toString(), "start").failure())
                .startsWith("no JDK 21 or newer was found");
        }
    }

    @Test
    void featuresInstallFromTheConsoleForAnAdminOnly() throws IOException {
        try (Sptn sptn = new Sptn(Sptn.BUILT, "bare")) {
            Files.writeString(Files.createDirectories(sptn.home.resolve("etc")).resolve("users.properties"),
                "_g_\\:admingroup = group,admin,manager,viewer,systembundles,ssh\nguest = look,viewer,ssh\n");
            sptn.ok("start", "--features", "none");
            BiFunction<String, String, Run> asGuest = (command, argument) -> Run.of(Shared.ROOT, sptn.environment, "sh",
                "-c",
                "mkfifo \"$0/in\"; \"$@\" 0<>\"$0/in\"; status=$?; rm \"$0/in\"; exit $status", sptn.home.toString(),
                Sptn.BUILT.resolveSibling("client").toString(), "-h", "127.0.0.1", "-a", sptn.ports.get("console")
                    .toString(),
                "-u", "guest", "-p", "look", "--", command, argument);
            assertThat(asGuest.apply("feature:install", "odl-sptn-codec").status()).isNotZero();
            assertThat(asGuest.apply("feature:list", "-i").out()).contains("ssh").doesNotContain("odl-sptn");

            sptn.ok("shell", "feature:install", "odl-sptn-codec");
            Sptn.eventually(() -> assertThat(sptn.run("shell", "service:list", "org.sptn.api.session.SwitchSessions")
                .out())
                .contains("SptnExtension"));
            assertThat(String.join("\n", sptn.ok("shell", "feature:list", "-i"))).doesNotContain("odl-restconf");

            sptn.ok("shell", "feature:install", "odl-sptn");
            Sptn.eventually(() -> assertThat(sptn.run("lab", "start", "examples/network.json").status()).isZero());
            sptn.ok("apply", "examples/services.json");
            sptn.assertCarries("pe1:1.100", "pe2:1.200");
        }
    }

    @Test
    void cloneInAPathWithASpaceRunsTheDemoAndStopLeavesNoProcess() throws IOException {
        // The files as they are now, so that the test sees changes that are not committed yet.
        Path clone = Files.createTempDirectory(Sptn.TARGET, "a clone ");
        Run.of("sh", "-c",
            "tar c --exclude=target --exclude=.git --exclude=./.build --exclude=./var . | tar x -C \"$0\"",
            clone.toString()).lines();
        List<ProcessHandle> processes;
        try (Sptn sptn = new Sptn(clone.resolve("sptn"), "clone")) {
            sptn.environment.remove("SPTN_PASSWORD");
            assertThat(sptn.ok("demo")).anyMatch(line -> line.startsWith("  pe2 1 "));
            assertThat(Files.readString(sptn.home.resolve("password"))).matches("\\p{XDigit}{24}\n");
            processes = Stream.of("controller", "lab").map(what -> ProcessHandle.of(sptn.pid(what)).orElseThrow())
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants())).toList();
        }
        assertThat(processes).allMatch(process -> process.info().command().isEmpty());
    }
}
