package org.sptn.impl.engine;

import java.util.Optional;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.sync.Scheduler;

/** What the controller remembers of its attempts for one service. None of it is stored. */
final class Trouble {
    /** The nodes and links at which this round of attempts has failed. */
    Avoid suspects = Avoid.NOTHING;
    /** The last refusal by a switch. */
    Optional<String> refusal = Optional.empty();
    /** Why the service cannot be given what it needs now. */
    Optional<String> unmet = Optional.empty();
    /** How many rounds have failed in a row. */
    int failures;
    /** While present, the service waits for its next round. */
    Optional<Runnable> cancelRetry = Optional.empty();
    /** While present, both ends have moved and frames are leaving the old route. */
    Optional<Runnable> cancelLinger = Optional.empty();
    /** The circuit, as it was when the frames had left its old route. */
    Optional<Circuit> drained = Optional.empty();

    /** While present, an end is on a lost path, and has a moment to say that it has left. */
    Optional<Runnable> cancelPatience = Optional.empty();
    /** Whether that moment has passed. */
    boolean overdue;

    boolean isResting() {
        return cancelRetry.isPresent();
    }

    void cancelTimers() {
        cancelRetry.ifPresent(Runnable::run);
        cancelLinger.ifPresent(Runnable::run);
        cancelPatience.ifPresent(Runnable::run);
    }

    boolean isEmpty() {
        return refusal.isEmpty() && unmet.isEmpty() && cancelRetry.isEmpty() && cancelLinger.isEmpty()
            && cancelPatience.isEmpty();
    }

    /** Says what has gone wrong, and what happens next. */
    Optional<String> describe() {
        if (isResting()) {
            return refusal.map(why -> why + "; undone, and tried again after "
                + Scheduler.backOff(failures).toSeconds() + " s");
        }
        return unmet.or(() -> refusal.map(why -> "took another path, as " + why));
    }
}
