package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Intent.delete;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.state.ServiceState.Status.FAILED;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.VlanId;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.pipeline.Packet;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.inspect.Inspector;
import org.sptn.impl.inspect.Trace;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.sync.Findings;

/** plan, audit and trace. */
class InspectionTest {
    private final Rig rig = new Rig(Intent.example());
    private final Service bank = line("bank", "pe1:1.100", "pe2:1");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void planSendsNothingAndIsExactlyWhatTheCommitThenSends(boolean withOam) {
        rig.apply(put(withOam ? Intent.managed(rig.network) : rig.network));
        for (Edit edit : List.of(put(Intent.rate(bank, 5000), line("local", "pe3:1", "pe3:2.7")),
                put(Intent.maintenance(rig.network, "pe1-p1", true)), put(rig.network),
                put(Intent.steered(bank, Avoid.NOTHING, "p1")), put(line("bank", "pe1:1.100", "pe3:3")),
                delete("bank", "local"))) {
            rig.sent.clear();
            Inspector.Preview preview = rig.inspect(inspector ->
                CompletableFuture.completedFuture(inspector.preview(edit)));
            rig.settle();
            assertThat(rig.sent).isEmpty();

            rig.apply(edit);
            assertThat(rig.sent).containsExactlyInAnyOrderElementsOf(preview.changes().entrySet().stream()
                .flatMap(node -> node.getValue().stream().flatMap(InspectionTest::messages)
                    .map(change -> Map.entry(node.getKey(), change))).toList());
            preview.services().forEach((name, placement) -> assertThat(rig.states.get(name).placement())
                .isEqualTo(placement));
        }
    }

    @Test
    void nothingIsSaidToBePendingOnlyOnceTheSwitchesHaveTheCommit() {
        AtomicLong pending = new AtomicLong();
        rig.onPublish = update -> update.work().ifPresent(work -> pending.set(work.pendingChanges()));
        for (Edit edit : List.of(put(Intent.protect(bank)), delete("bank"))) {
            rig.commit(edit);
            rig.clock.runUntil(Duration.ofSeconds(2), () -> pending.get() == 0);
            Map<String, List<String>> then = rig.dumps();
            rig.settle();
            assertThat(pending).hasValue(0);
            assertThat(then).isEqualTo(rig.dumps());
        }
    }

    private static Stream<Change> messages(Change change) {
        return change.entry() instanceof Block block
            ? block.rows().stream().map(row -> new Change(change.operation(), row)) : Stream.of(change);
    }

    private List<Inspector.Audit> audit(List<String> nodes, boolean repair) {
        return rig.inspect(inspector -> inspector.audit(nodes, repair));
    }

    private List<Trace> trace() {
        return rig.inspect(inspector -> inspector.trace("bank"));
    }

    private Entry entry(int hop, String start) {
        return trace().getFirst().hops().get(hop).entries().stream().filter(it -> it.toString().startsWith(start))
            .findFirst().orElseThrow();
    }

    @Test
    void auditReportsWithoutSendingAndRepairsOnRequest() {
        rig.apply(put(bank));
        Map<String, List<String>> before = rig.dumps();
        Entry missing = entry(1, "flow table=24");
        Group swap = (Group) entry(1, "group 0x95");
        Flow stray = new Flow(new Flow.Id(10, 3, Match.of(Field.IN_PORT.is(30), new VlanId(7).tag())),
            Cookies.of(PartId.circuit(77)), Instructions.NONE.thenTable(20));
        Group changed = Group.indirect(swap.key(), new Action.SetField(Field.MPLS_LABEL.is(999)),
            new Action.ToGroup((GroupId) swap.references().getFirst()));
        rig.tamper("p1", Change.Operation.DELETE, missing);
        rig.tamper("p1", Change.Operation.MODIFY, changed);
        rig.tamper("p1", Change.Operation.ADD, stray);
        rig.sent.clear();

        Findings found = audit(List.of("p1"), false).getFirst().findings().orElseThrow();
        assertThat(found.missing()).containsExactly(missing.toString());
        assertThat(found.changed()).containsExactly(changed + " instead of " + swap);
        assertThat(found.stray()).containsExactly(stray.toString());
        rig.clock.run(Duration.ofMinutes(2));
        assertThat(rig.sent).isEmpty();
        assertThat(rig.status("bank")).isEqualTo(FAILED);
        assertThat(rig.reason("bank")).startsWith("switch p1 ").endsWith("an audit with repair corrects it");

        assertThat(audit(List.of(), true)).hasSize(6)
            .allMatch(audit -> audit.error().isEmpty());
        assertThat(rig.dumps()).isEqualTo(before);
        assertThat(rig.sent).hasSize(3);
        rig.settle();
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @Test
    void roundOfAuditsFindsWhatOamCannotSeeSaysSoAndRepairsOnlyThat() {
        rig.apply(put(Intent.audited(Intent.checked(Intent.managed(rig.network), Interval.S_1), 60)));
        rig.apply(put(bank));
        Entry missing = entry(0, "flow table=10");
        rig.tamper("pe1", Change.Operation.DELETE, missing);
        // A switch that is away, and comes first in the round, keeps no other from its turn.
        rig.disconnect("p2");
        rig.clock.run(Duration.ofSeconds(30));
        assertThat(rig.carries(bank)).isFalse();
        assertThat(rig.status("bank")).isEqualTo(UP);

        List<ServiceState.Status> told = new ArrayList<>();
        rig.onPublish = update -> told.add(rig.status("bank"));
        rig.sent.clear();
        rig.clock.run(Duration.ofSeconds(30));
        assertThat(told).containsSubsequence(FAILED, UP);
        assertThat(rig.carries(bank)).isTrue();
        assertThat(rig.sent).containsExactly(Map.entry("pe1", new Change(Change.Operation.ADD, missing)));

        rig.tamper("pe1", Change.Operation.DELETE, missing);
        rig.clock.run(Duration.ofSeconds(60));
        assertThat(rig.carries(bank)).as("after the next round").isTrue();
        rig.apply(put(Intent.audited(rig.network, 0)));
        rig.tamper("pe1", Change.Operation.DELETE, missing);
        rig.clock.run(Duration.ofSeconds(120));
        assertThat(rig.carries(bank)).as("with no rounds").isFalse();
    }

    @Test
    void auditSaysWhatItCouldNotDo() {
        rig.apply(put(bank));
        rig.tamper("pe2", Change.Operation.DELETE, entry(2, "flow table=20"));
        rig.fabric.node("pe2").quirks().refuse(entry -> true);
        rig.disconnect("p2");
        assertThat(audit(List.of("pe2", "p2"), true))
            .map(audit -> audit.error().orElseThrow().replaceAll(" table=20.*", ""))
            .containsExactly("switch p2 is offline", "switch pe2 refused to add flow");
        assertThatThrownBy(() -> audit(List.of("x"), false))
            .hasMessage("there is no node x");
    }

    @Test
    void traceAgreesWithTheFramesOnTheLinks() {
        rig.apply(put(bank));
        assertThat(trace()).allMatch(trace -> trace.broken().isEmpty());
        assertThat(trace().getFirst().hops()).map(hop -> hop.in().node() + hop.outPort().orElseThrow() + hop.labels())
            .isEqualTo(rig.fabric.send(new Fabric.Jack("pe1", 1), Rig.frame(bank.a(), false, 60)).stream()
                .map(seen -> seen.from().node() + seen.from().port() + new Packet(seen.frame()).labels()).toList());
    }

    @Test
    void traceNamesWhereItBreaks() {
        rig.apply(put(bank));
        Entry swap = entry(1, "flow table=24");
        rig.fabric.cut("p1-pe2", false);
        rig.clock.run(Duration.ofMillis(50));
        assertThat(trace().getFirst().broken()).contains(new Trace.Break("p1", "link p1-pe2 is down"));
        rig.fabric.restore("p1-pe2");
        rig.settle();

        rig.tamper("p1", Change.Operation.DELETE, swap);
        assertThat(trace()).map(Trace::broken).containsExactly(
            Optional.of(new Trace.Break("p1", "no flow in table 24 matches label 16")), Optional.empty());
        rig.disconnect("p1");
        assertThat(trace().getLast().broken()).contains(new Trace.Break("p1", "switch p1 is offline"));
    }

    @Test
    void traceSeesAFlowOfAnotherApplicationThatTakesTheFrames() {
        rig.apply(put(bank));
        rig.tamper("pe1", Change.Operation.ADD, new Flow(new Flow.Id(10, 7, Match.of(Field.IN_PORT.is(1),
            new Oxm(Field.VLAN_VID, 0x1000, 0x1000))), 7, Instructions.NONE.thenTable(20)));
        assertThat(rig.crosses(bank.a(), bank.z())).isFalse();
        assertThat(trace().getFirst().broken())
            .contains(new Trace.Break("pe1", "no flow in table 20 matches the frame"));
    }
}
