package org.sptn.impl.compile;

import org.sptn.api.entry.Entry;

/** An entry of a tunnel or a circuit, and when it may go in. */
public record Item(Entry entry, Role role) {
    /** What an entry does to traffic. */
    public enum Role {
        /** Carries what others send to it, so it may go in at any time. */
        BODY,
        /** Decides where an end sends. It waits until the path is there. */
        HEAD,
        /** Lets the customer's frames in. It goes in last of all. */
        INGRESS
    }

    static Item body(Entry entry) {
        return new Item(entry, Role.BODY);
    }
}
