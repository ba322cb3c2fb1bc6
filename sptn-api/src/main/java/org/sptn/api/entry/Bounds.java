package org.sptn.api.entry;

/** The range check behind the types that cannot hold a bad value. */
final class Bounds {
    static final long UINT32 = 0xFFFF_FFFFL;

    private Bounds() {
    }

    static void check(String what, long value, long min, long max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " " + value + " is not in " + min + ".." + max);
        }
    }
}
