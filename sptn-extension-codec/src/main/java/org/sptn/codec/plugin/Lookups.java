package org.sptn.codec.plugin;

import java.util.Optional;
import java.util.function.Supplier;

/** openflowjava's registries can say that they lack something only by throwing. */
final class Lookups {
    private Lookups() {
    }

    static <T> Optional<T> find(Supplier<T> lookup) {
        try {
            return Optional.of(lookup.get());
        } catch (IllegalStateException e) {
            return Optional.empty();
        }
    }
}
