package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The match of a flow.
 *
 * @param fields the known fields, kept in the order of {@link Field}
 * @param unknown other OXMs in hexadecimal: an IPv6 {@link Prefix}, or whatever a switch reported
 */
public record Match(List<Oxm> fields, List<String> unknown) {
    public Match {
        fields = List.copyOf(fields.stream().sorted(Comparator.comparing(Oxm::field)).toList());
        unknown = List.copyOf(unknown.stream().sorted().toList());
        for (int i = 1; i < fields.size(); i++) {
            if (fields.get(i).field() == fields.get(i - 1).field()) {
                throw new IllegalArgumentException("a match has " + fields.get(i).field() + " twice");
            }
        }
    }

    public static Match of(Oxm... fields) {
        return new Match(List.of(fields), List.of());
    }

    @Override
    public String toString() {
        return Stream.concat(fields.stream().map(Oxm::toString),
            unknown.stream().map(hex -> Prefix.describe(hex).orElse("unknown:" + hex))).collect(joining(","));
    }
}
