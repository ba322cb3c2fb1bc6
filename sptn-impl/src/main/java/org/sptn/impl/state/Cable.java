package org.sptn.impl.state;

import java.util.Comparator;
import org.sptn.impl.intent.Port;

/** Two ports that have heard each other's LLDP, the one with the lower node name or number first. */
public record Cable(Port a, Port z) {
    public static Cable of(Port one, Port other) {
        return Comparator.comparing(Port::node).thenComparing(Port::number).compare(one, other) < 0
            ? new Cable(one, other) : new Cable(other, one);
    }
}
