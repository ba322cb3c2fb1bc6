package org.sptn.impl.stats;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.impl.state.Counts;

/** Works out rates from two readings. There is none where the counting may have begun again in between. */
record Rates(Counts.Reading now, Optional<Counts.Reading> before) {
    private static final Counts.Traffic IDLE = new Counts.Traffic(Counts.Amount.NONE,
        Optional.of(new Counts.Rate(0, 0)));

    Optional<Counts.Rate> of(Counts.Amount amount, Optional<Counts.Amount> earlier) {
        return before.filter(it -> it.epoch() == now.epoch() && it.at().isBefore(now.at())).flatMap(it -> earlier
            .filter(old -> Long.compareUnsigned(old.packets(), amount.packets()) <= 0
                && Long.compareUnsigned(old.bytes(), amount.bytes()) <= 0).map(old -> {
                    double seconds = Duration.between(it.at(), now.at()).toNanos() / 1e9;
                    return new Counts.Rate(Math.round((amount.packets() - old.packets()) / seconds),
                        Math.round((amount.bytes() - old.bytes()) * (double) Byte.SIZE / seconds));
                }));
    }

    Counts.Tally tally(Counts.Amount[] amounts, Optional<Counts.Tally> earlier) {
        return new Counts.Tally(traffic(Stream.of(amounts).reduce(Counts.Amount.NONE, Counts.Amount::plus),
            earlier.map(Counts.Tally::total)), IntStream.range(0, amounts.length > 1 ? amounts.length : 0)
                .mapToObj(i -> traffic(amounts[i], earlier.map(it -> it.rows().get(i)))).toList());
    }

    private Counts.Traffic traffic(Counts.Amount amount, Optional<Counts.Traffic> earlier) {
        Counts.Traffic traffic = new Counts.Traffic(amount, of(amount, earlier.map(Counts.Traffic::amount)));
        // Most rows of most services are idle.
        return traffic.equals(IDLE) ? IDLE : traffic;
    }
}
