package org.sptn.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.sptn.api.Run;

/** The tools, alarms and notifications, as clients get them. */
@ExtendWith(Demo.class)
class OamTest {
    private static final List<String> NOTIFICATIONS = List.of("sptn-alarm:alarm-notification",
        "sptn-service:service-state-changed", "sptn-service:protection-switched");

    private final Sptn sptn;

    OamTest(Sptn sptn) {
        this.sptn = sptn;
    }

    private Sptn.Answer tool(String name, String more) {
        return sptn.rpc("sptn-service:" + name, "`name`: `bank`" + (more.isEmpty() ? "" : ", " + more));
    }

    /** Opens a RESTCONF stream of the notifications. */
    static Stream<String> stream(Sptn sptn) {
        String name = sptn.rpc("sal-remote:create-notification-stream", "`notifications`: [" + NOTIFICATIONS.stream()
            .map(it -> "`(urn:sptn:" + it.replaceFirst("sptn-(\\w+):", "$1?revision=2026-12-18)") + "`")
            .collect(joining(",")) + "]").at("notification-stream-identifier").getAsString();
        return sptn.events("streams/json/" + name);
    }

    @Test
    void cutReachesRestconfAndNetconfSubscribersAndItsAlarmCanBeHandled() throws IOException {
        List<String> events = new CopyOnWriteArrayList<>();
        Path file = sptn.home.resolve("notifications");
        Process netconf = new Netconf(sptn).subscribe(file);
        try (Stream<String> lines = stream(sptn)) {
            CompletableFuture.runAsync(() -> lines.forEach(events::add));
            sptn.ok("lab", "cut", "--from", "pe2", "p1-pe2");
            Sptn.eventually(() -> assertThat(String.join("", events)).contains(NOTIFICATIONS)
                .contains("\"status\":\"degraded\"", "\"active\":\"protection\"", "\"resource\":\"link:p1-pe2\""));
            Sptn.eventually(() -> assertThat(Files.readString(file)).contains("<alarm-notification",
                "<status>degraded</status>", "<active>protection</active>", "<affected-service>bank<"));
        } finally {
            netconf.destroy();
        }

        assertThat(tool("trace", "").body()).contains("\"replied\":true").doesNotContain("\"replied\":false");
        assertThat(tool("ping", "`layer`: `tunnel`, `side`: `working`, `count`: 1").at("received").getAsInt()).isZero();
        String key = "`resource`: `link:p1-pe2`, `type`: `link-down`";
        assertThat(sptn.rpc("sptn-alarm:acknowledge-alarm", key + ", `note`: `\\u001b`").error())
            .isEqualTo("400 input: note cannot contain the character U+001B");
        sptn.rpc("sptn-alarm:acknowledge-alarm", key + ", `note`: `<b>掘削機</b>`").json();
        assertThat(sptn.alarms()).filteredOn(alarm -> alarm.get("is-root").getAsBoolean()).singleElement()
            .satisfies(root -> assertThat(root.getAsJsonObject("acknowledged").get("note").getAsString())
                .isEqualTo("<b>掘削機</b>"));
        assertThat(sptn.rpc("sptn-alarm:clear-alarms", key).at("removed").getAsInt()).isZero();
        sptn.ok("lab", "restore", "p1-pe2");
        sptn.awaitCalm();
        assertThat(sptn.rpc("sptn-alarm:clear-alarms", key).at("removed").getAsInt()).isOne();
    }

    @Test
    void toolsReturnTheirResults() {
        assertThat(tool("ping", "`count`: 1").at()).hasToString(tool("ping", "`count`: 1, `from`: `z`").at()
            .toString());
        assertThat(sptn.rpc("sptn-service:ping", "`link`: `p2-p3`, `count`: 1").at("received").getAsInt()).isOne();
        assertThat(tool("test-signal", "`rate`: 50").at("received").getAsInt()).isEqualTo(50);
        sptn.ok("lab", "impair", "--delay", "2", "pe1-p1");
        assertThat(tool("measure-delay", "").at("round-trip-us", "average").getAsInt()).isBetween(4000, 4005);
        sptn.ok("lab", "impair", "pe1-p1");

        String stream = sptn.lab("traffic", "pe1", "1", Sptn.frame("pe1:1.100"), "1000", "600").getFirst();
        Sptn.Answer loss = tool("measure-loss", "`duration-s`: 2");
        sptn.lab("traffic-stop", stream);
        int offered = Integer.parseInt(sptn.lab("traffic-report", stream).getFirst().replaceAll("\\D", ""));
        assertThat(loss.at("a-to-z", "sent").getAsInt()).isBetween(1, offered);
        assertThat(loss.at("a-to-z", "lost").getAsInt()).isZero();

        assertThat(tool("lock", "").at("status").getAsString()).isEqualTo("down");
        assertThat(sptn.send("pe1:1.100")).isEmpty();
        assertThat(tool("lock", "`locked`: false").at("status").getAsString()).isEqualTo("up");
        assertThat(tool("ping", "`layer`: `service`").error()).isEqualTo("400 service bank has no oam/service");
        sptn.awaitCalm();
    }

    @Test
    void exampleOfQosIsEnforcedAndCounted() throws IOException {
        Map<String, List<String>> before = sptn.dumps();
        assertThat(sptn.ok("apply", "--dry-run", "examples/voice.json")).anyMatch(line -> line.contains("ip_dscp=46"));
        assertThat(sptn.ok("apply", "examples/voice.json")).singleElement().asString().startsWith("voice: up over ");
        assertThat(sptn.ok("lab", "dump", "pe3")).contains("port 41 -> scheduling=SP_WDRR");
        sptn.setInterval("statistics", 1);
        sptn.ok("lab", "traffic", "--seconds", "0.05", "pe3", "4",
            "02000000000b02000000000a81000028080045b8" + "00".repeat(80));
        Sptn.eventually(() -> assertThat(sptn.http("GET", Sptn.path("voice")
            + "/state/statistics/end=z/sent/traffic-class=ef", "").body())
            .contains("\"packets\":\"50\"", "\"bytes\":\"5000\""));
        Sptn.eventually(() -> assertThat(sptn.state("voice").getAsJsonObject("statistics").toString())
            .contains("\"15min\"", "\"24h\"", "round-trip-us", "read-at", "duration-s"));
        assertThat(sptn.http("GET", Sptn.NETWORK + "/node=pe3/state/statistics/port=4/received", "").at("packets")
            .getAsInt()).isEqualTo(50);
        assertThat(sptn.http("GET", Sptn.SERVICES + "/state", "").body()).contains("\"forward\"", "\"green\"");

        assertThat(sptn.http("DELETE", Sptn.SERVICES + "/qos-profile=telephony", "").error())
            .isEqualTo("409 qos-profile telephony cannot be removed: service voice uses it");
        assertThat(sptn.put("x", "pe1:7", "pe2:7", "`bandwidth`: {`cir-kbps`: 5, `cbs-kbytes`: 0}").error())
            .isEqualTo("400 cbs-kbytes is a number from 1 to 500000");
        assertThat(sptn.put("x", "pe1:7", "pe2:7", "`bandwidth`: {`cir-kbps`: 5, `eir-kbps`: 5}").error())
            .isEqualTo("400 service x: algorithm rfc2698 has no eir-kbps");
        sptn.delete("voice");
        Stream.of(Sptn.SERVICES + "/qos-profile=telephony", Sptn.NETWORK + "/statistics",
            Sptn.NETWORK + "/node=pe3/port=41").forEach(path -> sptn.http("DELETE", path, "").json());
        Sptn.eventually(() -> assertThat(sptn.dumps()).isEqualTo(before));
    }

    @Test
    void passwordOfASwitchIsUsedButNeverShownOrStoredInClear() throws IOException {
        String right = sptn.labPassword();
        assertThat(sptn.runWith("wr0ng-sécret\n", "password", "p3").lines()).isEmpty();
        sptn.ok("lab", "disconnect", "p3");
        sptn.ok("lab", "connect", "p3");
        Sptn.eventually(() -> assertThat(sptn.http("GET", Sptn.NETWORK + "/node=p3/state/reason", "").body())
            .contains("cannot be reached over OF-CONFIG: it refuses the user name or the password"));
        sptn.runWith(right, "password", "p3").lines();
        sptn.awaitCalm();
        assertThat(sptn.runWith("x", "password", "p9").failure()).isEqualTo("there is no node p9");

        assertThat(sptn.http("GET", "data", "").body()).contains("\"of-config\"").doesNotContain(right, "wr0ng");
        assertThat(Run.of("grep", "-rlF", "-e", right, "-e", "wr0ng", "--exclude-dir=cache",
            sptn.home.resolve("controller").toString()).out()).isEmpty();
    }
}
