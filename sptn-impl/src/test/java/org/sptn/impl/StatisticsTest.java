package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sptn.api.session.PortCounters;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Service;
import org.sptn.impl.rig.Frames;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Load;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.Counts;

/** The counters that a client reads, against the frames that were sent. */
class StatisticsTest {
    private static final Duration POLL = Duration.ofSeconds(10);

    private final Rig rig = new Rig(Intent.with(Intent.network("a-b", "b-z"),
        Intent.profile("p", QosProfile.Trust.PCP)));
    private final Service line = Intent.classified(line("s", "a:1.10", "z:1.20"), "p");

    private void send(End from, int pcp, boolean dei, int count, int bytes) {
        IntStream.range(0, count).forEach(i -> assertThat(rig.send(from.port(),
            Frames.of(1, bytes, Frames.tag(from.vlan().orElseThrow().value(), pcp, dei), Frames.PLAIN))).isPresent());
    }

    private Counts.OfEnd end(EndName name) {
        return rig.serviceCounts.get("s").ends().get(name);
    }

    private Counts.OfPort port(String node, int number) {
        return rig.portCounts.get(node).stream().filter(it -> it.counters().port() == number).findAny().orElseThrow();
    }

    /** Returns the rows that have had a frame, as "place:packets/bytes". */
    private static List<String> rows(Counts.Tally tally) {
        return IntStream.range(0, tally.rows().size()).filter(i -> tally.rows().get(i).amount().packets() > 0).mapToObj(
            i -> i + ":" + tally.rows().get(i).amount().packets() + "/" + tally.rows().get(i).amount().bytes())
            .toList();
    }

    @Test
    void countersEqualTheFramesSent() {
        rig.apply(put(line, line("other", "a:1.11", "z:1.21")));
        send(line.a(), 5, false, 7, 100);
        send(line.a(), 1, true, 3, 1000);
        send(line.z(), 2, false, 5, 64);
        send(Intent.end("a:1.11"), 0, false, 2, 500);
        rig.send(line.a().port(), Frames.of(1, 80, Frames.PLAIN));
        rig.clock.run(POLL);

        assertThat(rows(end(EndName.A).customer().received())).containsExactly("1:3/3000", "5:7/700");
        assertThat(rows(end(EndName.Z).customer().sent())).containsExactly("1:3/3000", "5:7/700");
        assertThat(rows(end(EndName.Z).customer().received())).containsExactly("2:5/320");
        assertThat(rows(end(EndName.A).customer().sent())).containsExactly("2:5/320");
        assertThat(end(EndName.A).customer().received().total().amount()).isEqualTo(new Counts.Amount(10, 3700));
        // On a link a frame is 26 bytes longer, and has no colour.
        assertThat(rows(end(EndName.A).pseudowires().getFirst().sent())).containsExactly("0:7/882", "1:3/3078");
        assertThat(rows(end(EndName.Z).pseudowires().getFirst().received())).containsExactly("0:10/3960");
        Map<String, Counts.OfHop> hops = rig.tunnelCounts.get(1).nodes();
        assertThat(rows(hops.get("a").forward())).containsExactly("0:9/1934", "1:3/3078");
        assertThat(Stream.of("b", "z").flatMap(node -> rows(hops.get(node).forward()).stream()))
            .containsExactly("0:12/5012", "0:12/5012");
        assertThat(hops.values()).hasSize(3)
            .allSatisfy(hop -> assertThat(rows(hop.backward())).containsExactly("0:5/450"));
        assertThat(port("a", 1).counters().values()).hasSize(12).contains(entry(PortCounters.Counter.RX_PACKETS, 13L),
            entry(PortCounters.Counter.RX_BYTES, 4780L), entry(PortCounters.Counter.RX_DROPS, 1L),
            entry(PortCounters.Counter.TX_PACKETS, 5L), entry(PortCounters.Counter.TX_BYTES, 320L));
    }

    @Test
    void oamIsNotCountedAsTheCustomers() {
        rig.apply(put(Intent.managed(rig.network)));
        rig.apply(put(line));
        send(line.a(), 7, false, 4, 100);
        rig.clock.run(POLL);
        assertThat(rows(end(EndName.Z).customer().sent())).containsExactly("7:4/400");
        assertThat(rows(end(EndName.A).pseudowires().getFirst().sent())).containsExactly("0:4/504");
        assertThat(rows(end(EndName.Z).pseudowires().getFirst().received())).containsExactly("0:4/504");
    }

    @Test
    void ratesAndDurationsComeWithTheTimeOfTheReadingAndARestartGivesNoRate() {
        Instant made = rig.clock.now();
        rig.apply(put(line));
        new Load(rig, line.a().port(), Frames.of(1, 125, Frames.tag(10, 0, false), Frames.PLAIN),
            Duration.ofMillis(10));
        rig.clock.run(POLL.multipliedBy(2));
        assertThat(end(EndName.A).customer().received().total().rate()).contains(new Counts.Rate(100, 100_000));
        assertThat(port("z", 1).sent()).contains(new Counts.Rate(100, 100_000));
        assertThat(end(EndName.A).reading().at()).isBetween(rig.clock.now().minus(POLL), rig.clock.now());
        assertThat(end(EndName.A).reading().since().orElseThrow()).isBetween(made, made.plusMillis(100));

        Instant restarted = rig.clock.now();
        rig.restartSwitch("a");
        rig.clock.run(POLL);
        assertThat(end(EndName.A).customer().received().total().rate()).isEmpty();
        assertThat(port("a", 1).received()).isEmpty();
        assertThat(end(EndName.A).reading().since().orElseThrow()).isBetween(restarted, restarted.plusMillis(100));
        rig.clock.run(POLL);
        assertThat(end(EndName.A).customer().received().total().rate()).contains(new Counts.Rate(100, 100_000));
    }

    @Test
    void newCustomerOnTheSamePortStartsAtZero() {
        rig.apply(put(line));
        send(line.a(), 0, false, 9, 100);
        rig.clock.run(POLL);
        rig.apply(Intent.delete("s"));
        assertThat(rig.tunnelCounts).isEmpty();
        rig.apply(put(line));
        assertThat(rig.serviceCounts).isEmpty();
        rig.clock.run(POLL);
        assertThat(rows(end(EndName.A).customer().received())).isEmpty();
    }

    @Test
    void requestsDoNotGrowWithTheServices() {
        List<List<String>> rounds = new ArrayList<>();
        for (int count : List.of(1, 200)) {
            rig.apply(put(IntStream.rangeClosed(1, count).mapToObj(i -> line("s" + i, "a:1." + i, "z:1." + i))
                .toArray(Service[]::new)));
            rig.clock.run(POLL);
            rig.reads.clear();
            rig.clock.run(POLL);
            rounds.add(rig.reads.stream().filter(read -> !read.equals("ports")).sorted().toList());
            assertThat(rig.serviceCounts).hasSize(count);
        }
        assertThat(rounds.getLast()).isEqualTo(rounds.getFirst()).hasSize(3 * 3);
    }
}
