package org.sptn.impl.sync;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sptn.api.entry.Key;

/**
 * Holds back the confirmation of a switch's maintenance points. Two end points never start in the same instant, so the
 * first hears nothing for a moment. One counts only when the status has been read after that has passed.
 */
final class WarmUp {
    private static final Duration TIME = Duration.ofMillis(100);
    /**
     * For how many rounds a new end point goes on warming up while it or its peer has an alarm that a first check may
     * clear. That is a second, but a pause of the switch or the controller does not use it up.
     */
    private static final int GRACE = 10;

    private final Scheduler scheduler;
    private final Runnable readStatus;
    private final Predicate<Key> alarmed;
    private final Consumer<Key> confirm;
    /** Each resource that is warming up, with the round of its last change. */
    private final Map<Key, Round> rounds = new HashMap<>();
    private final Map<Key, Integer> graceLeft = new HashMap<>();
    /** The rounds whose time has passed since the last reading began. */
    private final Set<Round> passed = new HashSet<>();

    /** The resources that were changed together, and share a timer. */
    final class Round {
        private Round() {
            scheduler.after(TIME, () -> {
                passed.add(this);
                readStatus.run();
            });
        }

        void add(Key key, boolean isNew) {
            rounds.put(key, this);
            if (isNew) {
                graceLeft.put(key, GRACE);
            }
        }
    }

    WarmUp(Scheduler scheduler, Runnable readStatus, Predicate<Key> alarmed, Consumer<Key> confirm) {
        this.scheduler = scheduler;
        this.readStatus = readStatus;
        this.alarmed = alarmed;
        this.confirm = confirm;
    }

    /** Starts a round, at whose end the status is read. */
    Round start() {
        return new Round();
    }

    void remove(Key key) {
        rounds.remove(key);
        graceLeft.remove(key);
    }

    void clear() {
        rounds.clear();
        graceLeft.clear();
        passed.clear();
    }

    /** Notes that a reading of the status begins, and returns what to run once it has been taken in. */
    Runnable reading() {
        Set<Round> covered = Set.copyOf(passed);
        passed.clear();
        return () -> judge(rounds.keySet().stream().filter(key -> covered.contains(rounds.get(key))).toList());
    }

    private void judge(List<Key> keys) {
        for (Key key : keys) {
            if (graceLeft.merge(key, -1, Integer::sum) <= 0 || !alarmed.test(key)) {
                remove(key);
                confirm.accept(key);
            }
        }
        if (keys.stream().anyMatch(rounds::containsKey)) {
            Round next = start();
            keys.forEach(key -> rounds.replace(key, next));
        }
    }
}
