package org.sptn.impl.engine;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.sync.Roundings;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/**
 * Stores placements, and only then lets the switches have them. So whatever a switch holds after a crash is in the
 * store, and no label that is on a switch can be assigned again.
 */
final class Journal {
    private final Outputs outputs;
    private final Roundings roundings;
    private final Sync sync;
    private final Writer writer;
    private final Runnable wake;
    private Plan stored;
    private Set<PartId> beingStored = Set.of();

    Journal(Plan stored, Outputs outputs, Roundings roundings, Sync sync, Scheduler scheduler, Runnable wake) {
        this.stored = stored;
        this.outputs = outputs;
        this.roundings = roundings;
        this.sync = sync;
        this.wake = wake;
        writer = new Writer(scheduler, "the placements");
    }

    /** Tells whether the switches are being given the entries that a plan has for a part. */
    boolean isApplied(Plan plan, PartId part) {
        return stored.entries(part).equals(plan.entries(part));
    }

    /** Tells whether a form of the part is on its way to the switches. */
    boolean isStoring(PartId part) {
        return beingStored.contains(part);
    }

    /** Returns how many parts of a plan are on their way to the store, and so not yet to the switches. */
    int backlog(Plan plan) {
        return beingStored.size() + plan.touched().size();
    }

    /** Starts to store what the plan has touched, unless a write is under way. Returns the plan to go on with. */
    Plan flush(Plan plan) {
        if (writer.isBusy()) {
            return plan;
        }
        Stored change = new Stored(changed(plan, PartId.Kind.TUNNEL, Plan::tunnels),
            changed(plan, PartId.Kind.PAIR, Plan::pairs), changed(plan, PartId.Kind.CIRCUIT, Plan::circuits),
            plan.touched().stream().filter(part -> plan.ports().contains(part) != stored.ports().contains(part))
                .collect(Collectors.toMap(part -> part, plan.ports()::contains)), roundings.takeUnstored());
        if (change.isEmpty()) {
            apply(plan);
        } else {
            beingStored = plan.touched();
            writer.write(() -> outputs.store(change), () -> {
                beingStored = Set.of();
                apply(plan);
                wake.run();
            });
        }
        return plan.untouched();
    }

    private <T> Map<Integer, Optional<T>> changed(Plan plan, PartId.Kind kind, Function<Plan, Map<Integer, T>> all) {
        return plan.touched().stream().filter(part -> part.kind() == kind).map(PartId::number)
            .filter(id -> !Objects.equals(all.apply(plan).get(id), all.apply(stored).get(id)))
            .collect(Collectors.toMap(id -> id, id -> Optional.ofNullable(all.apply(plan).get(id))));
    }

    private void apply(Plan plan) {
        boolean reconfigured = plan.network() != stored.network();
        stored = plan;
        if (reconfigured) {
            sync.configure(plan.network().nodes().values());
        }
        for (PartId part : plan.touched()) {
            sync.put(part, plan.program(part));
        }
    }
}
