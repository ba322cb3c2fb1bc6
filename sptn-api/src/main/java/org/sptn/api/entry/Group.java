package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** A group entry. */
public record Group(GroupId key, Type type, List<Bucket> buckets) implements Entry {
    /** The watch port or group of a bucket that watches none. */
    public static final long UNWATCHED = Bounds.UINT32;

    /** In the order of their OpenFlow codes. */
    public enum Type {
        ALL, SELECT, INDIRECT, FAST_FAILOVER
    }

    /** A bucket. Its actions are a set, whose order does not count. */
    public record Bucket(long watchPort, Set<Action> actions) {
        public Bucket {
            actions = Collections.unmodifiableSet(new LinkedHashSet<>(actions));
        }

        @Override
        public String toString() {
            return (watchPort == UNWATCHED ? "" : "watch:0x" + Long.toHexString(watchPort) + " ")
                + actions.stream().map(Action::toString).collect(joining(","));
        }
    }

    public Group {
        buckets = List.copyOf(buckets);
    }

    public static Group indirect(GroupId id, Action... actions) {
        return new Group(id, Type.INDIRECT, List.of(new Bucket(UNWATCHED, new LinkedHashSet<>(List.of(actions)))));
    }

    @Override
    public List<Key> references() {
        List<Action> actions = buckets.stream().flatMap(bucket -> bucket.actions().stream()).toList();
        return Stream.concat(Action.groups(actions), Block.used(actions)).toList();
    }

    @Override
    public String toString() {
        return key + " " + type.name().toLowerCase(Locale.ROOT) + " -> "
            + buckets.stream().map(Bucket::toString).collect(joining(" | "));
    }
}
