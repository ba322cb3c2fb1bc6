package org.sptn.impl.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.state.Work;
import org.sptn.impl.sync.Scheduler;

/** Times each new service from its commit until it carries frames. */
final class Stopwatch {
    private final Scheduler scheduler;
    private final Map<String, Instant> running = new HashMap<>();
    private final long[] counts = new long[Work.BOUNDS.size() + 1];
    private Duration total = Duration.ZERO;

    Stopwatch(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    void start(String service) {
        running.put(service, scheduler.now());
    }

    /** Takes the state of a service, which is absent once it has been deleted. */
    void note(String service, Optional<ServiceState> state) {
        if (state.isEmpty()) {
            running.remove(service);
        } else if (state.get().status() == ServiceState.Status.UP
                || state.get().status() == ServiceState.Status.DEGRADED) {
            Optional.ofNullable(running.remove(service)).map(start -> Duration.between(start, scheduler.now()))
                .filter(time -> !time.isNegative()).ifPresent(time -> {
                    counts[(int) Work.BOUNDS.stream().filter(bound -> bound.compareTo(time) < 0).count()]++;
                    total = total.plus(time);
                });
        }
    }

    Work read(long pendingChanges) {
        return new Work(pendingChanges, Arrays.stream(counts).boxed().toList(), total);
    }
}
