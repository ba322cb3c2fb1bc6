package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.rig.Frames;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Load;
import org.sptn.impl.rig.Rig;

/** How the classes share a link of 20 Mbit/s that is offered more. */
class QueueTest {
    private static final long LINK = 20_000;
    /** What the network adds to a frame: a header, two labels and a control word. */
    private static final int OVERHEAD = 26;

    private final Rig rig = new Rig(Intent.with(Intent.managed(Intent.resized(Intent.network("a-z"), "a-z", LINK)),
        Intent.profile("p", QosProfile.Trust.PCP)));

    /** A load, with the length and the rate that it has on the link. */
    private record Offer(TrafficClass trafficClass, boolean yellow, int bytes, long kbps) {
        Offer(TrafficClass trafficClass, int bytes, long kbps) {
            this(trafficClass, false, bytes, kbps);
        }
    }

    private static PortSettings.Queue queue(int min, int max, int priority, int weight) {
        IntFunction<Optional<Integer>> set = value -> Optional.of(value).filter(any -> value > 0);
        return new PortSettings.Queue(set.apply(min), set.apply(max), set.apply(priority), set.apply(weight),
            List.of());
    }

    private Edit settings(PortSettings.Scheduling scheduling, Map<TrafficClass, PortSettings.Queue> queues) {
        return put(Intent.ports(rig.network, "a",
            new PortSettings(41, Optional.of(scheduling), queues, Map.of(), false)));
    }

    /** Returns the percent of the link that each load gets, once the queues have filled. */
    private List<Double> shares(Offer... offers) {
        rig.apply(put(Intent.classified(line("s", "a:1", "z:1"), "p")));
        List<Load> loads = IntStream.range(0, offers.length).mapToObj(i -> new Load(rig, new Port("a", 1),
            Frames.of(i, offers[i].bytes - OVERHEAD, Frames.tag(1, offers[i].trafficClass.ordinal(), offers[i].yellow),
                Frames.PLAIN), Load.gap(offers[i].bytes, offers[i].kbps))).toList();
        rig.clock.run(Duration.ofSeconds(1));
        loads.forEach(load -> load.arrivals.clear());
        rig.clock.run(Duration.ofSeconds(4));
        loads.forEach(Load::end);
        assertThat(rig.standing()).isEmpty();
        return IntStream.range(0, offers.length)
            .mapToObj(i -> loads.get(i).arrivals.size() * offers[i].bytes * 8 / 4000.0 * 100 / LINK).toList();
    }

    private static void assertShares(List<Double> shares, double... expected) {
        assertThat(shares).hasSize(expected.length);
        IntStream.range(0, expected.length).forEach(i -> assertThat(shares.get(i)).as("%s", shares)
            .isCloseTo(expected[i], withinPercentage(2)));
    }

    @Test
    void strictPriorityProtectsExpeditedForwardingByDefault() {
        assertShares(shares(new Offer(TrafficClass.EF, 200, 6000), new Offer(TrafficClass.AF4, 1000, 30_000),
            new Offer(TrafficClass.BE, 1000, 30_000)), 30, 70, 0);
    }

    @Test
    void priorityCanBeChangedAndRatesBoundIt() {
        rig.apply(settings(PortSettings.Scheduling.SP, Map.of(TrafficClass.AF1, queue(0, 400, 6, 0),
            TrafficClass.BE, queue(100, 0, 0, 0))));
        assertShares(shares(new Offer(TrafficClass.AF1, 1000, 30_000), new Offer(TrafficClass.EF, 1000, 30_000),
            new Offer(TrafficClass.BE, 1000, 30_000)), 40, 50, 10);
    }

    /** Round robin counts frames, so with lengths of 1000, 500 and 250 bytes it differs from the deficit kind. */
    @ParameterizedTest
    @CsvSource({"RR,57.14,28.57,14.29", "WRR,30.77,30.77,38.46", "WDRR,12.5,25,62.5"})
    void weightsShareTheLink(PortSettings.Scheduling scheduling, double first, double second, double third) {
        rig.apply(settings(scheduling, scheduling == PortSettings.Scheduling.RR ? Map.of()
            : Map.of(TrafficClass.AF2, queue(0, 0, 0, 2), TrafficClass.AF3, queue(0, 0, 0, 5))));
        assertShares(shares(new Offer(TrafficClass.AF1, 1000, 20_000), new Offer(TrafficClass.AF2, 500, 20_000),
            new Offer(TrafficClass.AF3, 250, 20_000)), first, second, third);
    }

    @ParameterizedTest
    @CsvSource({"SP_WRR,32,48", "SP_WDRR,20,60"})
    void weightedQueuesShareWhatTheStrictOnesLeave(PortSettings.Scheduling scheduling, double first, double second) {
        rig.apply(settings(scheduling,
            Map.of(TrafficClass.BE, queue(0, 0, 0, 1), TrafficClass.AF1, queue(0, 0, 0, 3))));
        assertShares(shares(new Offer(TrafficClass.EF, 200, 4000), new Offer(TrafficClass.BE, 1000, 20_000),
            new Offer(TrafficClass.AF1, 500, 20_000)), 20, first, second);
    }

    @Test
    void wredDropsYellowBeforeGreenAndTailDropDoesNot() {
        Offer[] both = {new Offer(TrafficClass.AF1, false, 1000, 16_000),
            new Offer(TrafficClass.AF1, true, 1000, 15_100)};
        assertThat(shares(both).getFirst()).isLessThan(70);
        rig.apply(settings(PortSettings.Scheduling.SP, Map.of(TrafficClass.AF1, new PortSettings.Queue(Optional.empty(),
            Optional.empty(), Optional.empty(), Optional.empty(), PortSettings.Queue.DEFAULT_CURVES))));
        assertShares(shares(both), 80, 20);
    }

    @Test
    void settingsAreReconciledAfterARestartOfEitherSideAndGoWhenTheyAreDeleted() {
        Map<String, List<String>> bare = rig.dumps();
        rig.apply(settings(PortSettings.Scheduling.SP_WDRR, Map.of(TrafficClass.BE, queue(100, 500, 0, 3))));
        Map<String, List<String>> set = rig.dumps();
        assertThat(set.get("a")).contains("port 41 -> scheduling=SP_WDRR",
            "queue port=41 id=0 rates -> min=100 max=500");
        rig.restartSwitch("a");
        rig.settle();
        assertThat(rig.dumps()).isEqualTo(set);
        rig.sent.clear();
        rig.restartController();
        rig.settle();
        assertThat(rig.sent).isEmpty();

        rig.disconnect("a");
        rig.apply(put(Intent.ports(rig.network, "a")));
        rig.restartController();
        rig.connect("a");
        rig.settle();
        assertThat(rig.dumps()).isEqualTo(bare);
        assertThat(rig.storedPorts).isEmpty();
    }

    @Test
    void wrongSettingsAreRefusedByName() {
        Map.of(queue(500, 400, 0, 0), "min-rate is above max-rate", queue(0, 0, 0, 3),
            "weight needs a weighted scheduling").forEach((queue, why) -> assertThatThrownBy(() ->
                rig.commit(settings(PortSettings.Scheduling.SP, Map.of(TrafficClass.EF, queue))))
                .hasMessage("port 41 of a: queue ef: " + why));
        assertThatThrownBy(() -> rig.commit(put(Intent.ports(Intent.network("a-z"), "a",
            new PortSettings(1, Optional.of(PortSettings.Scheduling.RR), Map.of(), Map.of(), false)))))
            .hasMessage("port 1 of a: scheduling and queues need the node's of-config");
    }
}
