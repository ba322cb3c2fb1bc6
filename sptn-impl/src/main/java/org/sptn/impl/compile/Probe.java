package org.sptn.impl.compile;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.sptn.impl.intent.End;

/** The headers of a frame that is imagined to cross the network. */
public final class Probe {
    /** An Ethernet header and the labels after it. */
    static final class Layer {
        final Deque<Long> tags = new ArrayDeque<>();
        final Deque<Long> labels = new ArrayDeque<>();
        long destination;
        boolean controlWord;
    }

    /** Outermost first. */
    private final Deque<Layer> layers = new ArrayDeque<>(List.of(new Layer()));

    /** Makes the frame of the customer at an end. */
    public Probe(End end) {
        end.tags().forEach(id -> outer().tags.add((long) id.value()));
    }

    Layer outer() {
        return layers.getFirst();
    }

    void wrap() {
        layers.push(new Layer());
    }

    /** Removes the outer header, and tells whether there was a bare one to remove. */
    boolean unwrap() {
        return layers.size() > 1 && outer().tags.isEmpty() && outer().labels.isEmpty() && !layers.pop().controlWord;
    }

    /** Returns the labels, outermost first. */
    public List<Long> labels() {
        return List.copyOf(outer().labels);
    }

    /** Describes the headers. Two frames that a customer could tell apart differ in this. */
    @Override
    public String toString() {
        if (layers.size() > 1) {
            return "still encapsulated";
        }
        return outer().tags.isEmpty() ? "untagged"
            : outer().tags.stream().map(String::valueOf).collect(joining(" over ", "with VLAN ", ""));
    }
}
