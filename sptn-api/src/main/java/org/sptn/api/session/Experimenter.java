package org.sptn.api.session;

import java.util.HexFormat;

/** The experimenter id under which a switch takes the extensions of TS-029: 32 bits without a sign. */
public record Experimenter(int id) {
    /** The id that TS-029 assigns. */
    public static final Experimenter SPTN = new Experimenter(0xFF00_000A);

    @Override
    public String toString() {
        return "0x" + HexFormat.of().toHexDigits(id);
    }
}
