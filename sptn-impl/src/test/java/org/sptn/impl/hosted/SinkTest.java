package org.sptn.impl.hosted;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.state.Availability;

/** Y.1711 clauses 6.8 and 7, and Appendix III, slot by slot. */
class SinkTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final Pdu.Ttsi OWN = Pdu.Ttsi.of(new DatapathId(1), 7);
    private static final Pdu.Ttsi OTHER = Pdu.Ttsi.of(new DatapathId(1), 0x1_0007);

    private Probing.Rate rate;
    private Sink sink;
    private Instant now = START;

    private void start(Probing.Rate value) {
        rate = value;
        sink = new Sink(OWN, rate, 64_512);
    }

    /**
     * Plays slots, and returns the defect after each: "-", or the first letter of LOCV, swapped (mismatch), merged or
     * excess. In a slot "e" is an expected probe, "c" a CV and "f" an FFD of another tunnel, "k" its own TTSI in the
     * other kind of probe, "r" its own FFD with a reserved frequency, "F" an FDI and "B" a BDI. "." is nothing.
     */
    private String play(String slots) {
        return Stream.of(slots.strip().split(" +")).map(slot -> {
            slot.replace(".", "").chars().forEach(kind -> sink.receive(Pdu.parse((switch (kind) {
                case 'e' -> Pdu.probe(OWN, rate);
                case 'c' -> Pdu.probe(OTHER, Probing.Rate.CV);
                case 'f' -> Pdu.probe(OTHER, Probing.Rate.MS_50);
                case 'k' -> Pdu.probe(OWN, rate == Probing.Rate.CV ? Probing.Rate.MS_50 : Probing.Rate.CV);
                case 'r' -> new Pdu(Pdu.Function.FFD, OWN, 7, 0);
                case 'F' -> new Pdu(Pdu.Function.FDI, OWN, 0x0101, 99);
                default -> new Pdu(Pdu.Function.BDI, OTHER, 0x0202, 99);
            }).bytes()).orElseThrow()));
            now = now.plus(rate.interval());
            sink.endSlot(now);
            return sink.defect().map(Map.of(DefectType.LOCV, "l", DefectType.MISMATCH, "s", DefectType.MISMERGE, "m",
                DefectType.EXCESS, "x")::get).orElse("-");
        }).collect(joining());
    }

    private void play(String slot, double seconds) {
        play((slot + " ").repeat((int) Math.round(seconds * rate.perSecond())));
    }

    private static String describe(Availability.Period period) {
        return Duration.between(START, period.start()).toMillis() + ".."
            + period.end().map(end -> Duration.between(START, end).toMillis() + " ").orElse(" ") + period.defect();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        6.8.1 two lost are no defect             | e e e . . e e e        | --------
        6.8.1 three lost are                     | e e e . . . .          | -----ll
        6.8.1 the other kind of probe is not own | e e e k k k            | -----l
        6.8.2 only unexpected CV                 | e e e . . c            | -----s
        6.8.2 mismatch outranks LOCV             | . . . f . . .          | --lsssl
        6.8.3 both, with an FFD                  | e e e ef e e e         | ---mmm-
        6.8.3 both, with a CV                    | e e e ec e e e         | ---mmm-
        6.8.3 mismerge outranks excess           | e e e eeeec e e e      | ---mmm-
        6.8.4 four are no excess                 | e e e ee e e           | ------
        6.8.4 five are                           | e e e ee ee e e        | ----xx-
        6.8.5 one does not end LOCV              | . . . e . . .          | --lllll
        6.8.5 two do                             | . . . e . e            | --lll-
        6.8.5 five turn it into excess           | . . . eeeee e e e      | --lxxx-
        6.8.5 an unexpected one prevents it      | . . . e ec e e e       | --llmmm-
        """)
    void entryAndExitCriteriaHoldForCvAndFfd(String clause, String slots, String defects) {
        for (Probing.Rate each : Probing.Rate.values()) {
            start(each);
            assertThat(play(slots)).as("%s at %s", clause, each).isEqualTo(defects);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        i: broken                                   | MS_50 | e e e . . .           | -----l
        ii 1: swapped with an FFD tunnel            | MS_50 | e e e f f f           | ---mms
        ii 2: swapped, and its CV is not yet seen   | MS_50 | e e e . . . c . . .   | -----lsssl
        ii 2: the CV tunnel of that swap            | CV    | e e e fff fff fff     | ---mms
        iii: misbranched away                       | MS_50 | e e e . . .           | -----l
        iii: replicated, and still whole itself     | MS_50 | e e e e e e           | ------
        iii 1: the FFD tunnel that it joins         | MS_50 | e e e ef ef ef        | ---mmm
        iii 2: the CV tunnel that it joins          | CV    | e e e efff efff       | ---mm
        iv: joined by a CV tunnel                   | MS_50 | e e e e e ec e e e    | -----mmm-
        6.3: no LOCV at a frequency that is unknown | MS_50 | r r r . . . e . . .   | ---------l
        """)
    void scenariosOfAppendixIii(String scenario, Probing.Rate provisioned, String slots, String defects) {
        start(provisioned);
        assertThat(play(slots)).as(scenario).isEqualTo(defects);
    }

    @ParameterizedTest
    @CsvSource({"., 0x0201, false", "c, 0x0202, true", "ec, 0x0203, true", "ee, 0x0204, false"})
    void defectSendsItsCodeAtOnceAndAlarmsAfterTwoSeconds(String slot, String code, boolean suppresses) {
        start(Probing.Rate.MS_50);
        play(slot, 0.15);
        assertThat(sink.indication()).contains(new Pdu(Pdu.Function.BDI, OWN, Integer.decode(code), 64_512));
        assertThat(sink.stranger()).isEqualTo(Optional.of(OTHER).filter(any -> suppresses));
        play(slot, 1.95);
        assertThat(sink.alarm()).isEmpty();
        play(slot, 0.05);
        assertThat(sink.alarm()).map(DefectType::code).contains(Integer.decode(code));
        play("e e e");
        assertThat(List.of(sink.alarm(), sink.indication(), sink.stranger())).allMatch(Optional::isEmpty);
    }

    @Test
    void fdiOfALowerLayerIsMirroredAndKeepsTheAlarmBack() {
        start(Probing.Rate.CV);
        play("F", 6);
        assertThat(sink.indication()).contains(new Pdu(Pdu.Function.BDI, OWN, 0x0101, 99));
        assertThat(sink.alarm()).isEmpty();
        play(". . .");
        assertThat(sink.alarm()).contains(DefectType.LOCV);
        play("Fc");
        assertThat(sink.alarm()).contains(DefectType.MISMATCH);
    }

    @Test
    void nearEndDefectThatEndsBeforeT1IsAShortBreak() {
        start(Probing.Rate.CV);
        play("e", 5);
        play(".", 10);
        play("e", 2);
        Availability.Direction near = sink.availability().near();
        assertThat(near.lastShortBreak()).map(SinkTest::describe).contains("5000..14000 dLOCV");
        assertThat(near).extracting(Availability.Direction::shortBreaks, Availability.Direction::lastUnavailable)
            .containsExactly(1L, Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({"CV, 13, 9", "MS_50, 10.15, 0.45"})
    void nearEndBecomesUnavailableAndAvailableWithBothDatedBack(Probing.Rate provisioned, double down, double up) {
        start(provisioned);
        double slot = 1.0 / rate.perSecond();
        play("e", 5);
        play(".", down - slot);
        assertThat(sink.availability().near().isAvailable()).isTrue();
        play(".");
        assertThat(sink.availability().near().lastUnavailable()).map(SinkTest::describe).contains("5000.. dLOCV");
        // Neither a recovery that a defect breaks off, nor one with a stranger's probe in it, ends the period.
        play("e e e e . . . e e e e e ec e e e e e e e e . . . . . . . . . .");
        long until = Duration.between(START, now).minus(rate.interval()).toMillis();
        play("e", up - slot);
        assertThat(sink.availability().near().isAvailable()).isFalse();
        play("e");
        assertThat(sink.availability().near()).isEqualTo(new Availability.Direction(0,
            Duration.ofMillis(until - 5000), Optional.empty(), Optional.of(new Availability.Period(START.plusSeconds(5),
                Optional.of(START.plusMillis(until)), "dLOCV"))));
    }

    @Test
    void twelveProbesInTenSlotsAreNoRecovery() {
        start(Probing.Rate.CV);
        play("ee", 13);
        play("ee e e ".repeat(9));
        assertThat(sink.defect()).isEmpty();
        assertThat(sink.availability().near().isAvailable()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"CV", "MS_50"})
    void farEndFollowsTheBdiWithItsOwnTimers(Probing.Rate provisioned) {
        start(provisioned);
        double slot = 1.0 / rate.perSecond();
        IntConsumer indicate = seconds -> IntStream.range(0, seconds).forEach(i -> {
            if (slot < 1) {
                play("e", 1 - slot);
            }
            play("eB");
        });
        play("e", 9);
        indicate.accept(5);
        play("e", 3 - slot);
        assertThat(sink.availability().far().shortBreaks()).isZero();
        play("e");
        assertThat(sink.availability().far().lastShortBreak()).map(SinkTest::describe)
            .contains("7000..11000 dTTSI_Mismatch");

        play("e", 2);
        indicate.accept(13);
        assertThat(sink.availability().far().isAvailable()).isTrue();
        indicate.accept(1);
        assertThat(sink.availability().far().lastUnavailable()).map(SinkTest::describe)
            .contains("17000.. dTTSI_Mismatch");
        play("e", 6);
        indicate.accept(1);
        play("e", 10 - slot);
        assertThat(sink.availability().far().isAvailable()).isFalse();
        play("e");
        assertThat(sink.availability().far().lastUnavailable()).map(SinkTest::describe)
            .contains("17000..37000 dTTSI_Mismatch");
        assertThat(sink.availability().near()).isEqualTo(Availability.Direction.FLAWLESS);
    }

    @Test
    void payloadWithAnyOneBitWrongIsDiscarded() {
        byte[] good = Pdu.probe(OWN, Probing.Rate.MS_50).bytes();
        assertThat(good).asHexString().isEqualToIgnoringCase("0700000000000000000000000000ffff00000001" + "00000007"
            + "03" + "00".repeat(17) + "fbf9");
        for (int bit = 0; bit < good.length * 8; bit++) {
            byte[] bad = good.clone();
            bad[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(Pdu.parse(bad)).isEmpty();
        }
    }
}
