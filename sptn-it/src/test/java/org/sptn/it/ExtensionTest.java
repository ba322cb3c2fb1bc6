package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.api.Shared;

/** Another application uses TS-029 through openflowplugin's usual RPCs. */
@ExtendWith(Demo.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ExtensionTest {
    private static final String NODE = node(5);

    private final Sptn sptn;
    private List<String> before;

    ExtensionTest(Sptn sptn) {
        this.sptn = sptn;
    }

    static String node(int datapath) {
        return "`node`: `/opendaylight-inventory:nodes/node[id='openflow:" + datapath + "']`, ";
    }

    @BeforeEach
    void look() {
        before = sptn.ok("lab", "dump", "p2");
    }

    /** Returns what this test has added to the switch. */
    private List<String> foreign() {
        return sptn.ok("lab", "dump", "p2").stream().filter(entry -> !before.contains(entry)).toList();
    }

    private int foreignByAudit() {
        return sptn.rpc("sptn-service:audit", "`node`: [`p2`], `repair`: true").at("node", 0, "foreign-entries")
            .getAsInt();
    }

    @AfterAll
    void emptyTheSwitch() {
        sptn.ok("lab", "restart", "p2");
        Sptn.eventually(() -> assertThat(sptn.rpc("sptn-service:audit", "`node`: [`p2`], `repair`: true")
            .at("node", 0, "repaired")
            .getAsBoolean()).isTrue());
        sptn.awaitCalm();
    }

    private Sptn.Answer message(String content) {
        return sptn.rpc("sal-experimenter-message:send-experimenter", NODE + content);
    }

    @Test
    void callInTheDocsAddsItsFlowAndItReadsBack() throws IOException {
        Matcher call = Pattern.compile("(?s)operations/sal-flow:add-flow.*?\n(\\{.*?)\nEOF")
            .matcher(Files.readString(Shared.ROOT.resolve("docs/openflow-extension.md")));
        assertThat(call.find()).isTrue();
        int others = foreignByAudit();
        sptn.http("POST", "operations/sal-flow:add-flow", call.group(1)).json();
        assertThat(foreign()).containsExactly(
            "flow table=28 priority=1 cookie=0x0 reg0=5,qos_index=7 -> apply(set:traffic_class=5,set:color=0) goto:29");

        String flows = sptn.rpc("opendaylight-direct-statistics:get-flow-statistics", NODE + "`table_id`: 28").body();
        assertThat(flows).contains("\"qos-index\":7", "\"packet-register\"", "\"traffic-class\":5", "\"color\":0");
        assertThat(foreignByAudit()).isEqualTo(others + 1);
        assertThat(foreign()).hasSize(1);
    }

    @Test
    void groupsAndMeters() {
        sptn.rpc("sal-group:add-group", NODE + """
            `group-id`: 2952790023, `group-type`: `group-indirect`, `buckets`: {`bucket`: [{`bucket-id`: 0, `action`: [
              {`order`: 0, `sptn-openflow:sptn-action`: {`set-field`: {`allow-vlan-translation`: 1}}},
              {`order`: 1, `output-action`: {`output-node-connector`: `7`}}]}]}""").json();
        String band = """
            {`band-id`: %d, `meter-band-types`: {`flags`: `ofpmbt-experimenter`}, `experimenter`: 4278190090,
             `experimenter-rate`: %d, `experimenter-burst-size`: 64,
             `sptn-openflow:color-set`: {`mode`: `rfc4115`, `color-aware`: true, `color`: %1$d}}""";
        sptn.rpc("sal-meter:add-meter",
            NODE + "`meter-id`: 65537, `flags`: `meter-kbps meter-burst`, `meter-band-headers`: "
            + "{`meter-band-header`: [" + band.formatted(1, 1000) + "," + band.formatted(2, 2000) + "]}").json();
        assertThat(foreign()).containsExactly("group 0xb0000007 l2-unfiltered -> set:allow_vlan_translation=1,output:7",
            "meter 0x10001 rfc4115 aware yellow=1000kbps/64kbit red=2000kbps/64kbit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        loss-counter  | `traffic-class`:5                                       | class=5
        drop-status   | `drop`:1                                                | type=0 -> drop=1
        vpn-remark    | `traffic-class`:4,`color`:1,`mpls-tc`:3,`vlan-pcp`:2    | class=4 color=1 -> tc=3 pcp=2 dei=0
        tunnel-remark | `traffic-class`:4,`mpls-tc`:3,`vlan-pcp`:2,`vlan-dei`:1 | class=4 color=0 -> tc=3 pcp=2 dei=1
        class-counter | `traffic-class`:6                                       | class=6
        color-counter | `color`:1                                               | color=1
        """)
    void rowsAreWrittenAndRead(String table, String columns, String dumped) {
        message("`sptn-openflow:table-mod`: {`table`: `" + table + "`, `index`: 9, " + columns + "}").json();
        assertThat(foreign()).containsExactly(table + " index=9 " + dumped);
        assertThat(sptn.rpc("sal-experimenter-mp-message:send-experimenter-mp-request",
            NODE + "`sptn-openflow:table-query`: {`table`: `" + table + "`, `index`: 9}")
            .at("experimenter-core-message-item", 0, "sptn-openflow:table-rows", "row", 0).toString())
            .contains("\"index\":9").contains(columns.replace('`', '"').split(","));
    }

    @Test
    void queues() {
        message("`sptn-openflow:queue-mod`: {`port`: 7, `queue-id`: 5, `min-rate`: 100, `max-rate`: 900}").json();
        message("`sptn-openflow:queue-congestion-mod`: {`port`: 7, `queue-id`: 5, `wred`: true, `weight`: 3, "
            + "`priority`: 2, "
            + "`yellow`: {`start`: 10, `end`: 20, `slope`: 30}}").json();
        assertThat(foreign()).containsExactly(
            "queue port=7 id=5 congestion -> wred priority=2 weight=3 green=0/0/0 yellow=10/20/30 red=0/0/0",
            "queue port=7 id=5 rates -> min=100 max=900");
    }

    @Test
    void errorsReachTheCaller() {
        assertThat(message("`sptn-openflow:table-mod`: {`experimenter-id`: 4120, `table`: `drop-status`}").error())
            .contains("BADEXPERIMENTER");
        assertThat(message("`sptn-openflow:table-mod`: {`table`: `drop-status`, `color`: 1}").error())
            .contains("the drop-status table has no color to set");
    }
}
