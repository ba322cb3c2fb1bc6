package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.protect;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.state.ServiceState.Status.DEGRADED;
import static org.sptn.impl.state.ServiceState.Status.DOWN;
import static org.sptn.impl.state.ServiceState.Status.PENDING;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Meter;
import org.sptn.impl.hosted.Labelled;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.rig.Tshark;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.Availability;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.ServiceState;

/** The Y.1711 OAM that the controller runs for Open vSwitch, on the injected clock. */
class HostedOamTest {
    private final Rig rig = new Rig(Intent.of(Family.OVS, Intent.example()));
    private final Service bank = protect(line("bank", "pe1:1.100", "pe2:1.200"));
    private final Service office = line("office", "pe1:2", "pe2:2");

    private void run(long millis) {
        rig.clock.run(Duration.ofMillis(millis));
    }

    private void provision() {
        rig.apply(put(bank, office));
        run(2000);
        assertThat(rig.states.values()).allMatch(state -> state.status() == UP);
        rig.events.clear();
        rig.sent.clear();
    }

    /** Returns the port that the first bucket of an end's fast-failover group watches. */
    private long preferredPort(String node) {
        return rig.entries(node).values().stream().filter(entry -> entry instanceof Group group
            && group.type() == Group.Type.FAST_FAILOVER).map(entry -> ((Group) entry).buckets().getFirst().watchPort())
            .findAny().orElseThrow();
    }

    private Tunnel working(String service) {
        return rig.states.get(service).placement().working().orElseThrow();
    }

    @Test
    void lineIsNotUpUntilProbesHaveCrossed() {
        rig.fabric.cut("p1-pe2", true);
        rig.commit(put(office));
        run(1000);
        assertThat(rig.reason("office")).isEqualTo("waiting for the probes of tunnel 1");
        run(6000);
        assertThat(rig.status("office")).isEqualTo(DOWN);
        assertThat(rig.events).noneMatch(event -> event instanceof Event.StatusChanged changed
            && changed.state().orElseThrow().status() == UP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"p1", "pe2"})
    void cutOfOneDirectionMovesBothEndsAndTheRepairReverts(String from) {
        provision();
        rig.fabric.cutFrom("p1-pe2", from);
        run(200);
        assertThat(List.of(preferredPort("pe1"), preferredPort("pe2"))).containsOnly(40L);
        assertThat(rig.status("bank")).isEqualTo(DEGRADED);
        run(1800);
        assertThat(rig.standing()).isEmpty();
        run(15_000);
        String sink = from.equals("p1") ? "pe2" : "pe1";
        assertThat(rig.reason("office")).isEqualTo(sink + " has dLOCV on tunnel " + working("office").id());
        assertThat(rig.roots()).map(alarm -> alarm.id().resource() + " " + alarm.affected()).containsExactlyInAnyOrder(
            "tunnel:" + working("bank").id() + "@" + sink + " [bank]",
            "tunnel:" + working("office").id() + "@" + sink + " [office]");
        Availability path = rig.states.get("bank").availability().getFirst();
        assertThat(List.of(path.near().isAvailable(), path.far().isAvailable()))
            .containsExactly(from.equals("p1"), !from.equals("p1"));

        rig.fabric.restore("p1-pe2");
        run(4000);
        assertThat(rig.standing()).isEmpty();
        assertThat(preferredPort("pe1")).isEqualTo(40);
        run(2000);
        assertThat(List.of(preferredPort("pe1"), preferredPort("pe2"))).containsOnly(41L);
        assertThat(rig.states.values()).allMatch(state -> state.status() == UP);
    }

    @Test
    void switchThatPausesAndAControllerThatRestartsAreNoDefects() {
        provision();
        for (String node : List.of("pe1", "pe2", "p1")) {
            rig.stall(node, true);
            run(4000);
            assertThat(rig.status("bank")).isEqualTo(node.equals("p1") ? UP : PENDING);
            rig.stall(node, false);
            run(2000);
        }
        rig.killController();
        run(20_000);
        rig.startController();
        run(5000);
        assertThat(rig.sent).isEmpty();
        assertThat(rig.alarms).isEmpty();
        assertThat(rig.events).noneMatch(Event.Switched.class::isInstance);
        assertThat(rig.states.values()).allSatisfy(state -> {
            assertThat(state.status()).isEqualTo(UP);
            assertThat(state.availability()).isNotEmpty()
                .containsOnly(new Availability(Availability.Direction.FLAWLESS, Availability.Direction.FLAWLESS));
        });
    }

    @Test
    void floodFromOneSwitchIsNoDefectAndDelaysNoOtherTunnel() {
        provision();
        rig.apply(put(protect(line("other", "pe1:3", "pe3:3"))));
        byte[] junk = new Labelled(List.of(999, 14), new byte[44]).frame(0, 0);
        rig.fabric.cut("pe3-p1", true);
        for (int i = 0; i < 8; i++) {
            IntStream.range(0, 20_000).forEach(any -> rig.receive("pe2", 41, junk));
            run(25);
        }
        assertThat(rig.states.get("other").activePath()).contains(ServiceState.Path.PROTECTION);
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @Test
    void swappedTunnelsAreSuppressedEvenAcrossARestartUntilTheyAreMended() {
        provision();
        List<Flow> swaps = Stream.of("bank", "office").map(name -> rig.entries("p1").values().stream()
            .map(Flow.class::cast).filter(flow -> flow.key().match().fields()
                .contains(Field.MPLS_LABEL.is(working(name).forward().getFirst().value()))).findAny().orElseThrow())
            .toList();
        for (int i = 0; i < 2; i++) {
            rig.entries("p1").put(swaps.get(i).key(),
                new Flow(swaps.get(i).key(), swaps.get(i).cookie(), swaps.get(1 - i).instructions()));
        }
        run(6000);
        Supplier<Long> drops = () -> rig.entries("pe2").values().stream()
            .filter(entry -> entry.toString().startsWith("flow table=5 priority=2 ")).count();
        assertThat(rig.roots()).map(Alarm::text).contains("pe2 has dTTSI_Mismatch on tunnel " + working("office").id()
            + ": it hears tunnel " + working("bank").id() + " from LSR 1");
        assertThat(List.of(rig.status("bank"), rig.status("office"))).containsExactly(DEGRADED, DOWN);
        assertThat(rig.storedTunnels.get(working("office").id()).suppressedAt()).containsExactly("pe2");

        // The restart mends the transit switch. The end stays closed until its probes have shown that.
        rig.restartController();
        run(500);
        assertThat(drops.get()).isEqualTo(1);
        assertThat(rig.status("office")).isEqualTo(DOWN);
        run(4000);
        assertThat(drops.get()).isZero();
        assertThat(rig.status("office")).isEqualTo(UP);
    }

    @Test
    void tsharkDecodesEachFunctionAndAFailedLinkIsTheOnlyAlarm(@TempDir Path folder) throws IOException {
        provision();
        List<byte[]> frames = new ArrayList<>();
        rig.fabric.watch(seen -> frames.add(seen.frame()));
        run(1000);
        rig.fabric.cut("pe1-p1", false);
        run(6000);
        assertThat(rig.standing()).containsExactly("link:pe1-p1 link down");
        assertThat(Tshark.fields(folder, frames, "_ws.malformed || _ws.expert.severity >= warning", "frame.number"))
            .isEmpty();
        assertThat(Tshark.fields(folder, frames, "mpls.label == 14", "mpls.exp", "mpls.bottom",
            "mpls_y1711.function_type", "mpls_y1711.frequency", "mpls_y1711.defect_type", "mpls_y1711.defect_location"))
            .containsExactlyInAnyOrder("7,0 0,1 0x01", "7,0 0,1 0x07 0x03", "7,0 0,1 0x02  0x0101 64512",
                "7,0 0,1 0x03  0x0101 64512");
    }

    @Test
    void whatOpenVswitchCannotDoIsRefused() {
        Network mixed = Intent.of(Family.SPTN, rig.network, "pe3");
        Map.of(put(Intent.managed(rig.network, "pe1")),
            "node pe1 has profile ovs, which cannot be configured over OF-CONFIG",
            put(protect(office, "pw")), "service office: protection of the pseudowire is the work of a switch's OAM "
                + "engine, and node pe1 has profile ovs, which cannot run OAM of its own",
            put(line("x", "pe1:1.2.3", "pe2:1.2")),
            "service x: node pe1 has profile ovs, which cannot have an end with two tags",
            put(Intent.policed(office, Policer.of(Meter.Mode.TRTCM, true, 9, Optional.empty(), Optional.empty(),
                Optional.empty()))), "service office: node pe1 has profile ovs, which cannot act on colours",
            new Edit(Optional.of(mixed), put(line("x", "pe1:1", "pe3:1")).services()), "service x: node pe1 has "
                + "profile ovs, whose pseudowires have no control word, so the other end must have that profile too")
            .forEach((edit, why) -> assertThatThrownBy(() -> rig.commit(edit)).hasMessage(why));
    }

    @Test
    void moreTunnelsThanCanBeWatchedAreRefused() {
        Rig mesh = new Rig(Intent.of(Family.OVS, Intent.network(IntStream.range(0, 12)
            .mapToObj(i -> "n" + i + "-n" + (i + 1) % 12).toArray(String[]::new))));
        List<Service> lines = IntStream.range(0, 144).filter(i -> i / 12 < i % 12)
            .mapToObj(i -> protect(line("s" + i, "n" + i / 12 + ":1." + i, "n" + i % 12 + ":1." + i))).toList();
        int fit = Probing.MAX_PER_SECOND / 80;
        mesh.commit(put(lines.subList(0, fit).toArray(Service[]::new)));
        assertThatThrownBy(() -> mesh.commit(put(lines.get(fit)))).hasMessageEndingWith("the tunnels would need "
            + (fit + 1) * 80 + " Y.1711 probes a second, and the controller sends at most " + Probing.MAX_PER_SECOND);
    }
}
