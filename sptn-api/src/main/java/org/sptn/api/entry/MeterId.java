package org.sptn.api.entry;

/** The id of a meter. */
public record MeterId(long value) implements Key {
    public MeterId {
        Bounds.check("meter id", value, 0, Bounds.UINT32);
    }

    @Override
    public String toString() {
        return "meter 0x" + Long.toHexString(value);
    }
}
