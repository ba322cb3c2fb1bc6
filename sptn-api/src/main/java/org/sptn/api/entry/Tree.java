package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** OF-CONFIG data, by the names of the models' nodes: a leaf with a value, or a container or list entry. */
public record Tree(String name, String value, List<Tree> children) {
    public Tree {
        children = List.copyOf(children);
    }

    public static Tree leaf(String name, Object value) {
        return new Tree(name, value.toString(), List.of());
    }

    public static Tree of(String name, Tree... children) {
        return new Tree(name, "", List.of(children));
    }

    /** Returns it with more children. */
    public Tree plus(List<Tree> more) {
        return new Tree(name, value, Stream.concat(children.stream(), more.stream()).toList());
    }

    public Tree plus(Tree... more) {
        return plus(List.of(more));
    }

    /** Returns all that is at a path of names below it. */
    public Stream<Tree> all(String... path) {
        Stream<Tree> found = Stream.of(this);
        for (String step : path) {
            found = found.flatMap(tree -> tree.children.stream()).filter(child -> child.name.equals(step));
        }
        return found;
    }

    public Optional<String> text(String... path) {
        return all(path).findFirst().map(Tree::value);
    }

    public Optional<Long> number(String... path) {
        return text(path).map(Long::valueOf);
    }

    /** Tells whether it has all that the other has. It may have more, such as the defaults of a switch. */
    public boolean covers(Tree other) {
        return name.equals(other.name) && value.equals(other.value)
            && other.children.stream().allMatch(part -> children.stream().anyMatch(own -> own.covers(part)));
    }

    @Override
    public String toString() {
        return name + (children.isEmpty() ? "=" + value
            : children.stream().map(Tree::toString).collect(joining(" ", "(", ")")));
    }
}
