package org.sptn.impl.intent;

import java.util.Map;
import java.util.Optional;
import org.sptn.api.entry.Label;
import org.sptn.api.session.Experimenter;

/** A switch of the network. */
public record Node(Site site, Experimenter experimenter, Capacity capacity, Optional<OfConfig> ofConfig,
        Map<Integer, PortSettings> ports) {
    /** Where the switch serves OF-CONFIG. */
    public record OfConfig(String address, int port, String username) {
    }
    /** What the controller may use on a switch. */
    public record Capacity(int minLabel, int maxLabel, int serviceEnds, long flows, long groups, long meters) {
        public static final Capacity UNLIMITED =
            new Capacity(Label.MIN, Label.MAX, 0xFFFF, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /** Makes one without OF-CONFIG or settings of ports. */
    public Node(Site site, Experimenter experimenter, Capacity capacity) {
        this(site, experimenter, capacity, Optional.empty(), Map.of());
    }

    public String name() {
        return site.node();
    }
}
