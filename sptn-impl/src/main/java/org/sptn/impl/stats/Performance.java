package org.sptn.impl.stats;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.entry.Tree;
import org.sptn.impl.state.Counts;

/** The bins of proactive measurement. A switch has only the current two, so the past ones are kept here. */
final class Performance {
    /** Selects the measurements that run. */
    static final Tree SELECTION = Tree.of("Local_MEP", Tree.of("Proactive_LM", Tree.leaf("enable", true)),
        Tree.of("Proactive_DM", Tree.leaf("enable", true)));

    private static final List<Duration> LENGTHS = List.of(Duration.ofMinutes(15), Duration.ofDays(1));
    private static final List<Integer> PAST_BINS = List.of(32, 2);

    private Performance() {
    }

    /** Returns the bins with what an end point reports, unless one began while the request was under way. */
    static List<Counts.Bin> with(List<Counts.Bin> bins, Tree meg, Instant asked, Instant answered) {
        if (!start(asked, 0).equals(start(answered, 0))) {
            return bins;
        }
        List<Tree> losses = meg.all("Local_MEP", "Proactive_LM", "pro-lm-pm-15min-24hr").toList();
        List<Tree> delays = meg.all("Local_MEP", "Proactive_DM", "pro-dm-pm-15min-24hr").toList();
        return Stream.of(0, 1).flatMap(which -> {
            Instant start = start(answered, which);
            return Stream.concat(Stream.of(new Counts.Bin(which == 1, start, answered,
                spread(losses, which, "F_FLR"), spread(losses, which, "N_FLR"), spread(delays, which, "B_FD"))),
                bins.stream().filter(bin -> bin.day() == (which == 1) && bin.start().isBefore(start))
                .limit(PAST_BINS.get(which)));
        }).toList();
    }

    private static Instant start(Instant time, int which) {
        long length = LENGTHS.get(which).toSeconds();
        return Instant.ofEpochSecond(time.getEpochSecond() / length * length);
    }

    private static Optional<Counts.Spread> spread(List<Tree> bins, int which, String suffix) {
        return bins.stream().skip(which).findFirst().flatMap(bin -> bin.number("m" + suffix).flatMap(min -> bin.number(
            "a" + suffix).flatMap(mean -> bin.number("x" + suffix).map(max -> new Counts.Spread(min, mean, max)))));
    }
}
