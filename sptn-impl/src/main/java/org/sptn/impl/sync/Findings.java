package org.sptn.impl.sync;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.impl.compile.Item;

/**
 * What a read found on a switch.
 *
 * @param changed each as the switch holds it, with what it should be
 * @param foreign how many entries belong to others
 * @param entries all that the switch holds
 */
public record Findings(List<String> missing, List<String> changed, List<String> stray, long foreign,
        List<Entry> entries) {
    public Findings {
        missing = List.copyOf(missing);
        changed = List.copyOf(changed);
        stray = List.copyOf(stray);
        entries = List.copyOf(entries);
    }

    /** Returns what this read and another of the same switch have found. */
    public Findings and(Findings other) {
        return new Findings(both(missing, other.missing), both(changed, other.changed), both(stray, other.stray),
            foreign + other.foreign, both(entries, other.entries));
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    static Findings of(Inventory inventory) {
        Set<String> missing = new TreeSet<>();
        Set<String> changed = new TreeSet<>();
        Set<String> stray = new TreeSet<>();
        for (Key key : inventory.differing()) {
            Optional<Entry> held = inventory.held(key);
            inventory.wanted(key).map(Item::entry).ifPresentOrElse(
                wanted -> held.ifPresentOrElse(entry -> changed.add(entry + " instead of " + wanted),
                    () -> missing.add(wanted.toString())),
                () -> stray.add(held.orElseThrow().toString()));
        }
        return new Findings(List.copyOf(missing), List.copyOf(changed), List.copyOf(stray),
            inventory.held().stream()
                .filter(entry -> !inventory.isOurs(entry) && inventory.wanted(entry.key()).isEmpty())
                .count(), List.copyOf(inventory.held()));
    }
}
