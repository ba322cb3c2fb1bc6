package org.sptn.impl.placement;

import java.util.Optional;
import org.sptn.impl.intent.Protection;

/**
 * Two tunnels of its own, between which their ends switch. The protocol of a protection runs on its second tunnel, so
 * that one can serve no other.
 *
 * @param nearGuard what the group and its liveness ports are numbered from at the start of the tunnels
 * @param farGuard the same at their end
 */
public record Pair(int id, int working, int protection, int nearGuard, int farGuard, Protection.Switchover switchover,
        Optional<Protection.Command> command) {
    public Pair commanded(Optional<Protection.Command> next) {
        return new Pair(id, working, protection, nearGuard, farGuard, switchover, next);
    }
}
