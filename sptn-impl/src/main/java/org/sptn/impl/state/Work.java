package org.sptn.impl.state;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the controller has to do, and how long new services have taken.
 *
 * @param provisioned how many took each of the {@link #BOUNDS}, and last how many took longer
 */
public record Work(long pendingChanges, List<Long> provisioned, Duration provisioning) {
    public static final List<Duration> BOUNDS = Stream.of(100, 250, 500, 1000, 2500, 10_000, 60_000)
        .map(Duration::ofMillis).toList();
}
