package org.sptn.impl.intent;

import java.util.Map;
import java.util.Optional;

/** The OAM that a service asks for beyond the default. The sptn-service model describes each part. */
public record Oam(Optional<Interval> pseudowire, Optional<UpMeps> service, Map<EndName, Access> access,
        Optional<Performance> performance) {
    public static final Oam DEFAULT = new Oam(Optional.empty(), Optional.empty(), Map.of(), Optional.empty());

    /** Y.1731 from one customer port to the other. */
    public record UpMeps(int level, Interval interval, Optional<Integer> mipLevel) {
    }

    /** Y.1731 between an end and the customer's equipment. */
    public record Access(int level, Interval interval, String megName, int mepId, int customerMepId) {
    }

    /** Proactive measurement of loss and delay. */
    public record Performance(Optional<TrafficClass> trafficClass) {
    }

    /** Tells whether an end has an Ethernet maintenance point. */
    public boolean isAt(EndName end) {
        return service.isPresent() || access.containsKey(end);
    }
}
