package org.sptn.api.entry;

/** A field with a value, of which the bits in the mask count. */
public record Oxm(Field field, long value, long mask) {
    public Oxm {
        if ((value & ~field.allBits()) != 0 || (mask & ~field.allBits()) != 0) {
            throw new IllegalArgumentException(field + " has " + field.bits() + " bits, too few for 0x"
                + Long.toHexString((value & ~field.allBits()) != 0 ? value : mask));
        }
        if (mask != field.allBits() && !field.maskable()) {
            throw new IllegalArgumentException(field + " cannot be masked");
        }
        value &= mask;
    }

    public boolean masked() {
        return mask != field.allBits();
    }

    @Override
    public String toString() {
        if (field == Field.VLAN_VID && !masked() && (value == 0 || value >= VlanId.PRESENT)) {
            return "vlan=" + (value == 0 ? "none" : value - VlanId.PRESENT);
        }
        return field + "=" + field.format(value) + (masked() ? "/0x" + Long.toHexString(mask) : "");
    }
}
