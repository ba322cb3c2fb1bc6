package org.sptn.impl.placement;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sptn.api.entry.Label;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Probing;

/**
 * A bidirectional LSP. Its path and labels never change: a service moves by going to another.
 *
 * @param forward the label on each leg in the trail's direction
 * @param backward the label on each leg against it
 * @param suppressedAt the ends that drop what arrives, because it has been found to come from another tunnel
 */
public record Tunnel(int id, Duty duty, Trail trail, List<Label> forward, List<Label> backward,
        Set<String> suppressedAt) {
    /** Who may use a tunnel. The sptn-placement model describes each. */
    public enum Duty { PLAIN, WATCHED, PAIRED }
    public Tunnel {
        forward = List.copyOf(forward);
        backward = List.copyOf(backward);
        suppressedAt = Set.copyOf(suppressedAt);
    }

    public Tunnel suppressed(Set<String> ends) {
        return new Tunnel(id, duty, trail, forward, backward, ends);
    }

    /** Returns how the controller probes it, if its ends have no OAM engine to do that. */
    public Optional<Probing.Rate> probeRate(Network network) {
        Probing probing = network.policies().probing();
        return trail.legs().getFirst().from().family().has(Ability.OAM_ENGINE) ? Optional.empty()
            : Optional.of(duty == Duty.PLAIN ? probing.tunnel() : probing.guarded());
    }

    /** Returns the same tunnel, seen from the given end. */
    public Tunnel from(String node) {
        return trail.startsAt(node) ? this
            : new Tunnel(id, duty, trail.from(node), backward.reversed(), forward.reversed(), suppressedAt);
    }
}
