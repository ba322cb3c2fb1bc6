package org.sptn.emulator.openflow;

/** What a flow is matched against. */
public interface Fields {
    boolean has(Oxm field);

    /** Returns the value of a field that it has. */
    long get(Oxm field);
}
