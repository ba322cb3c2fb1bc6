package org.sptn.impl.stats;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.PortCounters;
import org.sptn.api.session.SwitchSession;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.state.Counts;

/**
 * The counters of one switch at one moment. It takes the same few requests whatever the switch holds.
 *
 * @param amounts those of each block by class or colour, and the one of each flow
 * @param ages how long the oldest flow with each cookie has been there; empty unless it was asked for
 */
record Sample(Instant at, List<PortCounters> ports, Map<Key, Counts.Amount[]> amounts, Map<Long, Duration> ages) {
    static CompletableFuture<Sample> read(SwitchSession session, Node node, boolean withAges, Instant now) {
        Experimenter experimenter = node.experimenter();
        Profile.Counting counting = Profile.of(node.site().family()).counting();
        CompletableFuture<List<PortCounters>> ports = session.readPortCounters();
        CompletableFuture<Map<Key, Counts.Amount[]>> amounts = switch (counting) {
            case NOWHERE -> CompletableFuture.completedFuture(Map.of());
            case IN_BLOCKS -> session.readRows(experimenter, SptnTable.CLASS_COUNTER).thenCombine(
                session.readRows(experimenter, SptnTable.COLOR_COUNTER),
                (classes, colors) -> blocks(Stream.concat(classes.stream(), colors.stream())));
            case IN_ENTRIES -> session.readCounts(experimenter).thenApply(counts -> counts.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, count ->
                    new Counts.Amount[] {new Counts.Amount(count.getValue().packets(), count.getValue().bytes())})));
        };
        CompletableFuture<Map<Long, Duration>> ages = withAges && counting != Profile.Counting.NOWHERE
            ? session.readAges() : CompletableFuture.completedFuture(Map.of());
        return CompletableFuture.allOf(ports, amounts, ages)
            .thenApply(done -> new Sample(now, ports.join(), amounts.join(), ages.join()));
    }

    private static Map<Key, Counts.Amount[]> blocks(Stream<Row> rows) {
        Map<Key, Counts.Amount[]> blocks = new HashMap<>();
        rows.forEach(row -> {
            Column selector = row.table().keys().getLast();
            Counts.Amount[] amounts = blocks.computeIfAbsent(new Block.Id(row.table(), row.get(Column.INDEX)),
                any -> Collections.nCopies(selector == Column.COLOR ? 2 : TrafficClass.ALL.size(), Counts.Amount.NONE)
                    .toArray(Counts.Amount[]::new));
            if (row.get(selector) < amounts.length && row.get(Column.PACKETS) != 0) {
                amounts[(int) row.get(selector)] = new Counts.Amount(row.get(Column.PACKETS), row.get(Column.BYTES));
            }
        });
        return blocks;
    }
}
