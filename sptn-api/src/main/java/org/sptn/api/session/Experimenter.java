package org.sptn.api.session;

import java.util.HexFormat;

/**
 * How a switch takes the extensions.
 *
 * @param id the experimenter id: 32 bits without a sign
 */
public record Experimenter(int id, Dialect dialect) {
    /** The id that TS-029 assigns. */
    public static final Experimenter SPTN = new Experimenter(0xFF00_000A);
    public static final Experimenter OFDPA = new Experimenter(0x1018, Dialect.OFDPA);

    /** The layouts that a switch expects. */
    public enum Dialect {
        SPTN,
        /** A query of the VPN remark table, and its reply, have no colour. */
        OFDPA,
        /** The same, and the index of a remark action has 8 bits. */
        OFDPA_2_0_4
    }

    /** Makes one with the layouts of TS-029. */
    public Experimenter(int id) {
        this(id, Dialect.SPTN);
    }

    @Override
    public String toString() {
        return "0x" + HexFormat.of().toHexDigits(id);
    }
}
