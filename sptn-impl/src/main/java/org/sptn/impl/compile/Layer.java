package org.sptn.impl.compile;

import java.util.Locale;

/** What a maintenance end point or a protection group is for. */
public enum Layer {
    SECTION, TUNNEL, PSEUDOWIRE, PROTECTION_PSEUDOWIRE, SERVICE, ACCESS,
    /** The intermediate points of a tunnel or a service. */
    INTERMEDIATE,
    /** A protection group. */
    SELECTOR;

    public static Layer ofPseudowire(boolean second) {
        return second ? PROTECTION_PSEUDOWIRE : PSEUDOWIRE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
