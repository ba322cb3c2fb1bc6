package org.sptn.impl.sync;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Key;
import org.sptn.impl.compile.Cookies;
import org.sptn.impl.compile.Item;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.placement.PartId;

/** What one switch should hold, what it does hold, and the keys at which the two differ. */
final class Inventory {
    /** An entry that parts name. Some of them may name it only because they once wanted it. */
    private static final class Claim {
        final Set<PartId> wanters = new HashSet<>(2);
        final Set<PartId> claimants = new HashSet<>(2);
        @Nullable Item item;
    }

    private final Profile profile;
    private final Consumer<PartId> onChange;
    private final Map<PartId, List<Item>> parts = new HashMap<>();
    private final Map<Key, Claim> claims = new HashMap<>();
    private final Map<Key, Entry> held = new HashMap<>();
    private final Map<Key, Integer> references = new HashMap<>();
    private final Map<Long, Set<Key>> flowsByCookie = new HashMap<>();
    private final Set<Key> usedByOthers = new HashSet<>();
    private final Set<Key> differing = new LinkedHashSet<>();
    private final Set<Key> flowsToRemove = new LinkedHashSet<>();

    /** Makes an empty one. It reports each part that has a key which starts or ceases to differ. */
    Inventory(Profile profile, Consumer<PartId> onChange) {
        this.profile = profile;
        this.onChange = onChange;
    }

    /** Sets the entries of a part on this switch. With none, the part is forgotten. */
    void put(PartId part, List<Item> items, boolean wanted) {
        List<Item> before = requireNonNullElse(items.isEmpty() ? parts.remove(part) : parts.put(part, items),
            List.of());
        for (Item item : before) {
            Claim claim = claims.get(item.entry().key());
            claim.wanters.remove(part);
            claim.claimants.remove(part);
        }
        for (Item item : items) {
            Claim claim = claims.computeIfAbsent(item.entry().key(), key -> new Claim());
            claim.claimants.add(part);
            if (wanted) {
                claim.wanters.add(part);
                claim.item = item;
            }
        }
        Stream.concat(before.stream(), items.stream()).map(item -> item.entry().key()).forEach(key -> {
            claims.computeIfPresent(key, (same, claim) -> claim.claimants.isEmpty() ? null : claim);
            compare(key);
        });
    }

    /** Replaces what the switch is taken to hold. */
    void load(Collection<Entry> entries) {
        Stream.of(held, references, flowsByCookie).forEach(Map::clear);
        Stream.of(usedByOthers, differing, flowsToRemove).forEach(Set::clear);
        for (Entry entry : entries) {
            hold(entry);
            if (!isMarked(entry)) {
                usedByOthers.addAll(entry.references());
            }
        }
        held.keySet().forEach(this::compare);
        claims.keySet().forEach(this::compare);
    }

    /** Records a change that the switch has made. */
    void apply(Change change) {
        Entry old = held.remove(change.entry().key());
        if (old != null) {
            old.references().forEach(key -> references.computeIfPresent(key, (same, n) -> n == 1 ? null : n - 1));
        }
        if (old instanceof Flow flow) {
            flowsByCookie.computeIfPresent(flow.cookie(), (same, keys) -> keys.remove(flow.key()) && keys.isEmpty()
                ? null : keys);
        }
        if (change.operation() != Change.Operation.DELETE) {
            hold(change.entry());
        }
        compare(change.entry().key());
    }

    private void hold(Entry entry) {
        held.put(entry.key(), entry);
        entry.references().forEach(key -> references.merge(key, 1, Integer::sum));
        if (entry instanceof Flow flow) {
            flowsByCookie.computeIfAbsent(flow.cookie(), cookie -> new HashSet<>()).add(flow.key());
        }
    }

    private void compare(Key key) {
        Optional<Entry> wanted = wanted(key).map(Item::entry);
        Optional<Entry> actual = held(key);
        boolean differs = wanted.isPresent() ? !wanted.equals(actual) : actual.filter(this::isOurs).isPresent();
        // A flow of another part is removed, not modified: it must be gone even while its successor has to wait.
        boolean remove = differs && actual.orElse(null) instanceof Flow flow && isMarked(flow)
            && wanted.filter(entry -> ((Flow) entry).cookie() == flow.cookie()).isEmpty();
        mark(flowsToRemove, key, remove);
        if (mark(differing, key, differs)) {
            claimants(key).forEach(onChange);
        }
    }

    private static boolean mark(Set<Key> set, Key key, boolean member) {
        return member ? set.add(key) : set.remove(key);
    }

    private boolean isMarked(Entry entry) {
        return entry instanceof Flow flow ? Cookies.isOurs(flow.cookie()) : profile.isReserved(entry.key());
    }

    /** A port's group has no mark. It is ours while a stored part names it and nobody else's entry uses it. */
    boolean isOurs(Entry entry) {
        return isMarked(entry)
            || !(entry instanceof Flow) && claims.containsKey(entry.key()) && !usedByOthers.contains(entry.key());
    }

    Optional<Item> wanted(Key key) {
        return Optional.ofNullable(claims.get(key)).filter(claim -> !claim.wanters.isEmpty()).map(claim -> claim.item);
    }

    Optional<Entry> held(Key key) {
        return Optional.ofNullable(held.get(key));
    }

    Collection<Entry> held() {
        return Collections.unmodifiableCollection(held.values());
    }

    Stream<Entry> wantedEntries() {
        return claims.keySet().stream().flatMap(key -> wanted(key).stream()).map(Item::entry);
    }

    Set<Key> differing() {
        return Collections.unmodifiableSet(differing);
    }

    Set<Key> flowsToRemove() {
        return Collections.unmodifiableSet(flowsToRemove);
    }

    boolean isReferenced(Key key) {
        return references.containsKey(key);
    }

    Set<PartId> parts() {
        return Collections.unmodifiableSet(parts.keySet());
    }

    Set<PartId> claimants(Key key) {
        return claims.containsKey(key) ? Collections.unmodifiableSet(claims.get(key).claimants) : Set.of();
    }

    Set<PartId> wanters(Key key) {
        return claims.containsKey(key) ? Collections.unmodifiableSet(claims.get(key).wanters) : Set.of();
    }

    List<Item> items(PartId part) {
        return parts.getOrDefault(part, List.of());
    }

    /** Returns the keys that a part names, and those of the flows that it has left behind. */
    Stream<Key> keys(PartId part) {
        return Stream.concat(items(part).stream().map(item -> item.entry().key()),
            flowsByCookie.getOrDefault(Cookies.of(part), Set.of()).stream());
    }
}
