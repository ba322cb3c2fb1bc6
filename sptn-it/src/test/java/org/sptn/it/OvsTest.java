package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.sptn.api.Run;
import org.sptn.api.Shared;

/** Debian's Open vSwitch, and hosts in network namespaces. */
@ExtendWith(Demo.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Order(Integer.MAX_VALUE - 2)
class OvsTest {
    private static final List<String> NODES = List.of("west", "n1", "n2", "east", "south");

    private final Sptn sptn;
    private Path scratch;

    OvsTest(Sptn sptn) {
        this.sptn = sptn;
    }

    static void needOvs() {
        Run.need("Open vSwitch", "ovs-vswitchd", "--version");
        Shared.need(Run.of("id", "-u").out().equals("0\n"), "Open vSwitch needs root");
    }

    @BeforeAll
    void start() throws IOException {
        needOvs();
        Demo.clear(sptn);
        sptn.ok("lab", "start", "examples/ovs.json");
        scratch = Path.of(Files.readString(sptn.home.resolve("lab/scratch")));
    }

    @BeforeEach
    void awaitWorkingPath() {
        Sptn.eventually(() -> assertThat(sptn.state("lan").toString())
            .contains("\"status\":\"up\"", "\"active-path\":\"working\""));
    }

    @AfterAll
    void stopRemovesAllOfIt() {
        if (scratch != null) {
            assertThat(Run.of("ip", "netns").out()).contains(scratch.getFileName().toString());
            List<ProcessHandle> daemons = ProcessHandle.of(sptn.pid("lab")).orElseThrow().descendants().toList();
            sptn.ok("lab", "stop");
            assertThat(scratch).doesNotExist();
            assertThat(Run.of("ip", "netns").out()).doesNotContain(scratch.getFileName().toString());
            Sptn.eventually(() -> assertThat(daemons).hasSize(10).allMatch(it -> it.info().command().isEmpty()));
        }
    }

    private Run onWest(String... command) {
        return sptn.run(Stream.concat(Stream.of("lab", "host", "west", "1.100"), Stream.of(command))
            .toArray(String[]::new));
    }

    private String east() {
        return sptn.ok("lab", "host", "east", "1.200").getFirst();
    }

    private void assertPings() {
        assertThat(onWest("ping", "-c", "1", "-w", "10", "-s", "1472", "-M", "do", east()).lines())
            .anyMatch(line -> line.contains(" 1 received"));
    }

    @Test
    void pingAndTcpCrossThreeLinksAndTheRateIsPoliced() throws IOException {
        Run.need("iperf3", "iperf3", "-v");
        assertPings();
        sptn.ok("lab", "host", "east", "1.200", "iperf3", "-s", "-D");
        Function<String, JsonObject> transfer = options -> JsonParser.parseString(String.join("",
            onWest(("iperf3 -J -c " + east() + " " + options).split(" ")).lines())).getAsJsonObject()
            .getAsJsonObject("end").getAsJsonObject("sum_received");
        assertThat(transfer.apply("-R -n 300K").get("bytes").getAsLong()).isGreaterThanOrEqualTo(300 * 1024);
        // The policer counts 46 bytes of headers with each 1,000 of data.
        assertThat(transfer.apply("-u -b 16M -l 1000 -t 3").get("bits_per_second").getAsDouble() * 1.046)
            .isCloseTo(8e6, withinPercentage(10));
        sptn.setInterval("statistics", 1);
        ToLongFunction<String> packets = path ->
            sptn.http("GET", Sptn.path("lan") + "/state/statistics/" + path + "/packets", "").at().getAsLong();
        Sptn.eventually(() -> assertThat(packets.applyAsLong("end=a/received")).isGreaterThan(6000));
        Sptn.eventually(() -> assertThat(packets.applyAsLong("end=z/sent")).isBetween(2500L, 4500L)
            .isEqualTo(packets.applyAsLong("end=z/pseudowire=working/received/green")));
        assertThat(sptn.http("GET", Sptn.path("lan") + "/state/statistics/end=a/pseudowire=working", "").body())
            .doesNotContain("sent");
        assertThat(sptn.alarms()).isEmpty();
    }

    @Test
    void everyKindOfEndIsCarriedMarkedCountedAndTraced() throws IOException {
        sptn.setInterval("statistics", 1);
        sptn.http("PATCH", Sptn.SERVICES, "{`sptn-service:services`: {`qos-profile`: [{`name`: `p`, `trust`: `pcp`, "
            + "`rule`: [{`sequence`: 1, `protocol`: 17, `destination-port`: 53, `source-ip`: `10.0.0.0/8`, "
            + "`traffic-class`: `cs6`}, {`sequence`: 2, `source-ip`: `2001:db8::/32`, `traffic-class`: `af2`}]}, "
            + "{`name`: `d`, `trust`: `dscp`}]}}").json();
        Map<String, List<String>> lines = Map.of("tag", List.of("west:2.10", "n2:2", "`qos-profile`: `p`"),
            "port", List.of("west:3", "east:3", "`qos-profile`: `d`"), "hairpin", List.of("n1:4.1", "n1:4.2", ""),
            "local", List.of("n1:5", "n1:6.7", "`bandwidth`: {`cir-kbps`: 1000}"));
        lines.forEach((name, it) -> sptn.put(name, it.get(0), it.get(1), it.get(2)).json());
        Path folder = sptn.home.resolve("ovs-capture");
        lines.keySet().forEach(name -> sptn.awaitStatus(name, "up"));
        sptn.ok("lab", "capture", folder.toString());
        lines.forEach((name, it) -> {
            sptn.assertCarries(it.get(0), it.get(1));
            assertThat(sptn.rpc("sptn-service:trace", "`name`: `" + name + "`").body()).contains("\"delivered\":true")
                .doesNotContain("\"delivered\":false");
        });
        assertThat(sptn.rpc("sptn-service:ping", "`name`: `lan`, `count`: 1").at("received").getAsInt()).isOne();
        sptn.ok("lab", "capture");
        JsonElement label = sptn.state("tag").getAsJsonObject("pseudowire").get("a-to-z-label");
        assertThat(Run.of("tshark", "-r", folder.resolve("link-n1-n2.pcap").toString(), "-Y",
            "mpls.label == " + label + " && eth.dst == 02:00:00:00:00:0b && mpls.exp == 5 || cfm", "-d",
            "mpls.label==" + label + ",pwethnocw", "-T", "fields", "-e", "mpls.exp", "-e", "cfm.opcode").lines())
            .containsExactly("5,5\t", "7,7,0\t3", "7,7,0\t2");
        Sptn.eventually(() -> assertThat(sptn.http("GET", Sptn.path("tag") + "/state/statistics/end=z/sent", "").body())
            .contains("\"packets\":\"1\""));
        assertThat(sptn.rpc("sptn-service:audit", "`repair`: false").body())
            .doesNotContain("missing", "changed", "stray", "error");
        assertThat(sptn.http("GET", Sptn.NETWORK + "/state", "").at("found-link").getAsJsonArray()).hasSize(5);
        lines.keySet().forEach(sptn::delete);
    }

    @Test
    void auditRepairsAFlowThatOvsOfctlRemovedAndProtectionCoversMeanwhile() {
        sptn.setInterval("audit", 0);
        sptn.ok("lab", "exec", "n1", "ovs-ofctl", "-O", "OpenFlow13", "del-flows", "br0", "in_port=41,mpls");
        Sptn.eventually(() -> assertThat(sptn.alarms()).map(alarm -> alarm.get("text").getAsString())
            .anyMatch(text -> text.startsWith("east has dLOCV on tunnel ")));
        assertThat(sptn.state("lan").get("active-path").getAsString()).isEqualTo("protection");
        assertPings();
        Sptn.Answer audit = sptn.rpc("sptn-service:audit", "`node`: [`n1`], `repair`: true");
        assertThat(audit.at("node", 0, "missing", 0).getAsString()).startsWith("flow table=0 priority=5 in_port=41,");
        assertThat(audit.at("node", 0, "repaired").getAsBoolean()).isTrue();
        Sptn.eventually(() -> assertThat(sptn.state("lan").get("availability").toString())
            .containsPattern("\"defect\":\"dLOCV\""));
    }

    @Test
    void pauseAndRestartOfEitherSideLeaveTheServiceWorking() {
        List<String> before = sptn.ok("lab", "dump", "east");
        assertThat(before).anyMatch(line -> line.contains("type=ff")).anyMatch(line -> line.contains("rate=8000"));
        sptn.ok("lab", "restart", "east");
        Sptn.eventually(() -> assertThat(sptn.ok("lab", "dump", "east")).isEqualTo(before));
        awaitWorkingPath();
        List<String> counts = sptn.ok("lab", "status");
        assertThat(counts).hasSameSizeAs(NODES);

        String pid = Long.toString(sptn.pid("controller"));
        Run.of("kill", "-STOP", pid).lines();
        try {
            assertPings();
        } finally {
            Run.of("kill", "-CONT", pid).lines();
        }
        awaitWorkingPath();
        sptn.kill();
        assertPings();
        sptn.ok("start");
        awaitWorkingPath();
        assertThat(sptn.ok("lab", "status")).isEqualTo(counts);
    }

    @Test
    void missingPackageIsNamed() throws IOException {
        try (Sptn other = new Sptn(Sptn.BUILT, "no-ovs")) {
            Files.createDirectories(other.home.resolve("controller"));
            Files.copy(sptn.home.resolve("controller/pid"), other.home.resolve("controller/pid"));
            other.environment.put("PATH", "/usr/bin");
            String failure = other.run("lab", "start", "examples/ovs.json").failure();
            Files.delete(other.home.resolve("controller/pid"));
            assertThat(failure).startsWith("Open vSwitch nodes need the command ").contains(": install the package ");
        }
    }
}
