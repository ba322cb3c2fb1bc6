package org.sptn.impl.sync;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.sptn.impl.compile.Item;
import org.sptn.impl.compile.Layer;
import org.sptn.impl.compile.Program;
import org.sptn.impl.placement.PartId;

/**
 * The order of changes across switches and protocols. Nothing that it looks at changes while the keepers choose their
 * stages, so each answer is worked out once for all of them.
 */
final class Gates {
    private static final Set<Item.Role> ALL = EnumSet.allOf(Item.Role.class);
    private static final Set<Item.Role> BODY = Set.of(Item.Role.BODY);
    private static final Set<Item.Role> MONITORS = Set.of(Item.Role.MONITOR);

    private final Sync sync;
    private final Map<List<?>, Boolean> answers = new HashMap<>();

    Gates(Sync sync) {
        this.sync = sync;
    }

    /** Tells whether a part's entries of a role may go in. */
    boolean isOpen(PartId part, Item.Role role) {
        Program program = sync.program(part).orElseThrow();
        return switch (role) {
            case BODY, ABSENT -> true;
            case HEAD, INGRESS -> !program.guarded() || isPathReady(program);
            case MONITOR -> mayWatch(program);
            case SELECTOR -> mayWatch(program) && isDone(part, ConfigKeeper.class, MONITORS);
        };
    }

    /** A path through a switch that cannot be reached does not hold the others up: its OAM will find it broken. */
    private boolean isPathReady(Program program) {
        return remember(List.of(program.part(), "path"), () ->
            program.needs().stream().allMatch(need -> isConfirmed(need, need.kind() == PartId.Kind.PAIR))
                && program.paths().stream().allMatch(path -> isDone(path, OpenFlowKeeper.class, ALL))
                && (program.paths().isEmpty() || program.paths().stream().anyMatch(path -> isConfirmed(path, false)))
                && sync.keepers(program).allMatch(keeper -> keeper instanceof ConfigKeeper
                    || keeper.isKnown() && keeper.inventory.isSettled(program.part(), BODY)));
    }

    /**
     * An end point whose peer is absent and cannot be made would only raise a fault, and tell the layers above of it.
     */
    private boolean mayWatch(Program program) {
        return isDone(program.part(), OpenFlowKeeper.class, ALL)
            && program.paths().stream().allMatch(path -> isDone(path, Keeper.class, ALL))
            && remember(List.of(program.part(), "peers"),
                () -> program.points().stream().allMatch(point -> point.layer() == Layer.INTERMEDIATE
                    || sync.config(point.datapath())
                    .filter(keeper -> keeper.isKnown() || keeper.held(point.resource().key())).isPresent()));
    }

    private boolean isConfirmed(PartId part, boolean withOam) {
        return remember(List.of(part, "confirmed"), () -> sync.obstacle(part, withOam).isEmpty());
    }

    /** Tells whether a part's entries of some roles are on every switch that a kind of keeper can reach. */
    private boolean isDone(PartId part, Class<?> kind, Set<Item.Role> roles) {
        return remember(List.of(part, kind), () -> sync.program(part).filter(program -> program.wanted()
            && sync.keepers(program).filter(kind::isInstance).filter(Keeper::isKnown)
                .allMatch(keeper -> keeper.inventory.isSettled(part, roles))).isPresent());
    }

    /** Tells whether a switch of a part has OAM to stop. */
    boolean isStoppingOam(PartId part) {
        return sync.program(part).stream().flatMap(program -> program.items().keySet().stream())
            .anyMatch(datapath -> remember(List.of(datapath),
                () -> sync.config(datapath).filter(ConfigKeeper::isStoppingOam).isPresent()));
    }

    /** One answer may need others, which computeIfAbsent does not allow. */
    private boolean remember(List<?> question, BooleanSupplier answer) {
        if (!answers.containsKey(question)) {
            answers.put(question, answer.getAsBoolean());
        }
        return answers.get(question);
    }
}
