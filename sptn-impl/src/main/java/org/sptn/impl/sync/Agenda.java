package org.sptn.impl.sync;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import org.sptn.impl.placement.PartId;

/** The parts of one switch that may have something to send. A part that must wait is off it until that has passed. */
final class Agenda {
    /** Stands for all the flows that must go. */
    static final Object OLD_FLOWS = new Object();

    private final SequencedSet<PartId> due = new LinkedHashSet<>();
    private final Map<Object, Set<PartId>> waiting = new HashMap<>();

    void add(PartId part) {
        due.add(part);
    }

    boolean isEmpty() {
        return due.isEmpty();
    }

    PartId take() {
        return due.removeFirst();
    }

    /** Puts a part back once a key is as it should be, or once the old flows have gone. */
    void await(Object what, PartId part) {
        waiting.computeIfAbsent(what, any -> new LinkedHashSet<>()).add(part);
    }

    void release(Object what) {
        if (!waiting.isEmpty()) {
            due.addAll(requireNonNullElse(waiting.remove(what), Set.of()));
        }
    }
}
