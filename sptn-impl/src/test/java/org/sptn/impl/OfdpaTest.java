package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.protect;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.state.ServiceState.Status.DEGRADED;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sptn.api.entry.Field;
import org.sptn.api.session.Experimenter;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.inspect.Trace;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Marking;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.oam.Span;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Frames;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Load;
import org.sptn.impl.rig.Rig;

/** The same intents on switches with OF-DPA, alone and among SPTN ones. */
class OfdpaTest {
    private static final Network ALL = Intent.managed(Intent.of(Family.OFDPA, Intent.example()));
    private static final Experimenter NARROW = new Experimenter(0x1018, Experimenter.Dialect.OFDPA_2_0_4);

    private Rig rig = new Rig(ALL);

    private void assertWorks(Service line) {
        rig.apply(put(line));
        assertThat(rig.status(line.name())).as(rig.reason(line.name())).isEqualTo(UP);
        assertThat(rig.carries(line)).as("%s to %s", line.a(), line.z()).isTrue();
        List<Trace> traces = rig.inspect(inspector -> inspector.trace(line.name()));
        assertThat(traces).hasSize(2).allSatisfy(trace -> {
            assertThat(trace.broken()).isEmpty();
            assertThat(trace.echoes()).allMatch(Trace.Echo::replied);
        });
    }

    @Test
    void everyKindOfEndCarriesFramesAndLeavesNothingBehind() {
        Map<String, List<String>> before = rig.dumps();
        for (String a : List.of("pe1:1", "pe1:1.10", "pe1:1.10.11")) {
            for (String z : List.of("pe1:2", "pe1:2.20.21", "pe2:1", "pe2:1.20", "pe2:1.20.21")) {
                Service line = Intent.rate(line("s", a, z), 1000);
                if (line.a().tags().size() + line.z().tags().size() != 2 || line.a().tags().size() == 1) {
                    assertWorks(line);
                }
            }
        }
        rig.apply(Intent.delete("s"));
        assertThat(rig.dumps()).isEqualTo(before);
        assertThat(rig.alarms).isEmpty();
    }

    @Test
    void linesUnderOneOuterTagStayApart() {
        Service first = line("first", "pe1:1.10.1", "pe2:1.1");
        Service second = line("second", "pe1:1.10.2", "pe3:1.2");
        List.of(first, second).forEach(this::assertWorks);
        assertThat(rig.send(first.a().port(), Rig.frame(Intent.end("pe1:1.10.3"), false, 60))).isEmpty();
        assertThat(rig.send(first.a().port(), Rig.frame(Intent.end("pe1:1.11.1"), false, 60))).isEmpty();
        assertThatThrownBy(() -> rig.commit(put(line("x", "pe1:1.10", "pe2:2"))))
            .hasMessageContaining("VLAN 10 on port 1 of pe1 is not free: service ");
        rig.apply(Intent.delete("first"));
        assertThat(rig.carries(second)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"lsp, pe1 p1 p2 p3 pe2", "pw, pe1 p1 p2 p3 pe2", "lsp, pe1 p2", "lsp-and-pw, p1 pe2"})
    void protectionAndOamWorkAcrossBothProfilesWithoutTheController(String levels, String nodes) {
        rig = new Rig(Intent.managed(Intent.of(Family.OFDPA, Intent.example(), nodes.split(" "))));
        Service bank = Intent.watched(protect(line("bank", "pe1:1.100", "pe2:1.200"), levels),
            new Oam(Optional.empty(), Catalogue.FULL_OAM.service(), Map.of(), Optional.empty()));
        assertWorks(bank);
        for (Span.Depth depth : Span.Depth.values()) {
            Span span = rig.span("bank", depth);
            assertThat(rig.inspect(inspector -> inspector.tools().ping(span, 1, 100)).received()).isOne();
            assertThat(rig.inspect(inspector -> inspector.tools().measureDelay(span, TrafficClass.BE,
                Duration.ofMillis(300))).getCount()).isPositive();
        }
        rig.killController();
        rig.fabric.cutFrom("p1-pe2", "p1");
        rig.clock.run(Duration.ofMillis(50));
        assertThat(rig.carries(bank)).isTrue();
        rig.sent.clear();
        rig.startController();
        rig.settle();
        assertThat(rig.sent).isEmpty();
        assertThat(rig.status("bank")).isEqualTo(DEGRADED);
        assertThat(rig.roots()).map(alarm -> alarm.id().resource()).containsExactly("link:p1-pe2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void classIsTheTcOnEachLinkAndTheRateIsPoliced(boolean narrow) {
        rig = new Rig(Intent.of(Family.OFDPA, narrow ? NARROW : Experimenter.OFDPA,
            Intent.with(Intent.example(), Intent.profile("pcp", QosProfile.Trust.PCP))));
        Service fixed = Intent.rate(line("fixed", "pe1:1.1", "pe2:1.1"), 8000);
        rig.apply(put(fixed, Intent.classified(line("trusting", "pe1:1.2", "pe2:1.2"), "pcp")));
        Map.of(1, 1, 2, 5).forEach((vlan, tc) -> assertThat(rig.fabric.send(new Fabric.Jack("pe1", 1),
            Frames.of(1, 64, Frames.tag(vlan, 5, false), Frames.PLAIN))).filteredOn(seen -> seen.link().isPresent())
            .map(seen -> Frames.trafficClasses(seen.frame())).containsExactly(List.of(tc, tc), List.of(tc, tc)));
        Load load = new Load(rig, fixed.a().port(), Frames.of(2, 1000, Frames.tag(1, 0, false), Frames.PLAIN),
            Load.gap(1000, 16_000));
        rig.clock.run(Duration.ofSeconds(4));
        assertThat(load.arrivals.size()).isCloseTo(4000, withinPercentage(1));
    }

    @Test
    void agentWithTheNarrowIndexRefusesTheWideOne() {
        rig = new Rig(Intent.of(Family.OFDPA, NARROW, Intent.network("a-b")));
        rig.apply(put(Intent.of(Family.OFDPA, rig.network)));
        rig.apply(put(line("s", "a:1", "b:1")));
        assertThat(rig.reason("s")).contains("BAD_ACTION/BAD_ARGUMENT");
    }

    @Test
    void whatOnlySptnHasIsRefused() {
        Service line = line("s", "pe1:1.1", "pe2:1.1");
        rig.apply(new Edit(Optional.of(Intent.with(Intent.with(ALL, new QosProfile("ef", QosProfile.Trust.NONE,
            Optional.of(TrafficClass.EF), Map.of(), List.of(), Map.of())), Intent.profile("rule", QosProfile.Trust.NONE,
                new QosProfile.Rule(1, Map.of(Field.VLAN_PCP, 1L), Optional.empty(), Optional.empty(), Optional.empty(),
                    Optional.empty(), new Marking(TrafficClass.EF, Color.GREEN))))), put(line).services()));
        Map.<String, Runnable>of("classify by rules", () -> rig.commit(put(Intent.classified(line, "rule"))),
            "give a fixed class to a service without a bandwidth", () -> rig.commit(put(Intent.classified(line, "ef"))),
            "measure loss", () -> rig.commit(put(Intent.watched(line, Catalogue.FULL_OAM))),
            "lock a service", () -> rig.get(rig.engine.orders().lock("s", true)),
            "take settings of queues or scheduling", () -> rig.commit(put(Intent.ports(rig.network, "pe1",
                new PortSettings(1, Optional.of(PortSettings.Scheduling.RR), Map.of(), Map.of(), false)))))
            .forEach((deed, request) -> assertThatThrownBy(request::run).isInstanceOf(Refusal.class)
                .hasMessageEndingWith("node pe1 has profile ofdpa, which cannot " + deed));
    }
}
