package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Intent.delete;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.rig.Intent.rate;
import static org.sptn.impl.rig.Intent.steered;
import static org.sptn.impl.state.ServiceState.Status.DEGRADED;
import static org.sptn.impl.state.ServiceState.Status.FAILED;
import static org.sptn.impl.state.ServiceState.Status.PENDING;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.VlanId;
import org.sptn.api.session.Experimenter;
import org.sptn.emulator.openflow.Personality;
import org.sptn.emulator.tables.Quirks;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.ServiceState;

/** Switches that restart, refuse, round, stall or hold other people's entries, and a controller that dies. */
class ConvergenceTest {
    private final Rig rig = new Rig(Intent.example());
    private final Service bank = line("bank", "pe1:1.100", "pe2:1.200");

    private Quirks quirks(String node) {
        return rig.fabric.node(node).quirks();
    }

    @Test
    void switchThatReturnsEmptyIsRestoredEvenIfAnotherIsOffline() {
        rig.apply(put(bank));
        Map<String, List<String>> before = rig.dumps();
        rig.disconnect("pe2");
        rig.sent.clear();
        rig.restartSwitch("pe1");
        rig.settle();
        assertThat(rig.dumps()).isEqualTo(before);
        assertThat(rig.sent).allMatch(sent -> sent.getKey().equals("pe1"));
        assertThat(rig.status("bank")).isEqualTo(PENDING);
    }

    @Test
    void controllerKilledAtAnyMomentOfAnInstallOrADeleteConverges() {
        for (int millis = 0; millis < 40; millis++) {
            for (Edit edit : List.of(put(rate(bank, 999)), delete("bank"))) {
                rig.commit(edit);
                rig.clock.run(Duration.ofMillis(millis));
                rig.restartController();
                rig.settle();
                assertThat(rig.carries(bank)).isEqualTo(rig.services.containsKey("bank"));
            }
            assertThat(rig.dumps().values()).allSatisfy(dump -> assertThat(dump).isEmpty());
        }
    }

    @Test
    void nothingIsSentUntilThePlacementIsStored() {
        rig.storeFails = true;
        rig.apply(put(bank));
        assertThat(rig.sent).isEmpty();
        assertThat(rig.reason("bank")).isEqualTo("its placement is being stored");
        rig.storeFails = false;
        rig.settle();
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @Test
    void labelsOfADeletedServiceWaitForItsOfflineSwitch() {
        Rig small = new Rig(Intent.limited(Intent.network("a-b", "b-c"), "b", new Node.Capacity(16, 18, 9, 99, 99, 9)));
        small.apply(put(line("old", "a:1", "b:1")));
        small.disconnect("a");
        small.apply(delete("old"));
        small.restartController();

        // Switch a still sends with the old labels. If b gave them to a new customer, it would get a's frames.
        Service next = line("next", "c:1", "b:2");
        assertThatThrownBy(() -> small.commit(put(next))).hasMessageContaining("node b has used up its labels");
        small.connect("a");
        small.settle();
        assertThat(small.dumps().get("a")).isEmpty();
        small.apply(put(next));
        assertThat(small.carries(next)).isTrue();
    }

    @Test
    void entriesOfOthersAreLeftAloneAndSoIsAPortGroupThatTheyUse() {
        rig.apply(put(bank));
        Group tag = Group.indirect(new GroupId(0xAA00_0001L), new Action.ToGroup(new GroupId(0xB000_0001L)));
        rig.tamper("pe1", Change.Operation.ADD, tag);
        rig.tamper("pe1", Change.Operation.ADD, new Flow(new Flow.Id(10, 3, Match.of(Field.IN_PORT.is(30),
            new VlanId(7).tag())), 7, Instructions.NONE.thenTable(20)));
        rig.connect("pe1");
        rig.settle();
        rig.apply(delete("bank"));
        assertThat(rig.dumps().get("pe1")).map(entry -> entry.substring(0, 16))
            .containsExactly("flow table=10 pr", "group 0xaa000001", "group 0xb0000001");
        assertThat(rig.storedCircuits).isEmpty();
    }

    @Test
    void flowOfAnotherApplicationIsNeverOverwritten() {
        rig.tamper("pe1", Change.Operation.ADD, new Flow(new Flow.Id(10, 6, Match.of(Field.IN_PORT.is(1),
            new VlanId(100).tag())), 7, Instructions.NONE.thenTable(20)));
        rig.connect("pe1");
        List<String> before = rig.dumps().get("pe1");
        rig.commit(put(bank));
        rig.clock.run(Duration.ofMillis(500));
        assertThat(rig.status("bank")).isEqualTo(FAILED);
        assertThat(rig.reason("bank")).contains("in_port=1,vlan=100: another application's entry is in its place");
        assertThat(rig.dumps().get("pe1")).isEqualTo(before);
    }

    @Test
    void switchThatRoundsMetersCausesNoRepairAndLosesNoEdit() {
        quirks("pe1").roundMeters(64);
        rig.apply(put(rate(bank, 100_001)));
        assertThat(rig.dumps().get("pe1")).anyMatch(entry -> entry.contains("yellow=99968kbps"));
        rig.sent.clear();
        rig.restartController();
        rig.settle();
        assertThat(rig.inspect(inspector -> inspector.audit(List.of("pe1"), true)).getFirst().findings().orElseThrow()
            .changed()).isEmpty();
        assertThat(rig.sent).isEmpty();

        rig.disconnect("pe1");
        rig.apply(put(rate(bank, 100_065)));
        rig.connect("pe1");
        rig.settle();
        assertThat(rig.dumps().get("pe1")).anyMatch(entry -> entry.contains("yellow=100032kbps"));
    }

    @Test
    void meterThatIsFarOffIsAFailure() {
        quirks("pe1").roundMeters(60_000);
        rig.commit(put(rate(bank, 100_000)));
        rig.clock.run(Duration.ofMillis(500));
        assertThat(rig.status("bank")).isEqualTo(FAILED);
        assertThat(rig.reason("bank")).contains("switch pe1 refused to add meter", "it holds", "yellow:60000");
    }

    @Test
    void refusalInTransitIsUndoneAndAnotherPathIsTaken() {
        quirks("p1").refuse(entry -> entry.contains("table=24"));
        rig.apply(put(bank));
        assertThat(rig.status("bank")).isEqualTo(UP);
        assertThat(rig.path("bank")).isEqualTo("pe1 p2 p3 pe2");
        assertThat(rig.reason("bank"))
            .matches("took another path, as switch p1 refused to add flow table=24 priority=1 "
                + "in_port=4.,eth_type=0x8847,mpls_label=1.,mpls_bos=0: FLOW_MOD_FAILED/TABLE_FULL");
        assertThat(rig.dumps().get("p1")).isEmpty();
    }

    @Test
    void refusalAtAnEndIsUndoneAndRetriedWithBackOff() {
        quirks("pe2").refuse(entry -> entry.contains("table=13"));
        List<String> waits = new ArrayList<>();
        rig.onPublish = update -> Optional.ofNullable(update.overlays().get("bank"))
            .or(() -> update.services().getOrDefault("bank", Optional.empty()))
            .filter(state -> state.status() == FAILED).flatMap(ServiceState::reason)
            .ifPresent(reason -> waits.add(reason.replaceAll(".*; undone, and tried again after ", "")));
        rig.commit(put(bank));
        rig.clock.run(Duration.ofSeconds(200));
        assertThat(waits).containsExactly("1 s", "2 s", "4 s", "8 s", "16 s", "32 s", "60 s", "60 s", "60 s");
        assertThat(rig.reason("bank")).startsWith("switch pe2 refused to add flow table=13 ");
        assertThat(rig.dumps().values()).allSatisfy(dump -> assertThat(dump).isEmpty());
        // While it waits, its ends are still its own.
        assertThatThrownBy(() -> rig.commit(put(line("rival", "pe1:1", "pe3:1")))).hasMessageContaining("service bank");

        quirks("pe2").refuse(entry -> false);
        rig.clock.run(Duration.ofSeconds(60));
        assertThat(rig.states.get("bank").reason()).isEmpty();
        assertThat(rig.carries(bank)).isTrue();
    }

    @Test
    void moveThatFailsGoesBackWithoutLosingAFrame() {
        rig.apply(put(bank));
        quirks("p3").refuse(entry -> entry.contains("swap"));
        rig.throughout(() -> assertThat(rig.carries(bank)).isTrue(),
            () -> rig.commit(put(steered(bank, Avoid.nodes(Set.of("p1"))))));
        assertThat(rig.status("bank")).isEqualTo(DEGRADED);
        assertThat(rig.reason("bank")).startsWith("switch p3 refused to add group 0x95");
        assertThat(rig.path("bank")).isEqualTo("pe1 p1 pe2");

        quirks("p3").refuse(entry -> false);
        rig.throughout(() -> assertThat(rig.carries(bank)).isTrue(), () -> rig.clock.run(Duration.ofSeconds(10)));
        assertThat(rig.status("bank")).isEqualTo(UP);
        assertThat(rig.path("bank")).isEqualTo("pe1 p2 p3 pe2");
    }

    @Test
    void portIsNotGivenToANewCustomerWhileAnOldEntryWillNotGo() {
        rig.apply(put(bank));
        quirks("pe1").refuseRemoval(entry -> entry.contains("mpls_bos=1"));
        rig.apply(new Edit(Optional.empty(), Map.of("bank", Optional.empty(), "next",
            Optional.of(line("next", "pe1:1.100", "pe3:1")))));
        assertThat(rig.status("next")).isEqualTo(PENDING);
        assertThat(rig.reason("next")).startsWith("waiting for an old entry to go: switch pe1 refused to delete flow");
        assertThat(rig.nodeStates.get("pe1").status()).isEqualTo(NodeState.Status.FAULTY);
    }

    @Test
    void switchThatStopsAnsweringDelaysOnlyItsOwnServices() {
        rig.apply(put(bank));
        rig.stall("p1", true);
        rig.apply(put(line("elsewhere", "p2:1", "p3:1")));
        assertThat(rig.status("elsewhere")).isEqualTo(UP);
        rig.clock.run(Duration.ofSeconds(30));
        assertThat(rig.reason("bank")).isEqualTo("waiting for switch p1, which does not answer");

        rig.stall("p1", false);
        rig.clock.run(Duration.ofSeconds(10));
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @Test
    void switchThatIsNotInTheNetworkIsNeverProgrammed() {
        rig.fabric.addSwitch("stranger", 99, new Personality(Personality.Kind.SPTN, Experimenter.SPTN.id()));
        rig.connect("stranger");
        rig.tamper("stranger", Change.Operation.ADD, new Flow(new Flow.Id(10, 3, Match.of(Field.IN_PORT.is(30),
            new VlanId(7).tag())), Cookies.of(PartId.circuit(1)), Instructions.NONE.thenTable(20)));
        rig.apply(put(bank));
        assertThat(rig.sent).noneMatch(sent -> sent.getKey().equals("stranger"));
    }
}
