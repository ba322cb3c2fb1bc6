package org.sptn.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bad change fails in the same words by every way in, and changes nothing. */
@ExtendWith(Demo.class)
class RefusalTest {
    private final Sptn sptn;
    private String configuration;

    RefusalTest(Sptn sptn) {
        this.sptn = sptn;
    }

    private String configuration() {
        return sptn.http("GET", Sptn.SERVICES + "?content=config", "").body()
            + sptn.http("GET", Sptn.NETWORK + "?content=config", "").body();
    }

    @BeforeEach
    void remember() {
        configuration = configuration();
    }

    @AfterEach
    void nothingHasChanged() {
        assertThat(configuration()).isEqualTo(configuration);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pe9 | 7  | 1        | 400 | invalid-value   | there is no node pe9
        pe1 | 41 | 1        | 409 | in-use          | port 41 of pe1 belongs to link pe1-p1
        pe1 | 1  | 1        | 409 | in-use          | the whole of port 1 of pe1 is not free: service bank has VLAN 100
        pe1 | 7  | 10000000 | 409 | resource-denied | too little bandwidth for 10000000 kbit/s: link pe1-p1 has \
        9900000 of 10000000 kbit/s free, and the rest is reserved by bank
        """)
    void sameCauseOverRestconfNetconfApplyAndPlan(String node, int port, long kbps, int status, String tag,
        String why) throws IOException {
        String message = "service x: " + why;
        String bandwidth = "`bandwidth`: {`cir-kbps`: " + kbps + "}";
        String line = Sptn.eline("x", node + ":" + port, "pe2:7", bandwidth);
        assertThat(sptn.put("x", node + ":" + port, "pe2:7", bandwidth).error()).isEqualTo(status + " " + message);
        assertThat(sptn.rpc("sptn-service:plan", "`eline`: [" + line + "]").error()).isEqualTo(status + " " + message);
        assertThat(sptn.run("apply", sptn.file(Sptn.services(Sptn.eline("good", "pe1:8", "pe2:8", ""))),
            sptn.file(Sptn.services(line))).failure()).isEqualTo(message);
        assertThat(new Netconf(sptn).editService("merge", "<name>x</name><a><node>" + node + "</node><port>" + port
            + "</port></a><z><node>pe2</node><port>7</port></z><bandwidth><cir-kbps>" + kbps
            + "</cir-kbps></bandwidth>"))
            .isEqualTo("rpc-error " + tag + " " + message);
    }

    @Test
    void deletesAreRefusedWithTheirCause() {
        assertThat(sptn.http("DELETE", Sptn.NETWORK + "/link=p1-pe2", "").error())
            .isEqualTo("409 link p1-pe2 cannot be removed: service bank uses it");
        assertThat(sptn.http("DELETE", Sptn.NETWORK + "/node=p2", "").error())
            .startsWith("409 node p2 cannot be removed");
        assertThat(sptn.http("DELETE", Sptn.NETWORK, "").error()).startsWith("409 node ").endsWith(" uses it");
        assertThat(sptn.http("DELETE", Sptn.path("bank") + "/z", "").error())
            .isEqualTo("400 service bank: z/node is missing");
        assertThat(sptn.http("DELETE", "data/sptn-placement:placements", "").error())
            .isEqualTo("400 sptn-placement:placements belongs to the controller");
    }

    @Test
    void missingAndOutOfRangeLeavesAreNamed() {
        assertThat(sptn.put("x", "pe1:7", "pe2:7", "`bandwidth`: {`pir-kbps`: 5}").error())
            .isEqualTo("400 service x: bandwidth/cir-kbps is missing");
        assertThat(sptn.put("x", "pe1:7.4095", "pe2:7", "").error())
            .isEqualTo("400 A VLAN id is a number from 1 to 4094");
        assertThat(sptn.put("x\ny", "pe1:7", "pe2:7", "").status()).isEqualTo(400);
        assertThat(sptn.http("PUT", Sptn.NETWORK + "/node=x", "{`sptn-network:node`: [{`name`: `x`}]}").error())
            .isEqualTo("400 node x: datapath-id is missing");
        assertThat(sptn.http("PUT", Sptn.NETWORK + "/node=x",
            "{`sptn-network:node`: [{`name`: `x`, `datapath-id`: `1`}]}").error())
            .isEqualTo("409 node x: datapath id 1 belongs to node pe1");
        assertThat(sptn.rpc("sptn-service:trace", "`name`: `x`").error()).isEqualTo("400 there is no service x");
        assertThat(sptn.rpc("sptn-service:reroute", "`name`: `x`").error()).isEqualTo("400 there is no service x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        `description`: null          | in place of a value: sptn-service:services.eline[0].description
        `description`: {}            | a leaf has null, an object or an array in place of a value
        `description`: `\\u0000`     | service x: description cannot contain the character U+0000
        `description`: `\\ud800`     | service x: description cannot contain the character U+D800
        `qos-profile`: `\\uffff`     | service x: qos-profile cannot contain the character U+FFFF
        `state`: {`status`: `up`}    | "state" is not configuration: leave it out
        """)
    void badMemberIsNamed(String member, String why) {
        assertThat(sptn.http("PATCH", Sptn.SERVICES, Sptn.services(Sptn.eline("x", "pe1:7", "pe2:7", member))).error())
            .startsWith("400 ").endsWith(why);
        assertThat(sptn.put("x", "pe1:7", "pe2:7", member).status()).isEqualTo(400);
        assertNoCommitHasStalled();
    }

    @Test
    void badBodyIsNamed() {
        for (String method : List.of("PUT", "PATCH", "POST")) {
            assertThat(sptn.http(method, Sptn.SERVICES, "{}").error()).isEqualTo("400 the body has no data");
        }
        assertThat(sptn.http("PUT", Sptn.path("bank") + "/name", "{`sptn-service:name`: `y`}").error())
            .startsWith("400 Illegal value for key: name");
        assertThat(sptn.rpc("sptn-service:ping", "`name`: `bank`, `count`: 0").error())
            .isEqualTo("400 count is a number from 1 to 60");
    }

    @Test
    void netconfNamesWhatIsWrongAndNeverCallsAFailureOk() {
        Netconf netconf = new Netconf(sptn);
        assertThat(netconf.send("<lock xmlns='urn:sptn:service'><name>x</name></lock>",
            "<ping xmlns='urn:sptn:service'><name>bank</name><count>0</count></ping>",
            Netconf.edit("merge", "<name>bank</name><protection>more</protection>"),
            Netconf.edit("merge", "<name>bank</name><state><status>up</status></state>")).lines()).containsExactly(
                "rpc-error invalid-value there is no service x",
                "rpc-error invalid-value count is a number from 1 to 60",
                "rpc-error invalid-value Invalid value 'more' for enum type. Allowed values are: "
                    + "[none, lsp, pw, lsp-and-pw]",
                "rpc-error invalid-value \"state\" is not configuration: leave it out");
    }

    @Test
    void writesOfOneServiceAtOnceAreAllAnsweredAndHoldUpNoOther() {
        List<CompletableFuture<Sptn.Answer>> requests = IntStream.range(0, 16)
            .mapToObj(i -> sptn.startPut("x", "pe1:7", "pe2:" + (10 + i), "")).toList();
        assertThat(requests.stream().map(CompletableFuture::join).filter(answer -> answer.status() > 299)
            .map(Sptn.Answer::error)).hasSizeLessThan(16)
            .isSubsetOf("409 another commit changed the same data at the same time: try again");
        sptn.delete("x");
        assertNoCommitHasStalled();
    }

    /** A commit that blocks the datastore's queue is ended by a timer, which says so. The write waits for that. */
    private void assertNoCommitHasStalled() {
        sptn.http("PUT", Sptn.path("bank") + "/protection", "{`sptn-service:protection`: `lsp`}").json();
        assertThat(sptn.home.resolve("controller/data/log/karaf.log")).content(UTF_8)
            .doesNotContainPattern("Current transaction \\S+ has timed out");
    }

    @Test
    void ofManyConcurrentRequestsForOnePortExactlyOneWins() {
        for (int round = 0; round < 5; round++) {
            List<CompletableFuture<Sptn.Answer>> requests = IntStream.range(0, 8)
                .mapToObj(i -> sptn.startPut("r" + i, "pe1:7", "pe2:" + (10 + i), "")).toList();
            List<Integer> statuses = requests.stream().map(request -> request.join().status()).toList();
            assertThat(statuses).containsOnly(201, 409).containsOnlyOnce(201);
            sptn.delete("r" + statuses.indexOf(201));
        }
    }
}
