package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The rows of an SPTN table that share an index, which is what an action refers to. A switch is sent the rows.
 *
 * @param rows in the order of their keys
 */
public record Block(Id key, List<Row> rows) implements Entry {
    /** What identifies a block. */
    public record Id(SptnTable table, long index) implements Key {
        @Override
        public String toString() {
            return table + " 0x" + Long.toHexString(index);
        }
    }

    public Block {
        rows = List.copyOf(rows.stream().sorted(Comparator.comparing((Row row) -> row.get(Column.TRAFFIC_CLASS))
            .thenComparing(row -> row.get(Column.COLOR))).toList());
    }

    /** Returns the blocks that actions use. */
    static Stream<Key> used(Collection<Action> actions) {
        return actions.stream().flatMap(action -> action instanceof Action.Sptn sptn
            ? sptn.kind().table().stream().map(table -> new Id(table, sptn.index())) : Stream.empty());
    }

    @Override
    public String toString() {
        return key + " -> " + rows.stream().map(row -> Stream.concat(key.table.keys().stream().skip(1),
            key.table.settings().stream()).map(column -> Long.toString(row.get(column))).collect(joining("/")))
            .collect(joining(" "));
    }
}
