package org.sptn.impl.intent;

/** The kinds of switch. Each has a profile that compiles for it. */
public enum Family {
    SPTN
}
