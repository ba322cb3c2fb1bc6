package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.sptn.api.Run;

/** From a client's request to a frame that leaves the other edge. */
@ExtendWith(Demo.class)
class ElineTest {
    private final Sptn sptn;

    ElineTest(Sptn sptn) {
        this.sptn = sptn;
    }

    @Test
    void demoShowsAFrameAndItsLabelsOnEachLink() {
        assertThat(String.join("\n", Demo.output)).containsPattern("  pe1 1 (\\w{24})81000064(\\w+)\n"
            + "    link pe1-p1 labels \\[\\d+, (\\d+)]\n    link p1-pe2 labels \\[\\d+, \\3]\n  pe2 1 "
            + "\\1810000c8\\2\n");
    }

    @Test
    void demoCutsAFibreAndShowsTheLossTheSwitchoverAndTheAlarm() {
        assertThat(String.join("\n", Demo.output)).containsPattern(
            "  frames: sent \\d+, received \\d+ at pe2 1, lost [1-4]?\\d\n  bank: degraded, on its protection path .*\n"
            + "  alarm: critical, link p1-pe2 is down: .*; affects bank\n\n.*\n  bank: up, on its working path");
    }

    @Test
    void serviceMadeOverRestconfCarriesFramesUntilItIsDeleted() {
        Map<String, List<String>> before = sptn.dumps();
        String name = "Büro 中 /\\=,;%?'\"<&>";
        assertThat(sptn.put(name, "pe2:7.10", "p2:7.20", "`description`: `שלום`").status()).isEqualTo(201);
        assertThat(sptn.awaitStatus(name, "up").getAsJsonObject("working-path").get("node"))
            .hasToString("[\"pe2\",\"p3\",\"p2\"]");
        sptn.assertCarries("pe2:7.10", "p2:7.20");
        assertThat(sptn.send("pe2:7.11")).isEmpty();

        sptn.put(name, "pe2:7.10", "pe2:8", "`bandwidth`: {`cir-kbps`: 1000}").json();
        sptn.awaitStatus(name, "up");
        sptn.assertCarries("pe2:7.10", "pe2:8");

        sptn.delete(name);
        Sptn.eventually(() -> assertThat(sptn.dumps()).isEqualTo(before));
        assertThat(sptn.send("pe2:7.10")).isEmpty();
        assertThat(sptn.http("GET", Sptn.path(name), "").status()).isEqualTo(404);
    }

    @Test
    void serviceMadeOverNetconfCarriesFramesUntilItIsDeleted() {
        Netconf netconf = new Netconf(sptn);
        Map<String, List<String>> before = sptn.dumps();
        assertThat(netconf.editService("create", "<name>nc</name><a><node>pe2</node><port>7</port><vlan>10</vlan></a>"
            + "<z><node>pe3</node><port>7</port><vlan>20</vlan></z>")).isEqualTo("ok");
        sptn.awaitStatus("nc", "up");
        sptn.assertCarries("pe2:7.10", "pe3:7.20");
        assertThat(sptn.send("pe3:7.10")).isEmpty();
        assertThat(netconf.send("<trace xmlns='urn:sptn:service'><name>nc</name></trace>"))
            .contains(">true</delivered>");
        assertThat(netconf.send("<get xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><filter type='subtree'>"
            + "<services xmlns='urn:sptn:service'/></filter></get>")).contains("<status>up</status>");

        assertThat(netconf.editService("delete", "<name>nc</name>")).isEqualTo("ok");
        Sptn.eventually(() -> assertThat(sptn.dumps()).isEqualTo(before));
        assertThat(sptn.send("pe2:7.10")).isEmpty();
    }

    @Test
    void switchErrorReachesTheReason() throws IOException {
        Run run = sptn.run("apply", sptn.file(Sptn.services(Sptn.eline("far", "pe1:7", "pe2:99", ""))));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).startsWith("far: failed")
            .contains("switch pe2 refused to add group 0xb0000063: BAD_ACTION/BAD_OUT_PORT");
        sptn.delete("far");
    }

    @Test
    void cutMovesServicesAndRerouteBringsThemBack() {
        Map<String, List<String>> before = sptn.dumps();
        sptn.ok("lab", "cut", "pe1-p1");
        Sptn.eventually(() -> assertThat(sptn.state("office").toString()).contains("\"up\"", "p2-p3"));
        assertThat(sptn.awaitStatus("bank", "degraded").get("active-path").getAsString()).isEqualTo("protection");
        sptn.assertCarries("pe1:1.100", "pe2:1.200");
        sptn.assertCarries("pe1:2", "pe3:2");

        sptn.ok("lab", "restore", "pe1-p1");
        sptn.awaitStatus("bank", "up");
        assertThat(sptn.rpc("sptn-service:switch-protection", "`name`: `bank`, `command`: `clear`").at("active")
            .getAsString()).isEqualTo("working");
        // Not before the link has been up for a while.
        Sptn.eventually(() -> assertThat(sptn.rpc("sptn-service:reroute", "`name`: `office`").at("moved")
            .getAsBoolean()).isTrue());
        Sptn.eventually(() -> sptn.dumps().forEach((node, dump) -> assertThat(dump).hasSameSizeAs(before.get(node))));
    }

    @Test
    void linkInMaintenanceListsWhatCannotMove() {
        sptn.http("PUT", Sptn.NETWORK + "/link=p2-p3/maintenance", "{`sptn-network:maintenance`: true}").json();
        assertThat(sptn.http("GET", Sptn.NETWORK + "/link=p2-p3/state", "").at("undrained-service"))
            .hasToString("[\"bank\"]");
        sptn.http("DELETE", Sptn.NETWORK + "/link=p2-p3/maintenance", "").json();
    }

    @Test
    void dryRunMergesAPartialFileAndSendsNothing() throws IOException {
        List<String> before = sptn.ok("lab", "status");
        assertThat(sptn.ok("apply", "--dry-run",
            sptn.file(Sptn.services("{`name`: `bank`, `bandwidth`: {`cir-kbps`: 5}}"))))
            .map(line -> line.replaceAll(" 0x.*yellow", " yellow")).containsExactly(
                "bank: would run over pe1 - p1 - pe2, protected by pe1 - p2 - p3 - pe2",
                "pe1: modify meter yellow:5/128,trtcm | red:200000/2000,trtcm",
                "pe2: modify meter yellow:5/128,trtcm | red:200000/2000,trtcm", "Nothing was changed.");
        assertThat(sptn.ok("lab", "status")).isEqualTo(before);
    }

    @Test
    void auditAndTraceFindAFlowThatWasRemovedAndAnAuditOrTheNextRoundRepairsIt() {
        List<String> before = sptn.ok("lab", "dump", "p1");
        sptn.setInterval("audit", 0);
        sptn.put("local", "p1:7", "p1:8", "").json();
        sptn.awaitStatus("local", "up");
        String flow = ExtensionTest.node(4) + "`table_id`: 10, `match`: {`in-port`: `7`}";
        sptn.rpc("sal-flow:remove-flow", flow).json();
        Sptn.Answer trace = sptn.rpc("sptn-service:trace", "`name`: `local`");
        assertThat(trace.body()).contains("\"broken-at\":\"p1\"", "no flow in table 10 matches", "\"delivered\":true");
        assertThat(sptn.rpc("sptn-service:audit", "`node`: [`p1`]").at("node", 0, "missing", 0).getAsString())
            .startsWith("flow table=10 priority=6 in_port=7 ");
        sptn.awaitStatus("local", "failed");

        assertThat(sptn.rpc("sptn-service:audit", "`node`: [`p1`], `repair`: true").at("node", 0, "repaired")
            .getAsBoolean()).isTrue();
        sptn.awaitStatus("local", "up");
        sptn.assertCarries("p1:7", "p1:8");

        sptn.rpc("sal-flow:remove-flow", flow).json();
        Sptn.eventually(() -> assertThat(sptn.send("p1:7")).isEmpty());
        sptn.setInterval("audit", 1);
        Sptn.eventually(() -> sptn.assertCarries("p1:7", "p1:8"));
        sptn.http("DELETE", Sptn.NETWORK + "/audit", "").json();
        sptn.delete("local");
        Sptn.eventually(() -> assertThat(sptn.ok("lab", "dump", "p1")).isEqualTo(before));
    }

    @Test
    void tsharkReadsTheLinksAndTheControlChannels() {
        Run.need("tshark", "tshark", "-v");
        Path folder = sptn.home.resolve("capture");
        sptn.ok("lab", "capture", folder.toString());
        Map<String, List<String>> before = sptn.dumps();
        sptn.put("seen", "pe2:7.10", "p2:7", "").json();
        JsonObject state = sptn.awaitStatus("seen", "up");
        sptn.send("pe2:7.10");
        sptn.delete("seen");
        Sptn.eventually(() -> assertThat(sptn.dumps()).isEqualTo(before));
        rediscover("p3-pe2");
        sptn.ok("lab", "capture");

        // Nothing in a frame says what a label carries, so tshark is told, and must then find the customer's frame.
        JsonElement label = state.getAsJsonObject("pseudowire").get("a-to-z-label");
        JsonObject hop = state.getAsJsonObject("working-path").getAsJsonArray("hop").get(0).getAsJsonObject();
        Path link = folder.resolve("link-p3-pe2.pcap");
        assertThat(Run.of("tshark", "-r", link.toString(), "-Y", "!pwach && !lldp",
            "-T", "fields", "-d", "mpls.label==" + label + ",pwethcw", "-e", "frame.protocols", "-e",
            "mpls.label", "-e", "pweth.cw.sequence_number", "-e", "eth.dst").lines()).singleElement().asString()
            .endsWith(",02:00:00:00:00:0b").startsWith("eth:ethertype:mpls:eth:ethertype:vlan:ethertype:data\t"
                + hop.get("a-to-z-label") + "," + label + "\t0\t");
        assertThat(tshark(link, "lldp && !_ws.malformed", "lldp.port.id")).containsOnly("42");
        for (String node : List.of("pe2", "p3", "p2")) {
            Path file = folder.resolve("control-" + node + ".pcap");
            String mods = "(openflow_v4.type == 14 || openflow_v4.type == 15)";
            assertThat(tshark(file, mods, "openflow_v4.type")).contains("14", "15");
            assertThat(tshark(file, mods + " && (_ws.malformed || _ws.expert.severity == error)", "frame.number"))
                .isEmpty();
        }
    }

    /** Has LLDP cross a link now. Otherwise only its timer would decide whether a capture has any. */
    private void rediscover(String link) {
        sptn.setInterval("discovery", 0);
        assertThat(sptn.http("GET", Sptn.NETWORK + "/state", "").body()).doesNotContain(link);
        sptn.http("DELETE", Sptn.NETWORK + "/discovery", "").json();
        Sptn.eventually(() -> assertThat(sptn.http("GET", Sptn.NETWORK + "/state", "").body()).contains(link));
    }

    private static List<String> tshark(Path file, String filter, String... fields) {
        return Run.of(Stream.concat(Stream.of("tshark", "-r", file.toString(), "-Y", filter, "-T", "fields"),
            Stream.of(fields).flatMap(field -> Stream.of("-e", field))).toArray(String[]::new)).lines();
    }
}
