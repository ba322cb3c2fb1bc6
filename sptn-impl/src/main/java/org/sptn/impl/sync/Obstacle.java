package org.sptn.impl.sync;

/** What keeps a part from being confirmed. */
public record Obstacle(Kind kind, String node, String reason) {
    /** From the mildest to the gravest. */
    public enum Kind {
        /** It will pass by itself, or when a switch returns. */
        WAITING,
        /** It waits for the removal of another part's entry, which is not going ahead. */
        OBSTRUCTED,
        /** A read found the switch changed behind the controller's back, and no repair has been asked for. */
        DRIFTED,
        /** The switch has refused an entry. */
        REFUSED
    }

    public boolean isFault() {
        return kind == Kind.DRIFTED || kind == Kind.REFUSED;
    }
}
