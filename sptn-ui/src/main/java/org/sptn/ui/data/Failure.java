package org.sptn.ui.data;

import org.eclipse.jdt.annotation.Nullable;

/** Says why a request was not met, in words for the user. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        this(message, null);
    }

    Failure(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }
}
