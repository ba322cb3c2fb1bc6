package org.sptn.impl.intent;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sptn.api.entry.Meter;

/**
 * The parameters of a three-colour marker.
 *
 * @param redKbps the rate of its red band: the peak rate of RFC 2698, the excess rate of RFC 4115, and for RFC 2697 the
 *     committed rate again
 * @param redKbits the peak or the excess burst
 */
public record Policer(Meter.Mode mode, boolean colorAware, long cirKbps, long cbsKbits, long redKbps, long redKbits) {
    /** Enough for a jumbo frame. */
    private static final long MIN_BURST_KBYTES = 16;
    /** Kbit/s divided by this is the kbytes of 10 ms. */
    private static final long TEN_MILLISECONDS = 800;

    /** Fills in what an operator has left out. */
    public static Policer of(Meter.Mode mode, boolean colorAware, long cirKbps, Optional<Long> cbsKbytes,
            Optional<Long> redKbps, Optional<Long> redKbytes) {
        long red = redKbps.orElse(mode == Meter.Mode.RFC4115 ? 0 : cirKbps);
        long cbs = cbsKbytes.orElse(Math.max(MIN_BURST_KBYTES, cirKbps / TEN_MILLISECONDS));
        long second = redKbytes.orElse(Math.max(cbs, mode == Meter.Mode.SRTCM ? 0 : red / TEN_MILLISECONDS));
        return new Policer(mode, colorAware, cirKbps, cbs * Byte.SIZE, red, second * Byte.SIZE);
    }

    /** Returns the parameters of a meter, if it is such a marker. One that only drops has the same rate twice. */
    public static Optional<Policer> of(Meter meter) {
        if ((meter.flags() & Meter.KBPS) != 0 && meter.bands().size() == 1
                && meter.bands().getFirst() instanceof Meter.Drop drop) {
            return Optional.of(new Policer(Meter.Mode.TRTCM, false, drop.rate(), drop.burst(), drop.rate(),
                drop.burst()));
        }
        List<Meter.ColorSet> bands = meter.bands().stream().filter(Meter.ColorSet.class::isInstance)
            .map(Meter.ColorSet.class::cast).sorted(Comparator.comparing(Meter.ColorSet::color)).toList();
        if ((meter.flags() & Meter.KBPS) == 0 || meter.bands().size() != 2 || bands.size() != 2) {
            return Optional.empty();
        }
        Meter.ColorSet yellow = bands.getFirst();
        return Optional.of(new Policer(yellow.mode(), yellow.colorAware(), yellow.rate(), yellow.burst(),
            bands.getLast().rate(), bands.getLast().burst())).filter(policer -> policer.bands().equals(bands));
    }

    /** Returns its yellow band and its red one. */
    public List<Meter.Band> bands() {
        return List.of(new Meter.ColorSet(cirKbps, cbsKbits, mode, colorAware, Color.YELLOW.ordinal()),
            new Meter.ColorSet(redKbps, redKbits, mode, colorAware, Color.RED.ordinal()));
    }

    /** Returns the one band that lets through as much as is not red. */
    public Meter.Band dropBand() {
        return mode == Meter.Mode.TRTCM ? new Meter.Drop(redKbps, redKbits) : new Meter.Drop(
            Math.min(0xFFFF_FFFFL, cirKbps + (mode == Meter.Mode.RFC4115 ? redKbps : 0)), cbsKbits + redKbits);
    }

    /** Says what is wrong with it, if anything is. */
    public Optional<String> fault() {
        if (mode == Meter.Mode.TRTCM && redKbps < cirKbps) {
            return Optional.of("pir-kbps " + redKbps + " is below cir-kbps " + cirKbps);
        }
        return Optional.of(switch (mode) {
            case TRTCM -> "with cir-kbps 0 it needs a pir-kbps, or no frame would pass";
            case RFC4115 -> "with cir-kbps 0 it needs an eir-kbps, or no frame would pass";
            case SRTCM -> "with cir-kbps 0 and one rate, no frame would pass";
        }).filter(any -> cirKbps + redKbps == 0);
    }
}
