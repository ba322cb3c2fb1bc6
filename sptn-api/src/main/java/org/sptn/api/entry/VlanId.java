package org.sptn.api.entry;

/** An IEEE 802.1Q VLAN id. */
public record VlanId(int value) {
    /** The bit of {@link Field#VLAN_VID} that says that there is a tag. */
    public static final int PRESENT = 0x1000;

    public VlanId {
        Bounds.check("VLAN", value, 1, 4094);
    }

    /** Returns the field of a frame that is tagged with this id. */
    public Oxm tag() {
        return Field.VLAN_VID.is(PRESENT | value);
    }

    @Override
    public String toString() {
        return Integer.toString(value);
    }
}
