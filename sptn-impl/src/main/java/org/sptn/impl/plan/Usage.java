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
import org.sptn.impl.placement.Terminal;

/**
 * What is taken on one switch. An entry that parts share counts once.
 *
 * @param guards the ids of protection groups
 */
record Usage(Pool labels, Pool localIds, Pool guards, PMap<Key, Integer> entries, PMap<Class<?>, Integer> kinds) {
    static final Usage NONE = new Usage(Pool.EMPTY, Pool.EMPTY, Pool.EMPTY, HashTreePMap.empty(), HashTreePMap.empty());

    Usage countLabel(Label label, int change) {
        return new Usage(labels.count(label.value(), change), localIds, guards, entries, kinds);
    }

    Usage countGuard(int guard, int change) {
        return new Usage(labels, localIds, guards.count(guard, change), entries, kinds);
    }

    Usage count(Terminal terminal, int change) {
        Usage own = new Usage(labels, localIds.count(terminal.localId(), change), guards, entries, kinds);
        Usage first = terminal.label().map(label -> own.countLabel(label, change)).orElse(own);
        return terminal.spare().map(spare -> first.countLabel(spare.label(), change).countGuard(spare.guard(), change))
            .orElse(first);
    }

    /** Counts an entry, if it is of a kind that has a capacity. */
    Usage countEntry(Key key, int change) {
        if (!(key instanceof Flow.Id || key instanceof GroupId || key instanceof MeterId)) {
            return this;
        }
        int before = entries.getOrDefault(key, 0);
        int after = before + change;
        return new Usage(labels, localIds, guards, after == 0 ? entries.minus(key) : entries.plus(key, after),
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
