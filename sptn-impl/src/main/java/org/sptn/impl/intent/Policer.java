package org.sptn.impl.intent;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sptn.api.entry.Meter;

/** The rates and bursts of a two-rate marker (RFC 2698). */
public record Policer(long cirKbps, long cbsKbits, long pirKbps, long pbsKbits) {
    /** Enough for a jumbo frame. */
    private static final long MIN_BURST_KBYTES = 16;
    /** Kbit/s divided by this is the kbytes of 10 ms. */
    private static final long TEN_MILLISECONDS = 800;

    /** Fills in what an operator has left out. */
    public static Policer of(long cirKbps, Optional<Long> cbsKbytes, Optional<Long> pirKbps, Optional<Long> pbsKbytes) {
        long pir = pirKbps.orElse(cirKbps);
        long cbs = cbsKbytes.orElse(Math.max(MIN_BURST_KBYTES, cirKbps / TEN_MILLISECONDS));
        long pbs = pbsKbytes.orElse(Math.max(cbs, pir / TEN_MILLISECONDS));
        return new Policer(cirKbps, cbs * Byte.SIZE, pir, pbs * Byte.SIZE);
    }

    /** Returns the parameters of a meter, if it is such a marker. */
    public static Optional<Policer> of(Meter meter) {
        List<Meter.ColorSet> bands = meter.bands().stream().filter(Meter.ColorSet.class::isInstance)
            .map(Meter.ColorSet.class::cast).filter(band -> band.mode() == Meter.Mode.TRTCM && !band.colorAware())
            .sorted(Comparator.comparing(Meter.ColorSet::color)).toList();
        boolean marker = (meter.flags() & Meter.KBPS) != 0 && meter.bands().size() == 2 && bands.size() == 2
            && bands.get(0).color() != bands.get(1).color();
        return marker ? Optional.of(new Policer(bands.get(0).rate(), bands.get(0).burst(), bands.get(1).rate(),
            bands.get(1).burst())) : Optional.empty();
    }
}
