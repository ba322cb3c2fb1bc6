package org.sptn.emulator.config;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;

/** Reads the children of an element with their types, and refuses one that nothing has read. */
final class Leaves {
    static final long UINT32 = 0xFFFF_FFFFL;

    private final Xml element;
    private final Set<String> known = new HashSet<>();

    private Leaves(Xml element) {
        this.element = element;
    }

    static <T> T read(Xml element, Function<Leaves, T> reader) {
        Leaves leaves = new Leaves(element);
        T result = reader.apply(leaves);
        for (Xml child : element.children()) {
            RpcError.unless(leaves.known.contains(child.name()) && child.namespace().equals(Xml.OAM),
                "unknown-element", element.name() + " has no " + child.name() + " in " + child.namespace());
        }
        return result;
    }

    boolean has(String name) {
        return element.child(name).isPresent();
    }

    Stream<Xml> all(String name) {
        known.add(name);
        return element.all(name);
    }

    <T> List<T> list(String name, Function<Leaves, T> reader) {
        return all(name).map(entry -> read(entry, reader)).toList();
    }

    /** Reads a container. One that is absent is empty, so its mandatory leaves are missing. */
    <T> T container(String name, Function<Leaves, T> reader) {
        return read(all(name).findFirst().orElseGet(() -> Xml.of(name)), reader);
    }

    /** Reads a leaf. Without a default it is mandatory. */
    String text(String name, @Nullable Object fallback, String pattern) {
        String text = all(name).findFirst().map(Xml::text).or(() -> Optional.ofNullable(fallback).map(Object::toString))
            .orElseThrow(() -> new RpcError("missing-element", element.name() + " lacks " + name, null));
        RpcError.unless(pattern.isEmpty() || text.matches(pattern), "invalid-value", name + " cannot be " + text);
        return text;
    }

    String text(String name) {
        return text(name, null, "");
    }

    long number(String name, @Nullable Integer fallback, long min, long max) {
        String text = text(name, fallback, "");
        boolean digits = !text.isEmpty() && text.length() <= 10 && text.chars().allMatch(c -> c >= '0' && c <= '9');
        RpcError.unless(digits && Long.parseLong(text) >= min && Long.parseLong(text) <= max, "invalid-value",
            name + " cannot be " + text);
        return Long.parseLong(text);
    }

    /** Reads an enumeration, and returns the place of its value among those that the switch implements. */
    int choice(String name, @Nullable String fallback, String... values) {
        String text = text(name, fallback, "");
        int index = List.of(values).indexOf(text);
        RpcError.unless(index >= 0, "invalid-value", name + " cannot be " + text);
        return index;
    }

    boolean flag(String name, boolean fallback) {
        return choice(name, Boolean.toString(fallback), "false", "true") == 1;
    }

    long mac(String name) {
        return Long.parseLong(text(name, null, "\\p{XDigit}{2}(:\\p{XDigit}{2}){5}").replace(":", ""), 16);
    }
}
