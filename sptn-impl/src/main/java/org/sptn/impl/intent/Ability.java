package org.sptn.impl.intent;

import java.util.Optional;

/** What only some families of switches can do. Each is worded to follow "cannot". */
public enum Ability {
    OF_CONFIG("be configured over OF-CONFIG"),
    /** Without it the controller watches the tunnels, and a pseudowire has no control word. */
    OAM_ENGINE("run OAM of its own"),
    LOSS_MEASUREMENT("measure loss"),
    LOCK("lock a service"),
    QUEUES("take settings of queues or scheduling"),
    EGRESS_MARKING("remark frames or change their tag type as they leave"),
    COLORS("act on colours"),
    RULES("classify by rules"),
    UNPOLICED_CLASS("give a fixed class to a service without a bandwidth"),
    DOUBLE_TAG("have an end with two tags"),
    NARROW_INDEX("have narrow-remark-index");

    private final String deed;

    Ability(String deed) {
        this.deed = deed;
    }

    /** Says why a node cannot do it, unless it can. */
    public Optional<String> lackIn(Site site) {
        return site.family().has(this) ? Optional.empty()
            : Optional.of("node " + site.node() + " has profile " + site.family() + ", which cannot " + deed);
    }
}
