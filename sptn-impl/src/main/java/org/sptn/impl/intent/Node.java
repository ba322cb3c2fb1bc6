package org.sptn.impl.intent;

import org.sptn.api.entry.Label;
import org.sptn.api.session.Experimenter;

/** A switch of the network. */
public record Node(Site site, Experimenter experimenter, Capacity capacity) {
    /** What the controller may use on a switch. */
    public record Capacity(int minLabel, int maxLabel, int serviceEnds, long flows, long groups, long meters) {
        public static final Capacity UNLIMITED =
            new Capacity(Label.MIN, Label.MAX, 0xFFFF, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    public String name() {
        return site.node();
    }
}
