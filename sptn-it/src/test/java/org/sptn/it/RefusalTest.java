package org.sptn.it;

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
        pe9 | 7  | 1        | 400 | there is no node pe9
        pe1 | 41 | 1        | 409 | port 41 of pe1 belongs to link pe1-p1
        pe1 | 1  | 1        | 409 | the whole of port 1 of pe1 is not free: service bank has VLAN 100
        pe1 | 7  | 10000000 | 409 | too little bandwidth for 10000000 kbit/s: link pe1-p1 has 9900000 of \
        10000000 kbit/s free, and the rest is reserved by bank
        """)
    void sameCauseOverRestconfNetconfApplyAndPlan(String node, int port, long kbps, int status, String why)
        throws IOException {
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
            .startsWith("rpc-error").endsWith(message);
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

    @Test
    void ofManyConcurrentRequestsForOnePortExactlyOneWins() {
        for (int round = 0; round < 5; round++) {
            List<CompletableFuture<Sptn.Answer>> requests = IntStream.range(0, 8)
                .mapToObj(i -> sptn.request(Sptn.ADMIN,
                "PUT", Sptn.path("r" + i), "{`sptn-service:eline`: [" + Sptn.eline("r" + i, "pe1:7", "pe2:" + (10 + i),
                    "") + "]}"))
                .toList();
            List<Integer> statuses = requests.stream().map(request -> request.join().status()).toList();
            assertThat(statuses).containsOnly(201, 409).containsOnlyOnce(201);
            sptn.delete("r" + statuses.indexOf(201));
        }
    }
}
