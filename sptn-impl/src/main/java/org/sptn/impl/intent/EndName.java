package org.sptn.impl.intent;

import java.util.Locale;

/** The two ends of a service. */
public enum EndName {
    A, Z;

    public EndName other() {
        return this == A ? Z : A;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
