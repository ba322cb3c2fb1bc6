package org.sptn.impl.sync;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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

/**
 * What one switch should hold, what it does hold, and the keys at which the two differ. Every answer is kept up to
 * date as things change, so that none costs more with more parts.
 */
final class Inventory {
    /** An entry that parts name. Some of them may name it only because they once wanted it. */
    private static final class Claim {
        final List<Share> claimants = new ArrayList<>(1);
        int wanters;
        @Nullable Item item;
        /** Whether it differs, or is being changed. */
        boolean open;
    }

    /** The entries of one part, with the claim of each. */
    private static final class Share {
        final PartId part;
        final List<Item> items;
        final boolean wanted;
        final Claim[] claims;
        /** A bit for each role that has an open entry. */
        int openRoles;

        Share(PartId part, List<Item> items, boolean wanted) {
            this.part = part;
            this.items = items;
            this.wanted = wanted;
            claims = new Claim[items.size()];
        }

        boolean wants(int index) {
            return wanted && items.get(index).role() != Item.Role.ABSENT;
        }
    }

    final Agenda agenda = new Agenda();

    private final Profile profile;
    private final Consumer<PartId> onChange;
    private final Map<PartId, Share> shares = new HashMap<>();
    private final Map<Key, Claim> claims = new HashMap<>();
    private final Map<Key, Entry> held = new HashMap<>();
    private final Map<Key, Integer> references = new HashMap<>();
    private final Set<Key> usedByOthers = new HashSet<>();
    private final Set<Key> differing = new LinkedHashSet<>();
    private final Set<Key> busy = new HashSet<>();
    /** The flows that must go, with their cookies; the same by table; and the same by cookie. */
    private final Map<Key, Long> flowsToRemove = new HashMap<>();
    private final SortedMap<Integer, Set<Key>> flowsByTable = new TreeMap<>();
    private final Map<Long, Set<Key>> flowsByCookie = new HashMap<>();
    /** The other entries that must go, once nothing refers to them. */
    private final Set<Key> unused = new LinkedHashSet<>();

    /** Makes an empty one. It reports each part whose entries of some role start or cease to be all settled. */
    Inventory(Profile profile, Consumer<PartId> onChange) {
        this.profile = profile;
        this.onChange = onChange;
    }

    /** Sets the entries of a part on this switch. With none, the part is forgotten. */
    void put(PartId part, List<Item> items, boolean wanted) {
        Share share = new Share(part, items, wanted);
        Share old = requireNonNullElse(items.isEmpty() ? shares.remove(part) : shares.put(part, share),
            new Share(part, List.of(), false));
        for (int i = 0; i < old.claims.length; i++) {
            old.claims[i].claimants.remove(old);
            old.claims[i].wanters -= old.wants(i) ? 1 : 0;
        }
        for (int i = 0; i < items.size(); i++) {
            Claim claim = claims.computeIfAbsent(items.get(i).entry().key(), key -> new Claim());
            share.claims[i] = claim;
            claim.claimants.add(share);
            if (share.wants(i)) {
                claim.wanters++;
                claim.item = items.get(i);
            }
        }
        Stream.concat(old.items.stream(), items.stream()).map(item -> item.entry().key()).forEach(key -> {
            claims.computeIfPresent(key, (same, claim) -> claim.claimants.isEmpty() ? null : claim);
            compare(key);
        });
        review(share);
        agenda.add(part);
    }

    /** Replaces what the switch is taken to hold. */
    void load(Collection<Entry> entries) {
        Stream.of(held, references, flowsToRemove, flowsByTable, flowsByCookie).forEach(Map::clear);
        Stream.of(usedByOthers, differing, unused).forEach(Set::clear);
        for (Entry entry : entries) {
            // The wanted entry stands in for its equal, so that only one of the two stays in memory.
            hold(wanted(entry.key()).map(Item::entry).filter(entry::equals).orElse(entry));
            if (!isMarked(entry)) {
                usedByOthers.addAll(entry.references());
            }
        }
        held.keySet().stream().filter(key -> !claims.containsKey(key)).forEach(this::compare);
        claims.keySet().forEach(this::compare);
        shares.keySet().forEach(agenda::add);
    }

    /** Records a change that the switch has made. */
    void apply(Change change) {
        Key key = change.entry().key();
        Entry old = held.remove(key);
        if (change.operation() != Change.Operation.DELETE) {
            hold(change.entry());
        }
        for (Key target : old == null ? List.<Key>of() : old.references()) {
            if (references.computeIfPresent(target, (same, count) -> count == 1 ? null : count - 1) == null) {
                compare(target);
            }
        }
        compare(key);
        claimants(key).forEach(agenda::add);
    }

    /** Says whether a change of a key is under way, so that it does not count as settled. */
    void setBusy(Key key, boolean value) {
        mark(busy, key, value);
        reopen(key);
    }

    void clearBusy() {
        List.copyOf(busy).forEach(key -> setBusy(key, false));
    }

    private void hold(Entry entry) {
        held.put(entry.key(), entry);
        for (Key target : entry.references()) {
            references.merge(target, 1, Integer::sum);
            unused.remove(target);
        }
    }

    private void compare(Key key) {
        Optional<Entry> wanted = wanted(key).map(Item::entry);
        Optional<Entry> actual = held(key);
        boolean differs = wanted.isPresent() ? !wanted.equals(actual) : actual.filter(this::isOurs).isPresent();
        if (key instanceof Flow.Id id) {
            // A flow of another part is removed, not modified: it must be gone even while its successor has to wait.
            markFlow(id, actual.filter(flow -> differs && isMarked(flow)).map(flow -> ((Flow) flow).cookie())
                .filter(cookie -> wanted.filter(entry -> ((Flow) entry).cookie() == cookie).isEmpty()));
        } else {
            mark(unused, key, differs && wanted.isEmpty() && !references.containsKey(key));
        }
        if (mark(differing, key, differs)) {
            claimants(key).forEach(agenda::add);
        }
        if (!differs) {
            agenda.release(key);
        }
        reopen(key);
    }

    private void markFlow(Flow.Id id, Optional<Long> cookie) {
        Optional<Long> before = Optional.ofNullable(cookie.isPresent() ? flowsToRemove.put(id, cookie.get())
            : flowsToRemove.remove(id));
        if (before.equals(cookie)) {
            return;
        }
        index(flowsByTable, id.table(), id, cookie.isPresent());
        before.filter(it -> index(flowsByCookie, it, id, false)).flatMap(Cookies::owner).ifPresent(onChange);
        cookie.filter(it -> index(flowsByCookie, it, id, true)).flatMap(Cookies::owner).ifPresent(onChange);
        if (flowsToRemove.isEmpty()) {
            agenda.release(Agenda.OLD_FLOWS);
        }
    }

    /** Puts a key into one of the sets or takes it out, and tells whether that set has come or gone. */
    private static <K> boolean index(Map<K, Set<Key>> sets, K name, Key key, boolean member) {
        boolean existed = sets.containsKey(name);
        mark(sets.computeIfAbsent(name, any -> new LinkedHashSet<>()), key, member);
        sets.remove(name, Set.of());
        return existed != sets.containsKey(name);
    }

    private static boolean mark(Set<Key> set, Key key, boolean member) {
        return member ? set.add(key) : set.remove(key);
    }

    private void reopen(Key key) {
        Claim claim = claims.get(key);
        if (claim != null && claim.open == isSettled(key)) {
            claim.open = !claim.open;
            claim.claimants.forEach(this::review);
        }
    }

    private void review(Share share) {
        int roles = 0;
        for (int i = 0; i < share.claims.length; i++) {
            roles |= share.claims[i].open ? bit(share.items.get(i).role()) : 0;
        }
        if (roles != share.openRoles) {
            share.openRoles = roles;
            onChange.accept(share.part);
        }
    }

    private static int bit(Item.Role role) {
        return 1 << role.ordinal();
    }

    private boolean isMarked(Entry entry) {
        return entry instanceof Flow flow ? Cookies.isOurs(flow.cookie()) : profile.isReserved(entry.key());
    }

    /**
     * A port's group, queue or scheduler has no mark. It is ours while a stored part names it and nobody else's entry
     * uses it.
     */
    boolean isOurs(Entry entry) {
        return isMarked(entry)
            || !(entry instanceof Flow) && claims.containsKey(entry.key()) && !usedByOthers.contains(entry.key());
    }

    boolean isSettled(Key key) {
        return !differing.contains(key) && !busy.contains(key);
    }

    /** Tells whether a part's entries of some roles are as they should be. */
    boolean isSettled(PartId part, Set<Item.Role> roles) {
        Share share = shares.get(part);
        return share == null || share.openRoles == 0
            || roles.stream().noneMatch(role -> (share.openRoles & bit(role)) != 0);
    }

    /** Tells whether all of a part's entries are as they should be, and it has left no flow behind. */
    boolean isSettled(PartId part) {
        return (!shares.containsKey(part) || shares.get(part).openRoles == 0)
            && (flowsByCookie.isEmpty() || !flowsByCookie.containsKey(Cookies.of(part)));
    }

    Optional<Item> wanted(Key key) {
        return Optional.ofNullable(claims.get(key)).filter(claim -> claim.wanters > 0).map(claim -> claim.item);
    }

    /** Returns the entries that a part wants and that are not settled. */
    List<Item> lacking(PartId part) {
        Share share = shares.get(part);
        return share == null || share.openRoles == 0 ? List.of() : IntStream.range(0, share.claims.length)
            .filter(i -> share.wants(i) && share.claims[i].open).mapToObj(i -> share.claims[i].item).toList();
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

    boolean isToRemove(Key flow) {
        return flowsToRemove.containsKey(flow);
    }

    /** Returns the flows that must go, table by table from the front of the pipeline. */
    Collection<Set<Key>> flowsToRemove() {
        return Collections.unmodifiableCollection(flowsByTable.values());
    }

    /** Returns the other entries that must go, and to which nothing refers. */
    Set<Key> unused() {
        return Collections.unmodifiableSet(unused);
    }

    Set<PartId> parts() {
        return Collections.unmodifiableSet(shares.keySet());
    }

    Stream<PartId> claimants(Key key) {
        return Stream.ofNullable(claims.get(key)).flatMap(claim -> claim.claimants.stream()).map(share -> share.part);
    }

    Stream<PartId> wanters(Key key) {
        return claimants(key).filter(part -> shares.get(part).wanted && claims.get(key).wanters > 0);
    }

    /** Returns the keys that a part names, and those of the flows that it has left behind. */
    Stream<Key> keys(PartId part) {
        return Stream.concat(Stream.ofNullable(shares.get(part)).flatMap(share -> share.items.stream())
            .map(item -> item.entry().key()), flowsByCookie.getOrDefault(Cookies.of(part), Set.of()).stream());
    }
}
