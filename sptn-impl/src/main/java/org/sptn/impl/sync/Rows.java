package org.sptn.impl.sync;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.TrafficClass;

/**
 * The diff works on blocks, and a switch on rows. This is a stage as a switch is sent it.
 *
 * <p>A reply for the tunnel remark table has no colour, nor has OF-DPA's for the VPN table. So which rows of such a
 * block a switch has is known only if it has all. One that is not whole is written blindly: every row is added, or
 * deleted, whatever the answer, and what was added is then modified, which must succeed.
 */
final class Rows {
    private final List<Change> first = new ArrayList<>();
    private final List<Change> second = new ArrayList<>();
    private final Set<Change> blind = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The change of the diff that each message is for. */
    private final Map<Change, Change> origins = new IdentityHashMap<>();

    Rows(List<Change> changes, Inventory inventory) {
        for (Change change : changes) {
            if (change.entry() instanceof Block block) {
                expand(change, block, inventory.held(block.key()).map(held -> ((Block) held).rows()).orElse(List.of()));
            } else {
                first.add(change);
            }
        }
    }

    /** Gathers the rows that a switch reports, without what the switch itself writes in them. */
    static List<Entry> blocks(List<Row> rows) {
        return rows.stream().collect(groupingBy(row -> new Block.Id(row.table(), row.get(Column.INDEX)))).entrySet()
            .stream().<Entry>map(block -> new Block(block.getKey(), settings(block.getValue()))).toList();
    }

    private static List<Row> settings(List<Row> rows) {
        Map<Long, Long> seen = new HashMap<>();
        return rows.stream().map(row -> {
            Map<Column, Long> values = new EnumMap<>(Column.class);
            Stream.concat(row.table().keys().stream(), row.table().settings().stream())
                .forEach(column -> values.put(column, column == Column.DROP ? 0 : row.get(column)));
            if (isRemark(row.table()) && !row.values().containsKey(Column.COLOR)) {
                values.put(Column.COLOR, Math.min(Color.RED.ordinal(), seen.merge(row.get(Column.TRAFFIC_CLASS), 1L,
                    Long::sum) - 1));
            }
            return new Row(row.table(), values);
        }).toList();
    }

    private static boolean isRemark(SptnTable table) {
        return table == SptnTable.TUNNEL_REMARK || table == SptnTable.VPN_REMARK;
    }

    private void expand(Change change, Block block, List<Row> held) {
        boolean unsure = isRemark(block.key().table()) && !held.isEmpty();
        boolean delete = change.operation() == Change.Operation.DELETE;
        if (delete && unsure && held.size() < TrafficClass.ALL.size() * Color.ALL.size()) {
            held.stream().flatMap(row -> Color.ALL.stream().map(color -> new Row(row.table(),
                Map.of(Column.INDEX, row.get(Column.INDEX), Column.TRAFFIC_CLASS,
                    row.get(Column.TRAFFIC_CLASS), Column.COLOR, (long) color.ordinal()))))
                .distinct().forEach(row -> blind.add(add(first, change, change.operation(), row)));
            return;
        }
        for (Row row : block.rows()) {
            boolean there = held.stream().anyMatch(other -> other.key().equals(row.key()));
            if (delete || !there && !unsure) {
                add(first, change, delete ? Change.Operation.DELETE : Change.Operation.ADD, row);
            } else if (unsure || !held.contains(row)) {
                if (unsure) {
                    blind.add(add(first, change, Change.Operation.ADD, row));
                }
                add(second, change, Change.Operation.MODIFY, row);
            }
        }
    }

    private Change add(List<Change> stage, Change origin, Change.Operation operation, Row row) {
        Change change = new Change(operation, row);
        stage.add(change);
        origins.put(change, origin);
        return change;
    }

    /** Sends the messages, and returns the first error for each change of the diff. */
    CompletableFuture<Map<Change, String>> send(
            Function<List<Change>, CompletableFuture<Map<Change, String>>> session) {
        Map<Change, String> errors = new LinkedHashMap<>();
        Consumer<Map<Change, String>> collect = some -> some.forEach((change, error) -> {
            if (!blind.contains(change)) {
                errors.putIfAbsent(origins.getOrDefault(change, change), error);
            }
        });
        return session.apply(first).thenAccept(collect).thenCompose(done -> second.isEmpty()
            ? CompletableFuture.completedFuture(done) : session.apply(second).thenAccept(collect))
            .thenApply(done -> errors);
    }
}
