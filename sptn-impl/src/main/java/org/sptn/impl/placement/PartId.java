package org.sptn.impl.placement;

/** Names a tunnel or a circuit: the things that own entries on switches. */
public record PartId(Kind kind, int number) {
    /** The kinds of part. */
    public enum Kind {
        TUNNEL, CIRCUIT
    }

    public static PartId tunnel(int number) {
        return new PartId(Kind.TUNNEL, number);
    }

    public static PartId circuit(int number) {
        return new PartId(Kind.CIRCUIT, number);
    }

    /** Does not depend on the identity of the enum constant, so that sets of parts have one order in every run. */
    @Override
    public int hashCode() {
        return 2 * number + kind.ordinal();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PartId part && kind == part.kind && number == part.number;
    }
}
