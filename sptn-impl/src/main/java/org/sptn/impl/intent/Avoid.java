package org.sptn.impl.intent;

import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.stream.Stream;

/** Nodes and links that a path must stay off. */
public record Avoid(Set<String> nodes, Set<String> links) {
    public static final Avoid NOTHING = new Avoid(Set.of(), Set.of());

    public Avoid {
        nodes = Set.copyOf(nodes);
        links = Set.copyOf(links);
    }

    public static Avoid nodes(Set<String> names) {
        return new Avoid(names, Set.of());
    }

    public static Avoid links(Set<String> names) {
        return new Avoid(Set.of(), names);
    }

    public Avoid and(Avoid other) {
        return new Avoid(union(nodes, other.nodes), union(links, other.links));
    }

    private static Set<String> union(Set<String> first, Set<String> second) {
        return second.isEmpty() ? first : Stream.concat(first.stream(), second.stream()).collect(toSet());
    }
}
