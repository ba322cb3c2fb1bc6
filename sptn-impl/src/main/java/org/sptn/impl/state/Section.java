package org.sptn.impl.state;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** The states of one kind of thing, and which of them have changed since they were last published. */
public final class Section<K, T> {
    private final Map<K, T> current = new LinkedHashMap<>();
    /** What each that has changed was when it was last published. */
    private final Map<K, Optional<T>> changed = new LinkedHashMap<>();

    public Optional<T> get(K key) {
        return Optional.ofNullable(current.get(key));
    }

    public Map<K, T> all() {
        return Collections.unmodifiableMap(current);
    }

    public void set(K key, Optional<T> state) {
        T before = state.isPresent() ? current.put(key, state.get()) : current.remove(key);
        if (!Objects.equals(before, state.orElse(null))) {
            changed.putIfAbsent(key, Optional.ofNullable(before));
        }
    }

    /** Removes the states of all things but these. */
    public void retain(Set<K> keys) {
        List.copyOf(current.keySet()).stream().filter(key -> !keys.contains(key))
            .forEach(key -> set(key, Optional.empty()));
    }

    /** Sets the state of each of the things, and removes all others. */
    public <V> void setAll(Map<K, V> things, Function<V, T> state) {
        retain(things.keySet());
        things.forEach((key, thing) -> set(key, Optional.of(state.apply(thing))));
    }

    /** Takes the changes that pass a test of the state as it is and as it was published. */
    public Map<K, T> takeChangesIf(BiPredicate<T, T> test) {
        Map<K, T> changes = new LinkedHashMap<>();
        changed.forEach((key, published) -> get(key)
            .filter(state -> published.isPresent() && test.test(state, published.get()))
            .ifPresent(state -> changes.put(key, state)));
        changes.keySet().forEach(changed::remove);
        return changes;
    }

    public Map<K, Optional<T>> takeChanges() {
        Map<K, Optional<T>> changes = new LinkedHashMap<>();
        changed.keySet().forEach(key -> changes.put(key, get(key)));
        changed.clear();
        return changes;
    }

    /**
     * Takes the changes of states that lie inside others. Each is written again with its outer one, or goes with it.
     */
    public Map<K, Optional<T>> takeChanges(Map<K, ? extends Optional<?>> outer) {
        outer.forEach((key, state) -> {
            if (state.isEmpty()) {
                current.remove(key);
            }
            if (current.containsKey(key)) {
                changed.put(key, Optional.empty());
            } else {
                changed.remove(key);
            }
        });
        return takeChanges();
    }
}
