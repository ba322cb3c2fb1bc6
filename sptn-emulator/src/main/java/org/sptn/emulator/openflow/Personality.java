package org.sptn.emulator.openflow;

/** Which agent a switch has, and the experimenter id under which it takes the extensions. */
public record Personality(Kind kind, int experimenter) {
    /** The agents. That of OF-DPA 2.0.4 reads 8 bits of a remark action's index. */
    public enum Kind {
        SPTN, OFDPA, OFDPA_2_0_4
    }

    public boolean isSptn() {
        return kind == Kind.SPTN;
    }
}
