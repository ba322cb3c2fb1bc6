package org.sptn.impl.intent;

/** A port of a node. */
public record Port(String node, int number) {
    @Override
    public String toString() {
        return "port " + number + " of " + node;
    }
}
