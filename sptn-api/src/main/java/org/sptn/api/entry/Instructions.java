package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a flow does, in the order in which a switch does it.
 *
 * @param write an action set: its order does not count
 * @param unknown other instructions in hexadecimal, as a switch reported them
 */
public record Instructions(Optional<MeterId> meter, List<Action> apply, boolean clear, Set<Action> write,
        OptionalInt next, List<String> unknown) {
    public static final Instructions NONE =
        new Instructions(Optional.empty(), List.of(), false, Set.of(), OptionalInt.empty(), List.of());

    public Instructions {
        apply = List.copyOf(apply);
        write = Collections.unmodifiableSet(new LinkedHashSet<>(write));
        unknown = List.copyOf(unknown);
    }

    public Instructions metered(MeterId id) {
        return new Instructions(Optional.of(id), apply, clear, write, next, unknown);
    }

    /** Returns these instructions with more actions at the end of those applied. */
    public Instructions applying(Action... actions) {
        return new Instructions(meter, Stream.concat(apply.stream(), Stream.of(actions)).toList(), clear, write, next,
            unknown);
    }

    public Instructions clearing() {
        return new Instructions(meter, apply, true, write, next, unknown);
    }

    /** Returns these instructions with more actions among those written. */
    public Instructions writing(Action... actions) {
        Set<Action> all = new LinkedHashSet<>(write);
        all.addAll(List.of(actions));
        return new Instructions(meter, apply, clear, all, next, unknown);
    }

    public Instructions thenTable(int table) {
        return new Instructions(meter, apply, clear, write, OptionalInt.of(table), unknown);
    }

    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        meter.ifPresent(id -> parts.add(id.toString().replace(' ', ':')));
        if (!apply.isEmpty()) {
            parts.add(apply.stream().map(Action::toString).collect(joining(",", "apply(", ")")));
        }
        if (clear) {
            parts.add("clear");
        }
        if (!write.isEmpty()) {
            parts.add(write.stream().map(Action::toString).collect(joining(",", "write(", ")")));
        }
        next.ifPresent(table -> parts.add("goto:" + table));
        unknown.forEach(hex -> parts.add("unknown:" + hex));
        return String.join(" ", parts);
    }
}
