package org.sptn.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sptn.api.Run;

/** Real Open vSwitch: the outage of a cut, and entries a second beside OpenDaylight's forwarding rules manager. */
class OvsBench {
    private static final List<String> RING = List.of("west", "n1", "n2", "east", "south");
    private static final int SERVICES = 2000;
    /** As many as a switch gets for those services. */
    private static final int FLOWS = 8000;
    private static final int TABLE = 200;
    private static final String RIVAL = "odl-openflowplugin-app-forwardingrules-manager";

    private Sptn sptn;

    @Test
    void outagesAndRates() throws IOException {
        OvsTest.needOvs();
        try (Sptn installed = Figures.install("ovs")) {
            sptn = installed;
            Files.writeString(Files.createDirectory(sptn.home.resolve("etc")).resolve("org.ops4j.pax.url.mvn.cfg"), """
                org.ops4j.pax.url.mvn.localRepository = ${karaf.home}/${karaf.default.repository}
                org.ops4j.pax.url.mvn.useFallbackRepositories = false
                org.ops4j.pax.url.mvn.offline = true
                org.ops4j.pax.url.mvn.repositories = file:${karaf.home}/${karaf.default.repository}@id=system
                org.ops4j.pax.url.mvn.defaultRepositories = file:%s@id=maven
                """.formatted(System.getProperty("localRepository")));
            sptn.ok("start");
            sptn.ok("lab", "start", "examples/ovs.json");
            sptn.http("PUT", Sptn.NETWORK + "/damping", "{`sptn-network:damping`: {`hold-up-ms`: 1000}}").json();
            // Not counted: the controller is still compiling its code.
            outage("cut-silently", "n1-n2");
            Figures.print("Outage of a cut next to the head end: %s", outage("cut", "west-n1"));
            Figures.print("Outage of a silent cut in the middle: %s", outage("cut-silently", "n1-n2"));

            // Ten pairs of tunnels at 10 ms are the 4,000 probes a second that the controller allows.
            sptn.http("PATCH", Sptn.NETWORK,
                "{`sptn-network:network`: {`oam`: {`y1711`: {`protected-interval`: `10ms`}}}}").json();
            Figures.provision(sptn,
                IntStream.range(0, 25).filter(i -> i / 5 < i % 5 && i != 3).mapToObj(i -> Sptn.eline("p" + i,
                    RING.get(i / 5) + ":2." + i, RING.get(i % 5) + ":2." + i, "`protection`: `lsp`")).toList());
            Figures.print("The same at 4,000 probes a second, with FFD at 10 ms: %s", outage("cut-silently", "n1-n2"));
            Figures.deleteAll(sptn);
            compare();
        }
    }

    /**
     * Sends a frame every 5 ms across five cuts, and counts those that are lost. A silent cut that loses none has come
     * when the line had left that path already, and is made again.
     */
    private String outage(String cut, String link) {
        int[] lost = IntStream.range(0, 20).map(round -> {
            Figures.until(100, () -> sptn.statuses().values().stream().allMatch("up"::equals)
                && sptn.state("lan").get("active-path").getAsString().equals("working"));
            String stream = sptn.lab("traffic", "west", "1", Sptn.frame("west:1.100"), "200", "1.5").getFirst();
            Figures.until(20,
                () -> Integer.parseInt(sptn.lab("traffic-report", stream).getFirst().split(" ")[1]) > 60 + 2 * round);
            sptn.lab(cut, link);
            Figures.until(200, () -> sptn.lab("traffic-report", stream).getLast().startsWith("lost"));
            sptn.lab("restore", link);
            return Integer.parseInt(sptn.lab("traffic-report", stream).getLast().split(" ")[1]);
        }).filter(frames -> frames > 0 || cut.equals("cut")).limit(5).sorted().toArray();
        return "median %d ms, worst %d ms".formatted(5 * lost[2], 5 * lost[4]);
    }

    private static double warmMedian(IntToDoubleFunction round) {
        IntStream.range(0, 10).forEach(round::applyAsDouble);
        return Figures.median(5, round);
    }

    private void compare() {
        List<String> services = IntStream.rangeClosed(1, SERVICES).mapToObj(vlan -> Sptn.eline("v" + vlan,
            "west:3." + vlan, "west:4." + vlan, "`bandwidth`: {`cir-kbps`: 100}")).toList();
        double ours = warmMedian(round -> {
            long before = Figures.modifications(sptn);
            double rate = 1 / Figures.provision(sptn, services) * (Figures.modifications(sptn) - before);
            Figures.deleteAll(sptn);
            return rate;
        });
        double raw = warmMedian(round -> rawRate());

        sptn.ok("shell", "feature:repo-add", "mvn:org.opendaylight.openflowplugin/" + RIVAL + "/"
            + System.getProperty("sptn.openflowplugin") + "/xml/features");
        sptn.ok("shell", "feature:install", "--no-auto-refresh", RIVAL);
        sptn.lab("disconnect", "west");
        sptn.lab("connect", "west");
        Figures.until(100,
            () -> sptn.http("GET", Sptn.NETWORK + "/node=west/state/status", "").body().contains("ready"));
        double rival = warmMedian(round -> rivalRate());
        Figures.print("Entries a second: %.0f from intents; %.0f by the forwarding rules manager (%.1f times); %.0f by "
            + "a raw sender (%.0f%%)", ours, rival, ours / rival, raw, 100 * ours / raw);
    }

    private double rivalRate() {
        String node = "data/opendaylight-inventory:nodes/node=openflow%3A11";
        String flows = IntStream.rangeClosed(1, FLOWS)
            .mapToObj(i -> ("{`id`: `%d`, `table_id`: %d, `priority`: 1, `match`: "
                + "{`metadata`: {`metadata`: `%1$d`}}, `instructions`: {`instruction`: [{`order`: 0, `go-to-table`: "
                + "{`table_id`: 201}}]}}").formatted(i, TABLE)).collect(joining(",",
                    "{`opendaylight-inventory:node`: [{`id`: `openflow:11`, `flow-node-inventory:table`: [{`id`: "
                    + TABLE + ", `flow`: [", "]}]}]}"));
        long before = Figures.modifications(sptn);
        double seconds = Figures.seconds(() -> {
            sptn.http("PUT", node, flows).json();
            // The clock stops when the last has been sent, since the manager tells nobody of a confirmation.
            Figures.until(20, () -> Figures.modifications(sptn) >= before + FLOWS);
        });
        Figures.until(100, () -> held() == FLOWS);
        sptn.http("DELETE", node + "/flow-node-inventory:table=" + TABLE, "").json();
        Figures.until(100, () -> held() == 0);
        return FLOWS / seconds;
    }

    private String ofctl(String command) {
        return Run.of(Stream.concat(sptn.lab("exec", "west").stream(),
            Stream.of("ovs-ofctl", "-O", "OpenFlow13", command, "br0", "table=" + TABLE)).toArray(String[]::new)).out();
    }

    private int held() {
        return Integer.parseInt(ofctl("dump-aggregate").replaceAll("(?s).*flow_count=(\\d+).*", "$1"));
    }

    /** Writes the rival's flows and one barrier straight into the switch's management socket. */
    private double rawRate() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.writeBytes(FakeSwitch.message(0, 0, ""));
        IntStream.rangeClosed(1, FLOWS).forEach(i -> all.writeBytes(FakeSwitch.message(14, i, "00".repeat(16)
            + "%02x00000000000001%s00000000".formatted(TABLE, "ff".repeat(12)) + "0001001080000408%016x".formatted(i)
            + "00010008c9000000")));
        all.writeBytes(FakeSwitch.message(20, 0, ""));
        String folder = sptn.lab("exec", "west").stream().filter(word -> word.startsWith("OVS_RUNDIR=")).findAny()
            .orElseThrow();
        try (SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of(folder.split("=")[1]
                + "/br0.mgmt"))) {
            DataInputStream in = new DataInputStream(Channels.newInputStream(socket));
            long start = System.nanoTime();
            Channels.newOutputStream(socket).write(all.toByteArray());
            while ((in.readShort() & 0xFF) != 21) {
                in.skipNBytes(in.readUnsignedShort() - 4);
            }
            double rate = FLOWS * 1e9 / (System.nanoTime() - start);
            assertThat(held()).isEqualTo(FLOWS);
            ofctl("del-flows");
            return rate;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
