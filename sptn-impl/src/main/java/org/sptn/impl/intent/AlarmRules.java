package org.sptn.impl.intent;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What governs the alarm list. The sptn-alarm model describes each part. */
public record AlarmRules(int maxCleared, List<Mask> masks, Map<Long, AlarmType> codes) {
    public static final AlarmRules DEFAULT = new AlarmRules(1000, List.of(), Map.of());

    /** Picks alarms. What is absent matches any. */
    public record Mask(Optional<String> resource, Optional<AlarmType> type) {
        public boolean matches(String otherResource, AlarmType otherType) {
            return resource.orElse(otherResource).equals(otherResource) && type.orElse(otherType) == otherType;
        }
    }

    public AlarmType typeOf(long code) {
        return codes.getOrDefault(code, code >= 1 && code <= AlarmType.OTHER.ordinal()
            ? AlarmType.values()[(int) code - 1] : AlarmType.OTHER);
    }

    public boolean hides(String resource, AlarmType type) {
        return masks.stream().anyMatch(mask -> mask.matches(resource, type));
    }
}
