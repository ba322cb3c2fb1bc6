package org.sptn.impl.plan;

import java.util.Set;

/**
 * What is known to be wrong in the network just now.
 *
 * @param down the links that have a port down
 * @param untrusted the links that are down or have lately been
 * @param offline the nodes whose entries are not known
 */
public record Conditions(Set<String> down, Set<String> untrusted, Set<String> offline) {
    public static final Conditions CALM = new Conditions(Set.of(), Set.of(), Set.of());

    public Conditions {
        down = Set.copyOf(down);
        untrusted = Set.copyOf(untrusted);
        offline = Set.copyOf(offline);
    }
}
