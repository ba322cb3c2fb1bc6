package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.protect;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.state.ServiceState.Path.BACKUP;
import static org.sptn.impl.state.ServiceState.Path.PROTECTION;
import static org.sptn.impl.state.ServiceState.Path.WORKING;
import static org.sptn.impl.state.ServiceState.Status.DEGRADED;
import static org.sptn.impl.state.ServiceState.Status.DOWN;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.rig.Frames;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Load;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.Placement;
import org.sptn.impl.state.ServiceState;

/** Protection that the switches carry out, and what the controller says of it. */
class ProtectionTest {
    private static final Duration GAP = Duration.ofMillis(1);

    private Rig rig = new Rig(Intent.managed(Intent.example()));
    private final Service bank = line("bank", "pe1:1.100", "pe2:1.200");

    private void run(long millis) {
        rig.clock.run(Duration.ofMillis(millis));
    }

    /** Checks the status, the active path, and that a frame takes that path in each direction. */
    private void assertOn(ServiceState.Status status, ServiceState.Path path) {
        ServiceState state = rig.states.get("bank");
        assertThat(state.status()).as(rig.reason("bank")).isEqualTo(status);
        assertThat(state.activePath()).contains(path);
        assertThat(rig.carries(bank)).isTrue();
        Placement placement = state.placement();
        Tunnel tunnel = List.of(placement.working(), placement.protection(), placement.backup()).get(path.ordinal())
            .orElseThrow();
        for (End end : List.of(bank.a(), bank.z())) {
            assertThat(rig.fabric.send(new Fabric.Jack(end.node(), 1), Rig.frame(end, false, 60)).stream()
                .flatMap(seen -> seen.link().stream())).containsExactlyInAnyOrderElementsOf(tunnel.trail().links());
        }
    }

    private boolean command(Protection.Command command) {
        return rig.get(rig.engine.orders().command("bank", Optional.empty(), Optional.ofNullable(command)))
            .onProtection();
    }

    /** Returns the longest outage of the two directions, in milliseconds, while something happens. */
    private long outage(Runnable action) {
        List<Load> loads = Stream.of(bank.a(), bank.z()).map(end -> new Load(rig, end.port(), Frames.of(end.hashCode(),
            64, Frames.tag(end.vlan().orElseThrow().value(), 0, false), Frames.PLAIN), GAP)).toList();
        action.run();
        loads.forEach(Load::stop);
        run(10);
        loads.forEach(Load::end);
        return loads.stream().mapToLong(Load::lost).max().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"lsp,both", "lsp,p1", "pw,pe2"})
    void thousandServicesSurviveASilentCutWithoutTheController(String levels, String from) {
        List<Service> lines = IntStream.rangeClosed(1, 1000)
            .mapToObj(vlan -> protect(line("s" + vlan, "pe1:1." + vlan, "pe2:1." + vlan), levels)).toList();
        rig.commit(put(lines.toArray(Service[]::new)));
        rig.clock.runUntil(Duration.ofSeconds(20), () -> rig.status("s1") == UP && rig.status("s1000") == UP);
        run(300);
        assertThat(rig.states.values()).allMatch(state -> state.status() == UP);
        assertThat(rig.storedTunnels).hasSize(2);
        rig.killController();

        Map<String, Integer> arrivals = new HashMap<>();
        rig.fabric.watch(seen -> {
            if (seen.link().isEmpty()) {
                arrivals.merge(seen.from().node() + ByteBuffer.wrap(seen.frame()).getShort(14), 1, Integer::sum);
            }
        });
        // Each service sends a frame each way every 5 ms, so fewer than 10 lost are less than 50 ms.
        for (int round = 0; round < 20; round++) {
            if (round == 2 && from.equals("both")) {
                rig.fabric.cut("p1-pe2", true);
            } else if (round == 2) {
                rig.fabric.cutFrom("p1-pe2", from);
            }
            lines.stream().flatMap(line -> Stream.of(line.a(), line.z()))
                .forEach(end -> rig.fabric.offer(new Fabric.Jack(end.node(), 1), Rig.frame(end, false, 60)));
            run(5);
        }
        assertThat(arrivals).hasSize(2000);
        assertThat(20 - Collections.min(arrivals.values())).as("frames lost").isBetween(2, 9);

        rig.sent.clear();
        rig.startController();
        run(1000);
        assertThat(rig.sent).isEmpty();
        assertThat(rig.states.values()).hasSize(1000)
            .allMatch(state -> state.status() == DEGRADED && state.activePath().equals(Optional.of(PROTECTION)));
        assertThat(lines).allMatch(rig::carries);
        assertThat(rig.roots()).singleElement().satisfies(root -> assertThat(root.affected()).hasSize(1000));
    }

    @Test
    void endsThatHaveYetToHearOfARepairDoNotFloodEachOther() {
        rig = new Rig(Intent.checked(Intent.managed(Intent.example()), Interval.S_10));
        rig.apply(put(protect(bank)));
        rig.fabric.cut("p2-p3", true);
        run(41_000);
        assertOn(DEGRADED, WORKING);
        AtomicInteger frames = new AtomicInteger();
        rig.fabric.watch(seen -> seen.link().filter("p2-p3"::equals)
            .ifPresent(link -> assertThat(frames.incrementAndGet()).as("frames on the link").isLessThan(100)));
        rig.fabric.restore("p2-p3");
        run(30_000);
        assertOn(UP, WORKING);
    }

    @ParameterizedTest
    @CsvSource({"lsp,true", "lsp,false", "pw,true", "pw,false"})
    void cutDegradesAndRepairRevertsAfterTheWaitWithoutLoss(String levels, boolean silent) {
        rig.apply(put(Intent.switching(protect(bank, levels), true, 1, 0)));
        assertOn(UP, WORKING);
        rig.events.clear();
        assertThat(outage(() -> {
            rig.fabric.cut("pe1-p1", silent);
            run(2000);
        })).isLessThan(20);
        assertOn(DEGRADED, PROTECTION);
        assertThat(rig.reason("bank")).endsWith(" is lost: link pe1-p1 is down");

        rig.fabric.restore("pe1-p1");
        run(59_000);
        assertOn(UP, PROTECTION);
        assertThat(rig.standing()).isEmpty();
        assertThat(outage(() -> run(2000))).isZero();
        assertOn(UP, WORKING);
        assertThat(rig.events).filteredOn(event -> !(event instanceof Event.AlarmChanged))
            .map(event -> event instanceof Event.StatusChanged it ? it.state().orElseThrow().status().name()
                : "protection " + ((Event.Switched) event).onProtection())
            .containsExactlyInAnyOrder("DEGRADED", "protection true", "UP", "protection false");
    }

    @Test
    void nonRevertiveStaysAndHoldOffIgnoresAShortCut() {
        rig.apply(put(Intent.switching(protect(bank), false, 0, 2)));
        rig.fabric.cut("pe1-p1", true);
        run(1500);
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        rig.fabric.restore("pe1-p1");
        run(5000);
        assertOn(UP, WORKING);
        assertThat(outage(() -> {
            rig.fabric.cut("pe1-p1", true);
            run(3000);
        })).isBetween(2000L, 2020L);
        rig.fabric.restore("pe1-p1");
        run(10_000);
        assertOn(UP, PROTECTION);
    }

    @ParameterizedTest
    @CsvSource({"lsp,pe1-p1,p2-p3,0", "lsp,pe1-p1,p2-p3,12", "lsp,pe1-p1,p2-p3,1000", "lsp,p2-p3,pe1-p1,12",
        "lsp,p2-p3,pe1-p1,1000", "pw,pe1-p1,p2-p3,12", "pw,p2-p3,pe1-p1,1000"})
    void bothPathsDownIsDownAndNeverUp(String levels, String first, String second, int between) {
        rig.apply(put(protect(bank, levels)));
        rig.fabric.cut(first, true);
        run(between);
        rig.fabric.cut(second, true);
        run(50);
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        rig.events.clear();
        run(3000);
        rig.restartController();
        run(3000);
        assertThat(rig.events).filteredOn(Event.StatusChanged.class::isInstance)
            .map(event -> ((Event.StatusChanged) event).state().orElseThrow().status()).doesNotContain(UP, DEGRADED);
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        assertThat(rig.reason("bank")).startsWith("both ").contains(first, second);

        rig.fabric.restore(second);
        run(5000);
        assertOn(DEGRADED, second.equals("pe1-p1") ? WORKING : PROTECTION);
    }

    @Test
    void bothLevelsTogetherSurviveTwoCuts() {
        rig = new Rig(Intent.managed(Intent.network("pe1-a:1", "a-pe2:1", "pe1-b:2", "b-pe2:2", "pe1-c", "c-pe2")));
        rig.apply(put(protect(bank, "lsp-and-pw")));
        for (String link : List.of("pe1-a", "b-pe2")) {
            assertThat(outage(() -> {
                rig.fabric.cut(link, true);
                run(2000);
            })).isBetween(1L, 50L);
            assertOn(DEGRADED, link.equals("pe1-a") ? PROTECTION : BACKUP);
        }
        rig.fabric.cut("pe1-c", true);
        run(100);
        assertThat(rig.status("bank")).isEqualTo(DOWN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lsp", "pw"})
    void commandsRankAsTheStandardHasThem(String levels) {
        rig.apply(put(protect(bank, levels)));
        assertThat(outage(() -> assertThat(command(Protection.Command.MANUAL_SWITCH)).isTrue())).isZero();
        assertOn(UP, PROTECTION);
        // A fault of the protection side outranks a manual and a forced switch.
        rig.fabric.cut("p2-p3", true);
        run(1000);
        assertOn(DEGRADED, WORKING);
        assertThatThrownBy(() -> command(Protection.Command.FORCED_SWITCH))
            .hasMessage("service bank: a fault outranks the command: link p2-p3 is down");
        rig.fabric.restore("p2-p3");
        run(5000);
        assertThat(command(Protection.Command.FORCED_SWITCH)).isTrue();

        rig.restartController();
        rig.restartSwitch("pe1");
        run(5000);
        assertOn(UP, PROTECTION);
        assertThat(command(Protection.Command.LOCKOUT)).isFalse();
        assertOn(DEGRADED, WORKING);
        rig.fabric.cut("pe1-p1", true);
        run(1000);
        assertThat(rig.carries(bank)).isFalse();
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        assertThat(rig.reason("bank")).endsWith("protection is locked out");
        assertThat(command(null)).isTrue();
        assertOn(DEGRADED, PROTECTION);

        // Clear also ends the wait to restore.
        rig.fabric.restore("pe1-p1");
        run(5000);
        assertOn(UP, PROTECTION);
        assertThat(command(null)).isFalse();
        assertOn(UP, WORKING);
    }

    @Test
    void editsBetweenAllKindsOfProtectionLoseNoFrameAndRaiseNoAlarm() {
        rig.apply(put(bank));
        for (String levels : "lsp pw none pw lsp lsp-and-pw pw lsp-and-pw lsp none lsp-and-pw none".split(" ")) {
            assertThat(outage(() -> rig.apply(put(protect(bank, levels))))).as(levels).isZero();
            assertThat(rig.status("bank")).as(levels + rig.reason("bank")).isEqualTo(UP);
        }
        assertThat(rig.alarms).isEmpty();
        assertThat(rig.storedTunnels).hasSize(1);
    }

    @Test
    void maintenanceMovesTheFramesWithoutLoss() {
        rig.apply(put(protect(bank)));
        assertThat(outage(() -> rig.apply(put(Intent.maintenance(rig.network, "pe1-p1", true))))).isZero();
        assertOn(UP, PROTECTION);
        assertThat(outage(() -> rig.apply(put(Intent.maintenance(rig.network, "pe1-p1", false))))).isZero();
        assertOn(UP, WORKING);
    }

    @Test
    void nodeWithoutAnEngineIsRefusedWithTheReason() {
        rig = new Rig(Intent.managed(Intent.example(), "pe1"));
        assertThatThrownBy(() -> rig.commit(put(protect(bank, "pw")))).hasMessage("service bank: protection of the "
            + "pseudowire is the work of a switch's OAM engine, and node pe2 has no of-config");
        rig.apply(put(protect(bank)));
        assertThatThrownBy(() -> command(Protection.Command.LOCKOUT)).hasMessage(
            "service bank is switched by the controller, which takes no commands: node pe2 has no of-config");

        assertThat(outage(() -> rig.apply(put(Intent.managed(rig.network, "pe2"))))).isZero();
        assertThat(command(Protection.Command.MANUAL_SWITCH)).isTrue();
    }
}
