package org.sptn.impl.placement;

import java.util.List;
import org.sptn.api.entry.Label;

/**
 * A bidirectional LSP. It never changes: a service moves by going to another.
 *
 * @param forward the label on each leg in the trail's direction
 * @param backward the label on each leg against it
 */
public record Tunnel(int id, Duty duty, Trail trail, List<Label> forward, List<Label> backward) {
    /** Who may use a tunnel. The sptn-placement model describes each. */
    public enum Duty { PLAIN, WATCHED, PAIRED }
    public Tunnel {
        forward = List.copyOf(forward);
        backward = List.copyOf(backward);
    }

    /** Returns the same tunnel, seen from the given end. */
    public Tunnel from(String node) {
        return trail.startsAt(node) ? this
            : new Tunnel(id, duty, trail.from(node), backward.reversed(), forward.reversed());
    }
}
