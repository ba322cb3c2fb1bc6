package org.sptn.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.sptn.api.Run;

/** The sptn commands of the console, and what else shows their results. */
@ExtendWith(Demo.class)
class ConsoleTest {
    private final Sptn sptn;
    private final Console console;

    ConsoleTest(Sptn sptn) {
        this.sptn = sptn;
        console = new Console(sptn, "admin", Sptn.PASSWORD);
    }

    private String ok(String line) throws IOException {
        return String.join("\n", console.run("sptn:" + line).lines()).replaceAll(" +", " ");
    }

    private void assertFails(String line, String why) throws IOException {
        Run run = console.run("sptn:" + line);
        assertThat(run.out()).contains(why).doesNotContain("Exception");
        assertThat(run.status()).isNotZero();
    }

    @Test
    void everythingIsListedAndShown() throws IOException {
        assertThat(ok("nodes")).contains("pe1 | 1 | sptn | ready");
        assertThat(ok("nodes pe1")).startsWith("name: pe1\ndatapath-id: 1");
        assertThat(ok("links")).containsPattern("pe1-p1 \\| pe1:41 \\| p1:41 \\| .*1.0% \\| up");
        assertThat(ok("links pe1-p1")).contains("reserved-kbps: 100000");
        assertThat(ok("services")).contains("bank | pe1:1.100 | pe2:1.200 | 100000 | lsp | up");
        assertThat(ok("services bank")).contains("active-path: working");
        String tunnel = sptn.state("bank").getAsJsonObject("protection-path").get("tunnel-id").getAsString();
        assertThat(ok("tunnels")).contains(tunnel + " | 1 | pe1 - p2 - p3 - pe2");
        assertThat(ok("tunnels " + tunnel)).contains("link: p2-p3");
        assertFails("services nothing", "there is no service nothing");
    }

    @Test
    void everyRpcHasACommandWithHelp() throws IOException {
        String yang = Run.of("sh", "-c", "cat yang/northbound/src/main/yang/*.yang").out();
        List<String> rpcs = Pattern.compile("(?m)^  rpc (\\S+)").matcher(yang).results().map(it -> it.group(1))
            .toList();
        assertThat(rpcs).hasSizeGreaterThan(10);
        for (String rpc : rpcs) {
            assertThat(ok(rpc + " --help")).contains("DESCRIPTION", "SYNTAX");
        }
    }

    @Test
    void rpcsRun() throws IOException {
        assertThat(ok("plan --protection lsp x pe1:7 pe2:7")).startsWith("x: would run over pe1 - p1 - pe2, protected")
            .contains("pe2 | add ");
        assertThat(ok("audit")).isEqualTo("The switches hold what they should.");
        assertThat(ok("trace bank")).contains("a | p1 | 41 | 42 |");
        assertThat(ok("reroute bank")).startsWith("It stays over pe1 - p1 - pe2");
        assertThat(ok("ping --count 1 --link p2-p3")).contains("received: 1");
        assertThat(ok("measure-delay --duration-s 1 bank")).contains("round-trip-us");
        assertThat(ok("measure-loss --duration-s 2 bank")).contains("lost: 0");
        assertThat(ok("test-signal --rate 20 bank")).contains("received: 20");
        assertThat(ok("lock office")).contains("status: down");
        assertThat(ok("lock --off office")).contains("status: up");
        assertThat(ok("switch-protection bank forced-switch")).contains("active: protection");
        assertThat(ok("switch-protection bank clear")).contains("active: working");

        sptn.lab("cut", "p2-p3");
        Sptn.eventually(() -> assertThat(ok("alarms")).contains("link:p2-p3 | link-down | critical"));
        assertThat(sptn.page("/sptn/metrics")).contains("sptn_alarms{severity=\"critical\"} 1.0",
            "sptn_services{status=\"degraded\"} 1.0", "sptn_links{status=\"down\"} 1.0");
        ok("acknowledge-alarm --note 'on our way' link:p2-p3 link-down");
        assertThat(ok("alarms link:p2-p3")).contains("note: on our way");
        sptn.lab("restore", "p2-p3");
        sptn.awaitCalm();
        assertThat(ok("clear-alarms --resource link:p2-p3")).isEqualTo("removed: 1");
    }

    @Test
    void checksAreThoseOfRestconf() throws IOException {
        assertFails("create x pe1:1 pe2:7", sptn.put("x", "pe1:1", "pe2:7", "").error().substring(4));
        assertFails("create x pe1:7.4095 pe2:7", "A VLAN id is a number from 1 to 4094");
        assertFails("create x pe1 pe2:7", "pe1 is not an end");
        assertFails("create bank pe1:7 pe2:7", "there is a service bank already");
        Run run = sptn.run("shell", "sptn:delete", "x");
        assertThat(run.status()).isOne();
        assertThat(run.out()).isEqualTo("Error executing command: there is no service x\n");
    }

    @Test
    void ofSeveralCreatesOfOneNameAtOnceExactlyOneWins() throws Exception {
        try (ExecutorService users = Executors.newVirtualThreadPerTaskExecutor()) {
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> status : users.invokeAll(IntStream.range(10, 16).<Callable<Integer>>mapToObj(
                    port -> () -> console.run("sptn:create x pe1:7 pe2:" + port).status()).toList())) {
                statuses.add(status.get());
            }
            assertThat(statuses).containsOnlyOnce(0);
            sptn.assertCarries("pe1:7", "pe2:" + (10 + statuses.indexOf(0)));
        }
        ok("delete x");
    }

    @Test
    void namesAreCompletedAndAPasswordIsNotShown() throws IOException {
        String right = sptn.labPassword();
        assertThat(console.converse("opendaylight-user", "sptn:services off\t", "office", "\r",
            "A whole port at each end", "sptn:set-password p3\r", "Password: ", right + "\r", "****", "sptn:nodes p3\r",
            "datapath-id: 6")).doesNotContain(right);
    }

    @Test
    void anyTextSurvivesEveryInterfaceAndStaysText() throws IOException {
        String name = "=Zü'r \"中\" $x ${y} שלום;|\\😀";
        String description = "<b>a</b>\n\t@b,\u202E";
        assertThat(sptn.ok("shell", "sptn:create", "--description", description, name, "pe1:7", "pe2:7"))
            .containsExactly(name + ": up over pe1 - p1 - pe2");
        String config = sptn.http("GET", Sptn.path(name) + "?content=config", "").body();
        assertThat(sptn.http("GET", Sptn.path(name) + "/description", "").at().getAsString()).isEqualTo(description);
        assertThat(sptn.ok("shell", "sptn:services", name)).contains("name: " + name,
            "description: <b>a</b>\\u000A\\u0009@b,\\u202E");

        List<String> files = Stream.of("csv", "xml", "json").map(it -> sptn.home.resolve("all." + it).toString())
            .toList();
        files.forEach(file -> sptn.ok("export", file));
        assertThat(Files.readString(Path.of(files.getFirst()))).contains("\"'=Zü'r \"\"中");
        for (String file : files) {
            sptn.delete(name);
            sptn.ok("apply", file);
            assertThat(sptn.http("GET", Sptn.path(name) + "?content=config", "").json())
                .isEqualTo(JsonParser.parseString(config));
        }
        sptn.ok("shell", "sptn:delete", name);

        String link = "a\"b\\c} 1 中";
        String path = Sptn.NETWORK + "/link=" + URLEncoder.encode(link, UTF_8).replace("+", "%20");
        sptn.http("PUT", path, "{`sptn-network:link`: [{`name`: " + new JsonPrimitive(link)
            + ", `a`: {`node`: `p1`, `port`: 47}, `z`: {`node`: `p2`, `port`: 47}}]}").json();
        assertThat(sptn.page("/sptn/metrics")).contains("sptn_link_reserved_ratio{link=\"a\\\"b\\\\c} 1 中\"} 0.0\n");
        sptn.http("DELETE", path, "").json();
        sptn.awaitCalm();
    }

    @Test
    void refusedRowIsNamedByItsLineAndNothingIsApplied() throws IOException {
        String file = sptn.file("Our lines\n\nName;A node;A port;Z node;Z port\ngood;pe1;7;pe2;7\nbad;pe1;8;pe9;8\n");
        assertThat(sptn.run("apply", file).failure()).isEqualTo(file + ", line 5: service bad: there is no node pe9");
        assertThat(sptn.statuses()).containsOnlyKeys("bank", "office");
    }
}
