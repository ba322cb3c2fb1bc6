package org.sptn.impl.intent;

import java.util.List;
import java.util.Locale;

/** The drop precedences. The place of each is its value in the pipeline. */
public enum Color {
    GREEN, YELLOW, RED;

    public static final List<Color> ALL = List.of(values());

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
