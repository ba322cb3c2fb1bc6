package org.sptn.impl.placement;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Site;

/** A path: one or more links that visit no node twice. */
public record Trail(List<Leg> legs) {
    public Trail {
        legs = List.copyOf(legs);
    }

    public List<String> links() {
        return legs.stream().map(Leg::link).toList();
    }

    public List<String> nodes() {
        return Stream.concat(Stream.of(legs.getFirst().from()), legs.stream().map(Leg::to)).map(Site::node).toList();
    }

    public List<String> transitNodes() {
        return nodes().subList(1, legs.size());
    }

    public boolean startsAt(String node) {
        return legs.getFirst().from().node().equals(node);
    }

    /** Returns the same path, walked from the given end. */
    public Trail from(String node) {
        return startsAt(node) ? this : new Trail(legs.reversed().stream().map(Leg::reversed).toList());
    }

    public boolean uses(Avoid avoid) {
        return !avoid.links().isEmpty() && !Collections.disjoint(avoid.links(), links())
            || !avoid.nodes().isEmpty() && !Collections.disjoint(avoid.nodes(), transitNodes());
    }
}
