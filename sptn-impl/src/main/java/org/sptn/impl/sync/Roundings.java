package org.sptn.impl.sync;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Meter;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Item;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.placement.Rounding;

/**
 * What switches make of meters. A switch may round a rate or a burst. What it reports straight after a write is
 * remembered, and counts from then on as what was asked for. No tolerance is needed, so a small edit is never lost.
 */
public final class Roundings {
    /** A switch that is further off than a tenth, and than this, has not rounded but refused. */
    private static final long COARSEST_STEP_KBPS = 64;

    private final Map<Rounding, Policer> known;
    private final Map<Rounding, Optional<Policer>> unstored = new HashMap<>();

    public Roundings(Map<Rounding, Policer> stored) {
        known = new HashMap<>(stored);
    }

    /** Returns what has changed since the last call. Meters that a switch holds exactly are not stored. */
    public Map<Rounding, Optional<Policer>> takeUnstored() {
        Map<Rounding, Optional<Policer>> changes = Map.copyOf(unstored);
        unstored.clear();
        return changes;
    }

    boolean isKnown(DatapathId datapath, Meter asked) {
        return known.containsKey(rounding(datapath, asked));
    }

    /** Remembers what a switch reports for a meter, and tells whether that is close enough. */
    boolean learn(DatapathId datapath, Meter asked, Meter held) {
        Rounding rounding = rounding(datapath, asked);
        Policer wanted = rounding.asked();
        Optional<Policer> close = Policer.of(held).filter(actual -> actual.mode() == wanted.mode()
            && actual.colorAware() == wanted.colorAware() && isClose(wanted.cirKbps(), actual.cirKbps())
            && isClose(wanted.redKbps(), actual.redKbps()));
        close.ifPresent(actual -> known.put(rounding, actual));
        close.filter(actual -> !actual.equals(rounding.asked())).ifPresent(actual -> unstored.put(rounding, close));
        return close.isPresent();
    }

    /** Puts the wanted meter in place of each that is its rounded form, and forgets what no longer applies. */
    List<Entry> normalize(DatapathId datapath, List<Entry> reported, Inventory inventory) {
        Set<Rounding> confirmed = new HashSet<>();
        List<Entry> entries = reported.stream().map(entry -> {
            if (entry instanceof Meter held && inventory.wanted(held.key()).map(Item::entry).orElse(null)
                    instanceof Meter asked) {
                Rounding rounding = rounding(datapath, asked);
                if (Policer.of(held).equals(Optional.of(known.getOrDefault(rounding, rounding.asked())))) {
                    confirmed.add(rounding);
                    return asked;
                }
            }
            return entry;
        }).toList();
        for (Rounding rounding : List.copyOf(known.keySet())) {
            if (rounding.datapath().equals(datapath) && !confirmed.contains(rounding)
                    && !known.remove(rounding).equals(rounding.asked())) {
                unstored.put(rounding, Optional.empty());
            }
        }
        return entries;
    }

    private static Rounding rounding(DatapathId datapath, Meter asked) {
        return new Rounding(datapath, Policer.of(asked).orElseThrow());
    }

    private static boolean isClose(long asked, long held) {
        return Math.abs(asked - held) <= Math.max(COARSEST_STEP_KBPS, asked / 10);
    }
}
