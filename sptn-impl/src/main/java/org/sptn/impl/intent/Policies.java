package org.sptn.impl.intent;

import java.time.Duration;
import org.pcollections.TreePMap;

/**
 * The settings that hold for the whole network.
 *
 * @param statistics the time between readings of the counters, or zero for none
 * @param discovery the time between LLDP frames, or zero for none
 * @param audit the time between rounds of audits, or zero for none
 */
public record Policies(TreePMap<String, QosProfile> profiles, Checks checks, Probing probing, Duration statistics,
        Duration discovery, Duration audit, AlarmRules alarms) {
    public static final Policies DEFAULT = new Policies(TreePMap.empty(), Checks.DEFAULT, Probing.DEFAULT,
        Duration.ofSeconds(10), Duration.ofSeconds(10), Duration.ofMinutes(10), AlarmRules.DEFAULT);

    /** The intervals of the continuity checks of links, of plain tunnels, and of those of protected services. */
    public record Checks(Interval link, Interval tunnel, Interval guarded) {
        public static final Checks DEFAULT = new Checks(Interval.MS_100, Interval.MS_100, Interval.MS_3);
    }

    public Policies with(QosProfile profile) {
        return new Policies(profiles.plus(profile.name(), profile), checks, probing, statistics, discovery, audit,
            alarms);
    }
}
