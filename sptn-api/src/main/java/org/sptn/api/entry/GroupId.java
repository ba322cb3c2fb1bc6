package org.sptn.api.entry;

import java.util.HexFormat;

/** The id of a group. */
public record GroupId(long value) implements Key {
    public GroupId {
        Bounds.check("group id", value, 0, Bounds.UINT32);
    }

    @Override
    public String toString() {
        return "group 0x" + HexFormat.of().toHexDigits((int) value);
    }
}
