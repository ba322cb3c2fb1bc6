package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A row of one of the SPTN tables. A column that is left out is 0 in a change, and selects all in a query. */
public record Row(SptnTable table, Map<Column, Long> values) implements Entry {
    /** What identifies a row: the values of its table's key columns. */
    public record Id(SptnTable table, List<Long> values) implements Key {
        public Id {
            values = List.copyOf(values);
        }

        @Override
        public String toString() {
            return table + " " + values;
        }
    }

    public Row {
        values = Map.copyOf(values);
        values.forEach((column, value) -> {
            if (column.bytes() < Long.BYTES) {
                Bounds.check(column.toString(), value, 0, column.all());
            }
        });
    }

    public long get(Column column) {
        return values.getOrDefault(column, 0L);
    }

    @Override
    public Id key() {
        return new Id(table, table.keys().stream().map(this::get).toList());
    }

    @Override
    public String toString() {
        return table + new TreeMap<>(values).entrySet().stream()
            .map(cell -> " " + cell.getKey() + "=" + Long.toUnsignedString(cell.getValue())).collect(joining());
    }
}
