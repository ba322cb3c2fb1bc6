package org.sptn.impl.intent;

import static java.util.stream.Collectors.joining;

import java.util.Collection;

/** Says why a request cannot be met. Its message names the cause and the other party. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The kinds of cause. */
    public enum Kind {
        /** It is wrong in itself, or names what does not exist. */
        INVALID,
        /** Something else has what it needs. */
        IN_USE,
        /** The network has no room for it. */
        EXHAUSTED
    }

    private final Kind kind;

    public Refusal(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** Lists a few names for a message, in order. */
    public static String some(Collection<String> names) {
        return names.stream().sorted().limit(3).collect(joining(", "))
            + (names.size() > 3 ? " and " + (names.size() - 3) + " more" : "");
    }
}
