package org.sptn.impl.intent;

import java.util.Locale;

/** In the order of the model's enumeration, which describes each. Those up to OTHER come from switches. */
public enum AlarmType {
    LOSS_OF_CONTINUITY, REMOTE_DEFECT, MISMERGE, UNEXPECTED_MEP, UNEXPECTED_PERIOD, UNEXPECTED_LEVEL, SERVER_FAULT,
    LOCKED, CLIENT_FAULT, OTHER, LINK_DOWN, PORT_DOWN, SESSION_LOST, OF_CONFIG_LOST, SWITCH_FAULT,
    TTSI_MISMATCH, EXCESS, MISCABLED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
