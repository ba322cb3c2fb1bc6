package org.sptn.impl;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Meter;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Frames;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Load;
import org.sptn.impl.rig.Rig;

/** What comes out of a policed line, on the emulator's clock. */
class PolicingTest {
    private static final int BYTES = 500;
    private static final int SECONDS = 5;

    private final Rig rig = new Rig(Intent.with(Intent.example(), Intent.profile("pcp", QosProfile.Trust.PCP)));

    private static Service policed(String far, Meter.Mode mode, boolean aware, long redKbps) {
        return Intent.policed(line("s", "pe1:1.10", far), Policer.of(mode, aware, 4000, Optional.of(2L),
            Optional.of(redKbps), Optional.of(2L)));
    }

    private Load offer(End from, boolean dei, long kbps) {
        Load load = new Load(rig, from.port(),
            Frames.of(1, BYTES, Frames.tag(10, 2, dei), Frames.ipv4(10, 17, 1, 1, 1)), Load.gap(BYTES, kbps));
        rig.clock.run(Duration.ofSeconds(SECONDS));
        load.stop();
        rig.clock.run(Duration.ofSeconds(11));
        load.end();
        return load;
    }

    private static double kbps(long frames) {
        return frames * BYTES * 8 / 1000.0 / SECONDS;
    }

    private double kbps(EndName end, Color color) {
        return kbps(rig.serviceCounts.get("s").ends().get(end).pseudowires().getFirst().sent().rows()
            .get(color.ordinal()).amount().packets());
    }

    @ParameterizedTest
    @CsvSource({"TRTCM,10000,10000", "SRTCM,4000,4000", "RFC4115,3000,7000"})
    void twiceThePeakRateComesOutAtThePeakRateWithGreenAtTheCommittedRate(Meter.Mode mode, long red, long peak) {
        Service service = policed("pe2:1.10", mode, false, red);
        rig.apply(put(service));
        for (EndName end : EndName.values()) {
            assertThat(kbps(offer(service.end(end), false, 2 * peak).arrivals.size()))
                .isCloseTo(peak, withinPercentage(1));
            assertThat(kbps(end, Color.GREEN)).isCloseTo(4000, withinPercentage(1));
            assertThat(kbps(end, Color.YELLOW)).isCloseTo(peak - 4000, within(peak / 100.0));
        }
    }

    @Test
    void lineOnOneNodeIsPolicedToo() {
        Service service = policed("pe1:2.10", Meter.Mode.TRTCM, false, 8000);
        rig.apply(put(service));
        assertThat(kbps(offer(service.z(), false, 16_000).arrivals.size())).isCloseTo(8000, withinPercentage(1));
    }

    /** With one rate, the excess bucket fills from the committed tokens that no green frame uses. */
    @ParameterizedTest
    @CsvSource({"TRTCM,10000,true,0,10000", "SRTCM,4000,true,0,4000", "RFC4115,3000,true,0,3000",
        "RFC4115,3000,false,4000,3000"})
    void yellowStaysYellowOnlyIfThePolicerIsAware(Meter.Mode mode, long red, boolean aware, long green, long yellow) {
        Service service = Intent.classified(policed("pe2:1.10", mode, aware, red), "pcp");
        rig.apply(put(service));
        offer(service.a(), true, 20_000);
        assertThat(kbps(EndName.A, Color.GREEN)).isCloseTo(green, withinPercentage(1));
        assertThat(kbps(EndName.A, Color.YELLOW)).isCloseTo(yellow, withinPercentage(1));
    }

    @Test
    void eachColourCanBeRemarkedOrDropped() {
        QosProfile.Treatment drop = new QosProfile.Treatment(Optional.of(true), Optional.empty(), Optional.empty(),
            Optional.empty());
        IntFunction<QosProfile.Treatment> remark = value -> new QosProfile.Treatment(Optional.empty(),
            Optional.of(TrafficClass.ALL.get(value)), Optional.of(value), Optional.of(value * 8));
        rig.apply(put(Intent.with(rig.network, new QosProfile("p", QosProfile.Trust.NONE, Optional.empty(), Map.of(),
            List.of(), Map.of(Color.GREEN, remark.apply(4), Color.YELLOW, drop, Color.RED, remark.apply(1))))));
        Service service = Intent.classified(policed("pe2:1.10", Meter.Mode.TRTCM, false, 6000), "p");
        rig.apply(put(service));

        Map<String, Long> seen = offer(service.a(), false, 16_000).arrivals.stream().map(Fabric.Sighting::frame)
            .collect(groupingBy(frame -> "pcp " + (frame[14] >> 5 & 7) + " dscp " + (frame[19] >> 2 & 63), counting()));
        assertThat(seen).containsOnlyKeys("pcp 4 dscp 32", "pcp 1 dscp 8");
        assertThat(kbps(seen.get("pcp 4 dscp 32"))).isCloseTo(4000, withinPercentage(1));
        assertThat(kbps(seen.get("pcp 1 dscp 8"))).isCloseTo(10_000, withinPercentage(1));
        assertThat(rig.serviceCounts.get("s").ends().get(EndName.Z).customer().sent().rows())
            .map(row -> row.amount().packets())
            .containsExactly(0L, seen.get("pcp 1 dscp 8"), 0L, 0L, seen.get("pcp 4 dscp 32"), 0L, 0L, 0L);
    }

    @Test
    void changingARateOrTheAlgorithmModifiesTheMetersAlone() {
        rig.apply(put(Intent.managed(rig.network)));
        UnaryOperator<Service> full = line ->
            Intent.watched(Intent.protect(Intent.classified(line, "pcp"), "lsp-and-pw"), Catalogue.FULL_OAM);
        rig.apply(put(full.apply(policed("pe2:1.10", Meter.Mode.TRTCM, false, 5000))));
        for (Service edited : List.of(policed("pe2:1.10", Meter.Mode.TRTCM, false, 5001),
                policed("pe2:1.10", Meter.Mode.RFC4115, true, 1), Intent.rate(line("s", "pe1:1.10", "pe2:1.10"), 9))) {
            rig.sent.clear();
            rig.apply(put(full.apply(edited)));
            assertThat(rig.sent).hasSize(2).allMatch(sent -> sent.getValue().entry() instanceof Meter
                && sent.getValue().operation() == Change.Operation.MODIFY);
        }
    }
}
