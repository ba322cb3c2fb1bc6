package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Three controllers on loopback addresses. It prints the times of the takeovers. */
@Order(1)
@Tag(Sptn.OWN)
class ClusterTest {
    private static final List<String> ADDRESSES = List.of("127.0.0.2", "127.0.0.3", "127.0.0.4");

    private final List<Sptn> members = new ArrayList<>();
    private final Map<Sptn, Cable> cables = new ConcurrentHashMap<>();
    private final Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
    private final AtomicInteger vlans = new AtomicInteger();

    @AfterEach
    void stop() throws IOException {
        for (Sptn member : members) {
            member.killIfRunning();
            member.close();
        }
        for (Cable cable : cables.values()) {
            cable.close();
        }
    }

    private void setUp() throws IOException {
        for (String address : ADDRESSES) {
            Sptn member = new Sptn(Sptn.BUILT, "member");
            members.add(member);
            member.address = address;
            member.ports.putAll(members.getFirst().ports);
            member.writeSettings();
            member.environment.merge("EXTRA_JAVA_OPTS",
                " -Dodl-cluster-data.pekko.remote.artery.bind.port=" + behind(member), String::concat);
            member.ok(Stream.concat(Stream.of("cluster", "--key",
                members.getFirst().home.resolve("shared key").toString(), address),
                ADDRESSES.stream().filter(other -> !other.equals(address))).toArray(String[]::new));
        }
    }

    private static int behind(Sptn member) {
        return member.ports.get("cluster") + 1000;
    }

    /** The relay takes the datastore's port once the start has found it free. */
    private CompletableFuture<?> start(Sptn member) throws IOException {
        Path log = member.home.resolve("controller/data/log/karaf.log");
        if (Files.exists(log)) {
            Files.move(log, log.resolveSibling("before.log"));
        }
        CompletableFuture<?> started = CompletableFuture.runAsync(() -> member.ok("start"), Thread::startVirtualThread);
        Sptn.eventually(() -> assertThat(started.isDone() || Files.exists(log)).isTrue());
        started.getNow(null);
        cables.put(member, new Cable(member.address, member.ports.get("cluster"), behind(member)));
        return started;
    }

    private Sptn leader(Sptn asked) {
        String address = asked.http("GET", "data/sptn-network:controller/member", "").at().getAsString();
        return members.get(ADDRESSES.indexOf(address));
    }

    private List<Sptn> without(Sptn member) {
        return members.stream().filter(other -> other != member).toList();
    }

    /** Asks for one more service, and tells whether it was acknowledged within a few seconds. */
    private boolean add(Sptn member) {
        int vlan = vlans.incrementAndGet();
        return member.startPut("v" + vlan, "pe2:7." + vlan, "pe3:7." + vlan, "")
            .handle((answer, error) -> error == null && answer.status() == 201 && acknowledged.add(vlan))
            .copy().completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
    }

    /** Waits until another member has taken a new service, and has every service up. */
    private Sptn awaitTakeover(String what, Sptn former) {
        long start = System.nanoTime();
        Sptn survivor = without(former).getFirst();
        Sptn.eventually(() -> assertThat(add(survivor) && leader(survivor) != former).isTrue());
        Sptn.eventually(() -> assertThat(survivor.statuses().values()).containsOnly("up"));
        System.out.printf("Takeover after %s: %.1f s%n", what, (System.nanoTime() - start) / 1e9);
        return leader(survivor);
    }

    @Test
    void leaderThatIsKilledOrCutOffCostsNoServiceLabelOrFrame() throws IOException {
        setUp();
        List<CompletableFuture<?>> starts = new ArrayList<>();
        for (Sptn member : members) {
            starts.add(start(member));
        }
        starts.forEach(CompletableFuture::join);
        Sptn lab = members.getFirst();
        Sptn.eventually(() -> leader(lab));
        lab.ok("lab", "start", "examples/network.json");
        lab.ok("apply", "examples/services.json");
        // The lab knows a stream's frames by their addresses.
        String stream = lab.lab("traffic", "pe1", "1", "06" + Sptn.frame("pe1:1.100").substring(2), "100", "3600")
            .getFirst();

        Sptn first = leader(lab);
        AtomicBoolean busy = new AtomicBoolean(true);
        CompletableFuture<?> provisioning = CompletableFuture.runAsync(() -> {
            while (busy.get()) {
                add(without(first).getLast());
            }
        }, Thread::startVirtualThread);
        Sptn.eventually(() -> assertThat(acknowledged).hasSizeGreaterThan(10));
        first.kill();
        busy.set(false);
        cables.remove(first).close();
        Sptn second = awaitTakeover("kill -9", first);
        provisioning.join();

        String key = Files.readString(first.home.resolve("key"));
        Files.writeString(first.home.resolve("key"), "0".repeat(64));
        assertThat(first.run("start").failure()).matches("member 127.0.0.\\d has another key: copy .*");
        Files.writeString(first.home.resolve("key"), key);
        start(first).join();
        Sptn.eventually(() -> assertThat(first.statuses().keySet()).isEqualTo(second.statuses().keySet()));
        Sptn isolated = leader(first);
        cables.forEach((member, cable) -> cable.block(source -> member == isolated || source.equals(isolated.address)));
        CompletableFuture<Sptn.Answer> lonely = isolated.startPut("lonely", "pe2:8", "pe3:8", "");
        Sptn third = awaitTakeover("a cut", isolated);

        assertThatThrownBy(() -> new FakeSwitch(isolated, FakeSwitch.NO_GROUPS).close())
            .isInstanceOf(ConnectException.class);
        assertThat(lonely.thenApply(Sptn.Answer::status).exceptionally(error -> 500).getNow(500)).isGreaterThan(299);
        assertThat(lab.send("pe2:8")).isEmpty();
        assertThat(third.statuses().keySet()).doesNotContain("lonely")
            .containsAll(acknowledged.stream().map(vlan -> "v" + vlan).toList());
        // Two lines with one label would deliver to one customer.
        acknowledged.forEach(vlan -> lab.assertCarries("pe2:7." + vlan, "pe3:7." + vlan));
        assertThat(third.statuses().keySet().stream().filter(name -> name.startsWith("v"))
            .map(name -> third.state(name).getAsJsonObject("pseudowire").get("a-to-z-label"))).doesNotHaveDuplicates();
        assertThat(third.rpc("sptn-service:audit", "`repair`: false").json().toString())
            .doesNotContain("missing", "changed", "stray", "error");
        lab.lab("traffic-stop", stream);
        Sptn.eventually(() -> assertThat(lab.lab("traffic-report", stream)).contains("lost 0"));
    }
}
