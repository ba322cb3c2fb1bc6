package org.sptn.impl.oam;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.session.ConfigSession;
import org.sptn.impl.compile.Layer;
import org.sptn.impl.compile.Point;
import org.sptn.impl.compile.Program;
import org.sptn.impl.intent.AlarmRules;
import org.sptn.impl.intent.AlarmType;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.sync.ConfigKeeper;
import org.sptn.impl.sync.Keeper;
import org.sptn.impl.sync.Sync;

/** Reads the alarms and the protection states of the switches in terms of parts. It serves one moment. */
public final class Lookout {
    private final Sync sync;
    private final AlarmRules rules;
    private final Map<PartId, List<Point>> points = new HashMap<>();

    public Lookout(Sync sync, AlarmRules rules) {
        this.sync = sync;
        this.rules = rules;
    }

    /** Returns the points of a part that the switches are being given. */
    public List<Point> points(PartId part) {
        return points.computeIfAbsent(part, any -> sync.program(part).filter(Program::wanted).map(Program::points)
            .orElse(List.of()));
    }

    public Optional<Point> point(PartId part, Layer layer, Site site) {
        return points(part).stream().filter(point -> point.layer() == layer && point.datapath().equals(site.datapath()))
            .findAny();
    }

    /** Returns the defects of a layer of a part that count, those found at first hand first. */
    public List<Defect> defects(PartId part, Layer layer) {
        List<Defect> found = points(part).stream().filter(point -> point.layer() == layer)
            .flatMap(point -> sync.config(point.datapath()).filter(Keeper::isKnown).stream()
                .flatMap(keeper -> defects(keeper, point)))
            .sorted(Comparator.comparing(Defect::vagueness)).toList();
        return found.isEmpty() || isBelieved(part, layer) ? found : List.of();
    }

    /**
     * Returns what a switch last reported of a point. When an interval is changed, one end hears the other's new one
     * first, so an unexpected period counts only once it has cost the continuity.
     */
    public Stream<Defect> defects(ConfigKeeper keeper, Point point) {
        List<Defect> all = keeper.alarms().getOrDefault(point.resource().key().name(), Map.of()).values().stream()
            .map(alarm -> new Defect(point, keeper.node().name(), rules.typeOf(alarm.code()), alarm)).toList();
        return all.stream().filter(defect -> defect.type() != AlarmType.UNEXPECTED_PERIOD
            || all.stream().anyMatch(other -> other.type() == AlarmType.LOSS_OF_CONTINUITY));
    }

    /**
     * Tells whether a defect means a fault. It does not while an end point is being made or changed, nor on a path that
     * has never been whole.
     */
    public boolean isBelieved(PartId part, Layer layer) {
        return points(part).stream().filter(point -> point.layer() == layer).allMatch(point -> sync.config(
            point.datapath()).filter(keeper -> !keeper.isSettled(point.resource().key())
                && (keeper.isKnown() || keeper.epoch() > 0 && !keeper.held(point.resource().key()))).isEmpty())
            && (sync.program(part).filter(Program::guarded).isEmpty() || sync.obstacle(part, false).isEmpty());
    }

    /** Returns what a part's protection group does at one end, if that is known. */
    public Optional<ConfigSession.Selector> selector(PartId part, Site site) {
        return point(part, Layer.SELECTOR, site).flatMap(point -> sync.config(site.datapath())
            .flatMap(keeper -> keeper.selector(point.resource().key())));
    }
}
