package org.sptn.api.session;

/** The OpenFlow id of a switch: 64 bits without a sign. */
public record DatapathId(long value) implements Comparable<DatapathId> {
    @Override
    public int compareTo(DatapathId other) {
        return Long.compareUnsigned(value, other.value);
    }

    @Override
    public String toString() {
        return Long.toUnsignedString(value);
    }
}
