package org.sptn.impl.stats;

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
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.PortCounters;
import org.sptn.api.session.SwitchSession;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.state.Counts;

/**
 * The counters of one switch at one moment. It takes the same few requests whatever the switch holds.
 *
 * @param blocks each block's amounts, by class or colour
 * @param ages how long the oldest flow with each cookie has been there; empty unless it was asked for
 */
record Sample(Instant at, List<PortCounters> ports, Map<Block.Id, Counts.Amount[]> blocks, Map<Long, Duration> ages) {
    static CompletableFuture<Sample> read(SwitchSession session, Experimenter experimenter, boolean withAges,
            Instant now) {
        CompletableFuture<List<PortCounters>> ports = session.readPortCounters();
        CompletableFuture<List<Row>> classes = session.readRows(experimenter, SptnTable.CLASS_COUNTER);
        CompletableFuture<List<Row>> colors = session.readRows(experimenter, SptnTable.COLOR_COUNTER);
        CompletableFuture<Map<Long, Duration>> ages = withAges ? session.readAges()
            : CompletableFuture.completedFuture(Map.of());
        return CompletableFuture.allOf(ports, classes, colors, ages).thenApply(done -> new Sample(now, ports.join(),
            blocks(Stream.concat(classes.join().stream(), colors.join().stream())), ages.join()));
    }

    private static Map<Block.Id, Counts.Amount[]> blocks(Stream<Row> rows) {
        Map<Block.Id, Counts.Amount[]> blocks = new HashMap<>();
        rows.forEach(row -> {
            Column selector = row.table().keys().getLast();
            Counts.Amount[] amounts = blocks.computeIfAbsent(new Block.Id(row.table(), row.get(Column.INDEX)), any ->
                Collections.nCopies(selector == Column.COLOR ? 2 : TrafficClass.ALL.size(), Counts.Amount.NONE)
                    .toArray(Counts.Amount[]::new));
            if (row.get(selector) < amounts.length && row.get(Column.PACKETS) != 0) {
                amounts[(int) row.get(selector)] = new Counts.Amount(row.get(Column.PACKETS), row.get(Column.BYTES));
            }
        });
        return blocks;
    }
}
