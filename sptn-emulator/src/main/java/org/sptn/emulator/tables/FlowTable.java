package org.sptn.emulator.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Condition;
import org.sptn.emulator.openflow.Oxm;

/** One flow table. Flows with the same fields and masks share a hash table, so a look-up does not scan. */
public final class FlowTable {
    private final Map<List<Condition>, Map<List<Condition>, NavigableMap<Integer, FlowEntry>>> shapes =
        new LinkedHashMap<>();

    private static List<Condition> shape(List<Condition> match) {
        return match.stream().map(condition -> new Condition(condition.field(), 0, condition.mask())).toList();
    }

    Optional<FlowEntry> find(List<Condition> match, int priority) {
        return Optional.ofNullable(shapes.get(shape(match))).map(flows -> flows.get(match))
            .map(flows -> flows.get(priority));
    }

    void put(FlowEntry flow) {
        shapes.computeIfAbsent(shape(flow.match()), any -> new LinkedHashMap<>())
            .computeIfAbsent(flow.match(), any -> new TreeMap<>()).put(flow.priority(), flow);
    }

    void remove(FlowEntry flow) {
        shapes.get(shape(flow.match())).computeIfPresent(flow.match(), (match, flows) -> {
            flows.remove(flow.priority());
            return flows.isEmpty() ? null : flows;
        });
    }

    public Stream<FlowEntry> flows() {
        return shapes.values().stream().flatMap(flows -> flows.values().stream())
            .flatMap(flows -> flows.values().stream());
    }

    /** Returns the flow of the highest priority that matches. A field that the frame lacks matches nothing. */
    public Optional<FlowEntry> lookup(Function<Oxm, OptionalLong> frame, Predicate<FlowEntry> eligible) {
        return shapes.entrySet().stream().flatMap(shape -> {
            List<Condition> key = new ArrayList<>();
            shape.getKey().forEach(wanted -> frame.apply(wanted.field())
                .ifPresent(value -> key.add(new Condition(wanted.field(), value & wanted.mask(), wanted.mask()))));
            return shape.getValue().getOrDefault(key, Collections.emptyNavigableMap()).values().stream();
        }).filter(eligible).max(Comparator.comparing(FlowEntry::priority));
    }
}
