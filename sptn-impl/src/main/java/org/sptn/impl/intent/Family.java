package org.sptn.impl.intent;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.sptn.api.session.Experimenter;

/** The kinds of switch, in the order of the model's enumeration. Each has a profile that compiles for it. */
public enum Family {
    SPTN(EnumSet.complementOf(EnumSet.of(Ability.DOUBLE_TAG, Ability.NARROW_INDEX))),
    OFDPA(EnumSet.of(Ability.OF_CONFIG, Ability.OAM_ENGINE, Ability.EGRESS_MARKING, Ability.COLORS, Ability.DOUBLE_TAG,
        Ability.NARROW_INDEX)),
    OVS(EnumSet.of(Ability.RULES, Ability.UNPOLICED_CLASS));

    private final Set<Ability> abilities;

    Family(Set<Ability> abilities) {
        this.abilities = abilities;
    }

    public boolean has(Ability ability) {
        return abilities.contains(ability);
    }

    /** Returns how its switches take the extensions, unless a node says otherwise. */
    public Experimenter experimenter() {
        return this == OFDPA ? Experimenter.OFDPA : Experimenter.SPTN;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
