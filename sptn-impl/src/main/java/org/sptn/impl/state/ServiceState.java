package org.sptn.impl.state;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sptn.api.session.ConfigSession;
import org.sptn.impl.intent.Protection;

/**
 * What is true of a service. The sptn-service model describes each status.
 *
 * @param groups what the ends report of each level at which they switch
 * @param availability that of the working path and of the protection path, if the controller watches them
 */
public record ServiceState(Status status, Optional<String> reason, Placement placement,
        Map<Protection.Level, GroupState> groups, List<Availability> availability) {
    /** In the order of the model's enumeration. */
    public enum Status { PENDING, UP, DEGRADED, DOWN, FAILED }

    /** In the order of the model's enumeration. */
    public enum Path { WORKING, PROTECTION, BACKUP }

    /** A protection group, as end a reports it or, while that cannot be reached, end z. */
    public record GroupState(ConfigSession.Selector selector, Optional<Protection.Command> command) {
    }

    public ServiceState {
        groups = Map.copyOf(groups);
    }

    /**
     * Tells whether it differs from an earlier state only in its status, reason, active path and groups, and has all of
     * those that the earlier one had. Those can then be laid over the earlier one.
     */
    public boolean overlays(ServiceState earlier) {
        return placement.equals(earlier.placement) && availability.equals(earlier.availability)
            && (reason.isPresent() || earlier.reason.isEmpty())
            && (activePath().isPresent() || earlier.activePath().isEmpty())
            && earlier.groups.entrySet().stream().allMatch(group -> groups.containsKey(group.getKey())
                && groups.get(group.getKey()).command.equals(group.getValue().command));
    }

    /** Returns whether the frames are on the protection side of a level, if it has one and that is known. */
    public Optional<Boolean> isOnProtection(Protection.Level level) {
        return Optional.ofNullable(groups.get(level)).map(group -> group.selector.onProtection())
            .or(() -> placement.onProtection().filter(any -> level == Protection.Level.LSP));
    }

    /** Returns the path on which a protected service sends, if that is known. */
    public Optional<Path> activePath() {
        Optional<Boolean> second = isOnProtection(Protection.Level.PW);
        if (placement.backup().isPresent() && !second.equals(Optional.of(false))) {
            return second.map(any -> Path.BACKUP);
        }
        return isOnProtection(Protection.Level.LSP).or(() -> second.filter(any -> placement.backup().isEmpty()))
            .map(on -> on ? Path.PROTECTION : Path.WORKING);
    }
}
