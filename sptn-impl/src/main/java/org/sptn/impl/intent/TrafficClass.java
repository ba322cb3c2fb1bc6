package org.sptn.impl.intent;

import java.util.List;
import java.util.Locale;

/** The classes of TS-029 section 4.1. The place of each is its MPLS TC and its queue. */
public enum TrafficClass {
    BE, AF1, AF2, AF3, AF4, EF, CS6, CS7;

    public static final List<TrafficClass> ALL = List.of(values());

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
