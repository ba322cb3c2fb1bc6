package org.sptn.impl.plan;

import java.util.Optional;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Label;
import org.sptn.api.entry.MeterId;
import org.sptn.impl.intent.Node;

/** What is taken on one switch. An entry that parts share counts once. */
record Usage(Pool labels, Pool localIds, PMap<Key, Integer> entries, PMap<Class<?>, Integer> kinds) {
    static final Usage NONE = new Usage(Pool.EMPTY, Pool.EMPTY, HashTreePMap.empty(), HashTreePMap.empty());

    Usage countLabel(Label label, int change) {
        return new Usage(labels.count(label.value(), change), localIds, entries, kinds);
    }

    Usage countLocalId(int id, int change) {
        return new Usage(labels, localIds.count(id, change), entries, kinds);
    }

    Usage countEntry(Key key, int change) {
        int before = entries.getOrDefault(key, 0);
        int after = before + change;
        return new Usage(labels, localIds, after == 0 ? entries.minus(key) : entries.plus(key, after),
            before != 0 && after != 0 ? kinds : kinds.plus(key.getClass(), entries(key.getClass()) + change));
    }

    private int entries(Class<?> kind) {
        return kinds.getOrDefault(kind, 0);
    }

    /** Says which table would overflow, if any would. */
    Optional<String> overflow(Node.Capacity capacity) {
        return overflow("flows", entries(Flow.Id.class), capacity.flows())
            .or(() -> overflow("groups", entries(GroupId.class), capacity.groups()))
            .or(() -> overflow("meters", entries(MeterId.class), capacity.meters()));
    }

    private static Optional<String> overflow(String what, int needed, long limit) {
        return needed > limit ? Optional.of(needed + " " + what + " are needed, and its capacity is " + limit)
            : Optional.empty();
    }
}
