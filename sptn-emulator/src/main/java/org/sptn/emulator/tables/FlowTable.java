package org.sptn.emulator.tables;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Condition;
import org.sptn.emulator.openflow.Fields;

/** One flow table. Flows with the same fields and masks share a hash table, so a look-up does not scan. */
public final class FlowTable {
    /** The values of a match, or of a frame under the masks of one. */
    private record Values(long[] values) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Values key && Arrays.equals(values, key.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    private final Map<List<Condition>, Map<Values, NavigableMap<Integer, FlowEntry>>> shapes = new LinkedHashMap<>();

    private static List<Condition> shape(List<Condition> match) {
        return match.stream().map(condition -> new Condition(condition.field(), 0, condition.mask())).toList();
    }

    private static Values values(List<Condition> match) {
        return new Values(match.stream().mapToLong(Condition::value).toArray());
    }

    Optional<FlowEntry> find(List<Condition> match, int priority) {
        return Optional.ofNullable(shapes.get(shape(match))).map(flows -> flows.get(values(match)))
            .map(flows -> flows.get(priority));
    }

    void put(FlowEntry flow) {
        shapes.computeIfAbsent(shape(flow.match()), any -> new LinkedHashMap<>())
            .computeIfAbsent(values(flow.match()), any -> new TreeMap<>()).put(flow.priority(), flow);
    }

    void remove(FlowEntry flow) {
        shapes.get(shape(flow.match())).computeIfPresent(values(flow.match()), (match, flows) -> {
            flows.remove(flow.priority());
            return flows.isEmpty() ? null : flows;
        });
        shapes.values().removeIf(Map::isEmpty);
    }

    public Stream<FlowEntry> flows() {
        return shapes.values().stream().flatMap(flows -> flows.values().stream())
            .flatMap(flows -> flows.values().stream());
    }

    /** Returns the flow of the highest priority that matches. A field that the frame lacks matches nothing. */
    Optional<FlowEntry> lookup(Fields frame, Predicate<FlowEntry> eligible) {
        FlowEntry best = null;
        for (var shape : shapes.entrySet()) {
            NavigableMap<Integer, FlowEntry> flows = values(frame, shape.getKey()).map(shape.getValue()::get)
                .orElse(Collections.emptyNavigableMap());
            for (FlowEntry flow : flows.values()) {
                best = (best == null || flow.priority() > best.priority()) && eligible.test(flow) ? flow : best;
            }
        }
        return Optional.ofNullable(best);
    }

    private static Optional<Values> values(Fields frame, List<Condition> shape) {
        long[] values = new long[shape.size()];
        for (int i = 0; i < values.length; i++) {
            if (!frame.has(shape.get(i).field())) {
                return Optional.empty();
            }
            values[i] = frame.get(shape.get(i).field()) & shape.get(i).mask();
        }
        return Optional.of(new Values(values));
    }
}
