package org.sptn.api.entry;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * An object of a switch's OF-CONFIG.
 *
 * @param content the children of its list entry, but for the resource-id
 */
public record Resource(Id key, List<Tree> content) implements Entry {
    /** The lists of resources. */
    public enum Kind {
        MPLS_MEG("G.8113.1_MEG"), ETHERNET_MEG("Ethernet_MEG"), PROTECTION_GROUP("MLP_ProtectionGroup"), PORT("port");

        private final String list;

        Kind(String list) {
            this.list = list;
        }

        /** Returns the name of the list in its model. */
        public String list() {
            return list;
        }
    }

    /**
     * What identifies a resource.
     *
     * @param name its resource-id; for a port, whose resource-id the switch chooses, its OpenFlow number
     */
    public record Id(Kind kind, String name) implements Key {
        private static final String PREFIX = "urn:sptn:";

        /** Names a resource of this controller after a number: for a MEG, the id of its first maintenance point. */
        public static Id own(Kind kind, long number) {
            return new Id(kind,
                PREFIX + (kind == Kind.PROTECTION_GROUP ? "group:" : "meg:") + Long.toHexString(number));
        }

        public boolean isOwn() {
            return name.startsWith(PREFIX);
        }

        @Override
        public String toString() {
            return kind.list + " " + name;
        }
    }

    public Resource {
        content = List.copyOf(content);
    }

    /** Returns its content under the name of its list. */
    public Tree tree() {
        return new Tree(key.kind.list, "", content);
    }

    @Override
    public List<Key> references() {
        return tree().all("mlp-head-end-config", "mep")
            .<Key>map(point -> Id.own(Kind.MPLS_MEG, Long.parseLong(point.value()))).toList();
    }

    @Override
    public String toString() {
        return key + " -> " + content.stream().map(Tree::toString).collect(joining(" "));
    }
}
