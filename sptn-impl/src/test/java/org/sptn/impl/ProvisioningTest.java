package org.sptn.impl;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sptn.impl.rig.Intent.delete;
import static org.sptn.impl.rig.Intent.end;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.protect;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.rig.Intent.rate;
import static org.sptn.impl.rig.Intent.steered;
import static org.sptn.impl.state.ServiceState.Status.PENDING;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Meter;
import org.sptn.api.session.Experimenter;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.pipeline.Packet;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Service;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.Placement;

/** Where frames come out after a create, an edit or a delete, and on the way there. */
class ProvisioningTest {
    private final Rig rig = new Rig(Intent.example());
    private final Service bank = line("bank", "pe1:1.100", "pe2:1.200");

    @ParameterizedTest
    @CsvSource({"pe1:1,pe2:2", "pe1:1.10,pe2:2", "pe1:1,pe2:2.4094", "pe1:1.1,pe2:2.1", "pe1:1.10,pe2:2.20",
        "pe1:1,p1:2",
        "pe1:1,pe1:2", "pe1:1.10,pe1:2", "pe1:1,pe1:2.20", "pe1:1.10,pe1:2.20", "pe1:1.10,pe1:1.20"})
    void everyPairingCarriesFramesAndLeavesNothingBehind(String a, String z) {
        Service service = rate(line("s", a, z), 10_000);
        rig.apply(put(service));
        assertThat(rig.status("s")).isEqualTo(UP);
        assertThat(rig.carries(service)).isTrue();

        rig.apply(delete("s"));
        assertThat(rig.send(service.a().port(), Rig.frame(service.a(), false, 60))).isEmpty();
        assertThat(rig.dumps().values()).allSatisfy(dump -> assertThat(dump).isEmpty());
        assertThat(rig.storedCircuits).isEmpty();
        assertThat(rig.storedTunnels).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"8100a0640800450000", "88a8a0648100000588b5", "8847000101400000", "8902e0010346",
        "0026aaaa03"})
    void wholePortIsTransparent(String afterAddresses) {
        rig.apply(put(line("s", "pe1:1", "pe2:1")));
        byte[] frame = Arrays.copyOf(HexFormat.of().parseHex("0180c2000000020000000001" + afterAddresses), 64);
        assertThat(rig.send(end("pe1:1").port(), frame).orElseThrow().frame()).isEqualTo(frame);
    }

    @Test
    void otherVlansAndUntaggedFramesDoNotCross() {
        rig.apply(put(bank));
        for (String other : List.of("pe1:1.101", "pe1:1.200", "pe1:1", "pe1:2.100")) {
            assertThat(rig.send(end(other).port(), Rig.frame(end(other), false, 60))).as(other).isEmpty();
        }
    }

    @Test
    void customerCannotEnterAnotherServiceWithItsLabels() {
        rig.apply(put(bank, line("intruder", "pe2:2", "pe3:2")));
        byte[] onLink = rig.fabric.send(new Fabric.Jack("pe1", 1), Rig.frame(bank.a(), false, 60)).get(1).frame();
        assertThat(rig.send(new Port("pe2", 2), onLink).orElseThrow().from()).isEqualTo(new Fabric.Jack("pe3", 2));
        assertThat(rig.send(new Port("pe2", 3), onLink)).isEmpty();
    }

    @Test
    void longPathSwapsAtEveryHop() {
        Rig chain = new Rig(Intent.network(IntStream.range(0, 40).mapToObj(i -> "n" + i + "-n" + (i + 1))
            .toArray(String[]::new)));
        Service service = line("s", "n0:1", "n40:1");
        chain.apply(put(service));
        assertThat(chain.carries(service)).isTrue();
        Placement placement = chain.states.get("s").placement();
        assertThat(chain.fabric.send(new Fabric.Jack("n0", 1), Rig.frame(service.a(), false, 60)).subList(0, 40))
            .map(seen -> new Packet(seen.frame()).labels()).isEqualTo(placement.working().orElseThrow().forward()
                .stream()
                .map(label -> List.of((long) label.value(), (long) placement.labels().getFirst().value())).toList());
    }

    @Test
    void servicesShareATunnelInEitherDirectionAndDeletingOneSparesIt() {
        Service back = line("back", "pe2:1.300", "pe1:1.300");
        rig.apply(put(bank));
        List<String> transit = rig.dumps().get("p1");
        rig.apply(put(back));
        assertThat(rig.dumps().get("p1")).isEqualTo(transit);

        rig.throughout(() -> assertThat(rig.carries(back)).isTrue(), () -> rig.commit(delete("bank")));
        assertThat(rig.dumps().get("p1")).isEqualTo(transit);
    }

    @Test
    void serviceIsUpOnlyAfterEverySwitchHasConfirmedAndItsHeadEndsGoLast() {
        rig.stall("p1", true);
        rig.apply(put(bank));
        assertThat(rig.status("bank")).isEqualTo(PENDING);
        assertThat(rig.reason("bank")).isEqualTo("waiting for switch p1 to confirm");
        assertThat(rig.dumps().get("pe1")).noneMatch(entry -> entry.contains("in_port=1,"));

        rig.stall("p1", false);
        rig.settle();
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @Test
    void movesAndEditsLoseNoFrameAndLeaveOthersAlone() {
        Service other = line("other", "pe1:1.101", "pe2:1.201");
        rig.apply(put(bank, other));
        Map<String, List<String>> before = rig.dumps();
        Set<Key> others = rig.inspect(inspector -> inspector.trace("other")).stream()
            .flatMap(trace -> trace.hops().stream()).flatMap(hop -> hop.entries().stream()).map(Entry::key)
            .collect(toSet());
        rig.sent.clear();
        rig.onPublish = update -> assertThat(List.of(update.services(), update.overlays()))
            .noneMatch(states -> states.containsKey("other"));

        for (Service edited : List.of(steered(bank, Avoid.nodes(Set.of("p1"))), rate(bank, 5000), protect(bank),
                steered(protect(bank), Avoid.NOTHING, "p3"), steered(bank, Avoid.NOTHING, "p1", "pe3"))) {
            rig.throughout(() -> assertThat(rig.carries(bank) && rig.carries(other)).isTrue(),
                () -> rig.commit(put(edited)));
            assertThat(rig.status("bank")).isEqualTo(UP);
        }
        assertThat(rig.path("bank")).isEqualTo("pe1 p1 pe3 p3 pe2");
        assertThat(rig.sent).filteredOn(sent -> !sent.getKey().equals("p1") || sent.getValue().entry() instanceof Flow)
            .noneMatch(sent -> sent.getKey().matches("pe[12]") && others.contains(sent.getValue().entry().key())
                && sent.getValue().operation() == Change.Operation.MODIFY);

        rig.apply(put(bank));
        rig.get(rig.engine.orders().reroute("bank"));
        rig.settle();
        assertThat(rig.dumps()).isEqualTo(before);
    }

    @Test
    void oldPathOutlastsTheFramesThatAreOnIt() {
        rig.apply(put(bank));
        List<String> transit = rig.dumps().get("p1");
        rig.commit(put(steered(bank, Avoid.nodes(Set.of("p1")))));
        rig.clock.run(Duration.ofMillis(400));
        assertThat(rig.status("bank")).isEqualTo(UP);
        assertThat(rig.dumps().get("p1")).isNotEmpty().isEqualTo(transit);
        rig.clock.run(Duration.ofMillis(400));
        assertThat(rig.dumps().get("p1")).isEmpty();
    }

    @Test
    void moveChangesOneGroupAtEachEndAndNothingOfOtherServices() {
        rig.apply(put(bank, line("same-tunnel", "pe1:2", "pe2:2"),
            steered(line("other-tunnel", "pe1:3", "pe2:3"), Avoid.NOTHING, "p2")));
        rig.sent.clear();
        rig.apply(put(steered(bank, Avoid.NOTHING, "p2")));
        assertThat(rig.sent).map(sent -> sent.getKey() + " " + sent.getValue().operation() + " "
            + sent.getValue().entry().key().toString().substring(0, 10))
            .containsExactlyInAnyOrder("pe1 MODIFY group 0x91", "pe2 MODIFY group 0x91");
    }

    @Test
    void portGoesFromOneCustomerToTheNextWithoutALeak() {
        Service old = line("old", "pe1:1", "pe2:1");
        Service next = line("next", "pe1:1", "pe3:1");
        rig.apply(put(old));
        rig.throughout(() -> {
            boolean oldAtPort = rig.crosses(old.a(), old.z()) || rig.crosses(old.z(), old.a());
            assertThat(oldAtPort && (rig.crosses(next.a(), next.z()) || rig.crosses(next.z(), next.a()))).isFalse();
        }, () -> rig.commit(new Edit(Optional.empty(), Map.of("old", Optional.empty(), "next", Optional.of(next)))));
        assertThat(rig.carries(next)).isTrue();
    }

    @Test
    void changingARateModifiesTheMetersAlone() {
        rig.apply(put(rate(bank, 10_000)));
        rig.sent.clear();
        rig.apply(put(rate(bank, 10_001)));
        assertThat(rig.sent).hasSize(2).allMatch(sent -> sent.getValue().entry() instanceof Meter
            && sent.getValue().operation() == Change.Operation.MODIFY);
    }

    @Test
    void nodeMayUseAnotherExperimenterId() {
        Node broadcom = new Node(rig.network.nodes().get("pe1").site(), new Experimenter(0x1018),
            Node.Capacity.UNLIMITED);
        Rig mixed = new Rig(rig.network.with(broadcom));
        mixed.apply(put(rate(bank, 1000)));
        assertThat(mixed.carries(bank)).isTrue();

        // The same setting on a switch that does not take it is named, and can be corrected.
        Network right = rig.network;
        rig.apply(put(right.with(broadcom)));
        rig.commit(put(bank));
        rig.clock.run(Duration.ofMillis(500));
        assertThat(rig.reason("bank")).contains("switch pe1", "BAD_REQUEST/BAD_EXPERIMENTER");
        rig.apply(put(right));
        assertThat(rig.status("bank")).isEqualTo(UP);
    }
}
