package org.sptn.api.entry;

/** An MPLS label that is not reserved (RFC 3032). */
public record Label(int value) {
    public static final int MIN = 16;
    public static final int MAX = 0xF_FFFF;

    public Label {
        Bounds.check("label", value, MIN, MAX);
    }

    @Override
    public String toString() {
        return Integer.toString(value);
    }
}
