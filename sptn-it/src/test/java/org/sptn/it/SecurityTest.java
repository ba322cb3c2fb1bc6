package org.sptn.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.sptn.api.Run;

/** Who gets in, what they may do, and how much. */
@ExtendWith(Demo.class)
class SecurityTest {
    private final Sptn sptn;
    private final String viewer;

    SecurityTest(Sptn sptn) throws IOException {
        this.sptn = sptn;
        viewer = "viewer:" + Files.readString(sptn.home.resolve("viewer-password")).strip();
    }

    private int status(String login, String path) {
        return Sptn.ask(sptn.to(login, path)).join().status();
    }

    private String netty(String path) {
        return "http://127.0.0.1:" + sptn.ports.get("restconf-netty") + "/restconf/" + path;
    }

    /** Tells for Jolokia, the second RESTCONF server, NETCONF and the console whether they let a user in. */
    private List<Boolean> admitted(String login) throws IOException {
        String[] words = login.split(":", 2);
        return List.of(Sptn.ask(sptn.to(login, "/jolokia/version")).join().body().contains("\"agent\""),
            status(login, netty(Sptn.NETWORK)) == 200, new Netconf(sptn).admits(words[0], words[1]),
            new Console(sptn, words[0], words[1]).isAdmitted());
    }

    @Test
    void noStockPasswordWorks() throws IOException {
        for (String login : List.of("admin:admin", "karaf:karaf", "user:user", "admin:", "viewer:", "viewer:viewer")) {
            assertThat(Stream.of(Sptn.SERVICES, "/sptn/", "/sptn/metrics", "/sptn/overview",
                "/openapi/api/v3/single", "/jolokia/version", "/auth/v1/users", netty(Sptn.SERVICES)))
                .allSatisfy(path -> assertThat(status(login, path)).as(login + path).isEqualTo(401));
        }
        assertThat(admitted("admin:admin")).containsOnly(false);
        assertThat(admitted("karaf:karaf")).containsOnly(false);
        assertThat(admitted(Sptn.ADMIN)).containsOnly(true);
        assertThat(Files.readString(sptn.home.resolve("controller/etc/users.properties")))
            .doesNotContain("karaf =", "wo\\rd");
        assertThat(Stream.of("password", "viewer-password", "key", "controller")).allSatisfy(file -> assertThat(
            PosixFilePermissions.toString(Files.getPosixFilePermissions(sptn.home.resolve(file)))).endsWith("------"));
    }

    @Test
    void onlyTheDocumentedPortsAreOpenSoThereIsNoRemoteJmx() throws IOException {
        Run.need("ss", "ss", "-V");
        Function<String, List<String>> listeners = what -> {
            String owner = "pid=" + sptn.pid(what) + ",";
            return Run.of("ss", "-Hlntup").lines().stream().filter(line -> line.contains(owner))
                .map(line -> line.split("\\s+")[4].replaceAll("\\[::ffff:|]", "")).toList();
        };
        String shutdown = Files.readString(sptn.home.resolve("controller/data/port"));
        assertThat(listeners.apply("controller")).containsExactlyInAnyOrderElementsOf(Stream.concat(
            sptn.ports.values().stream(), Stream.of(shutdown)).map(port -> "127.0.0.1:" + port).toList());
        assertThat(listeners.apply("lab")).isNotEmpty().allMatch(address -> address.startsWith("127.0.0.1:"));
    }

    @Test
    void viewerChangesNothingAndReadsNoSecret() throws IOException {
        assertThat(Stream.of(Sptn.path("bank"), Sptn.NETWORK, "/sptn/", "/sptn/overview", "/sptn/metrics"))
            .allSatisfy(path -> assertThat(status(viewer, path)).as(path).isEqualTo(200));
        assertThat(Stream.of("data", "/auth/v1/users", "data/sptn-placement:logins",
            "data/aaa-app-config:shiro-configuration", "data/aaa-encrypt-service-config:aaa-encrypt-service-config",
            Sptn.NETWORK + "/../sptn-placement:logins", Sptn.NETWORK + "/%2e%2e/sptn-placement:logins",
            "/sptn/../rests/data", "/sptn/..;/rests/data"))
            .allSatisfy(path -> assertThat(status(viewer, path)).as(path).isIn(400, 403));
        for (String method : List.of("PUT", "PATCH", "POST", "DELETE")) {
            assertThat(sptn.request(viewer, method, Sptn.path("office"), "").join().error())
                .isEqualTo("403 viewer may only read the network, the services and the alarms");
        }
        assertThat(sptn.request(viewer, "POST", "operations/sptn-service:lock", "{`input`: {`name`: `bank`}}").join()
            .status()).isEqualTo(403);
        assertThat(admitted(viewer)).containsOnly(false);
        assertThat(sptn.statuses()).isEqualTo(Map.of("bank", "up", "office", "up"));
    }

    @Test
    void anotherSiteCannotUseABrowsersLogin() {
        assertThat(Sptn.ask(sptn.to(Sptn.ADMIN, Sptn.path("office")).header("Origin", "http://other.example").DELETE())
            .join().error()).isEqualTo("403 the request comes from another site");
    }

    @Test
    void whatIsPastALimitIsRefusedByName() {
        assertThat(sptn.http("PATCH", Sptn.SERVICES, " ".repeat(32_000_001)).error())
            .isEqualTo("413 the request is larger than 32 MB");
        assertThat(sptn.http("PATCH", Sptn.SERVICES, "{`a`:".repeat(100_000)).error())
            .isEqualTo("413 the request is nested deeper than 64 levels");
        assertThat(Sptn.ask(sptn.to(Sptn.ADMIN, Sptn.SERVICES).header("Content-Type", "application/xml")
            .PUT(HttpRequest.BodyPublishers.ofString("<a>".repeat(100_000)))).join().error())
            .isEqualTo("413 the request is nested deeper than 64 levels");
        assertThat(sptn.http("PATCH", Sptn.SERVICES, Sptn.services(Sptn.eline("x".repeat(129), "pe1:7", "pe2:7", "")))
            .error()).startsWith("400 ").contains("128");
        assertThat(sptn.http("PATCH", Sptn.SERVICES, Sptn.services(IntStream.range(0, 19_999)
            .mapToObj(i -> "{`name`: `s" + i + "`}").toArray(String[]::new))).error())
            .isEqualTo("409 there would be 20001 services, and the limit is 20000");
        assertThat(sptn.http("PATCH", Sptn.NETWORK, IntStream.range(0, 995).mapToObj(i -> "{`name`: `n" + i + "`}")
            .collect(joining(",", "{`sptn-network:network`: {`node`: [", "]}}"))).error())
            .isEqualTo("409 there would be 1001 nodes, and the limit is 1000");
        assertThat(sptn.request(Sptn.ADMIN, "PUT", netty(Sptn.path("x")), " ".repeat(20_000)).join().status())
            .isEqualTo(413);
        assertThat(sptn.statuses()).hasSize(2);
    }

    @Test
    void netconfRefusesWhatIsPastALimitByName() throws IOException {
        assertThat(new Netconf(sptn).send("<a>".repeat(200) + "</a>".repeat(200),
            sptn.file("<a>" + ("<b>" + "x".repeat(1_000_000) + "</b>").repeat(32) + "</a>")).lines()).satisfiesExactly(
                deep -> assertThat(deep).startsWith("rpc-error malformed-message ").contains("depth", "\"100\""),
                large -> assertThat(large).isEqualTo("rpc-error too-big the request is larger than 32 MB"));
    }

    @Test
    void changedHostKeyIsRefusedUntilThePasswordIsGivenAgain() throws IOException {
        // Giving the password to a switch that is logged in leaves its key as firm as it was.
        sptn.runWith(sptn.labPassword(), "password", "p3").lines();
        sptn.ok("lab", "rekey", "p3");
        Sptn.eventually(() -> assertThat(sptn.http("GET", Sptn.NETWORK + "/node=p3/state/reason", "").body())
            .contains("its host key has changed from SHA256:"));
        sptn.runWith(sptn.labPassword(), "password", "p3").lines();
        Sptn.eventually(() -> assertThat(sptn.http("GET", Sptn.NETWORK + "/node=p3/state/status", "").body())
            .contains("ready"));
        sptn.awaitCalm();
    }
}
