package org.sptn.impl.sync;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Key;
import org.sptn.impl.compile.Item;
import org.sptn.impl.placement.PartId;

/**
 * The one diff, and the one place that orders changes. Create, edit, delete, reconnect, restart, plan and repair all
 * come here. A switch may make the changes of a stage in any order, so none of them depends on another.
 *
 * @param blocked the keys to leave as they are
 * @param pathReady whether the rest of the network is ready for a part's entries of a role. Whoever changes that puts
 *     the part on the agenda again.
 */
record Diff(Inventory inventory, Predicate<Key> blocked, BiPredicate<PartId, Item.Role> pathReady) {
    private static final Set<Item.Role> BEFORE_INGRESS = EnumSet.complementOf(EnumSet.of(Item.Role.INGRESS));

    /** Returns changes that can be made now. It stops at the part that reaches the limit. */
    List<Change> nextStage(int limit) {
        // Flows go first, from the front of the pipeline: nothing refers to a flow, and one may stand in the way.
        for (Set<Key> table : inventory.flowsToRemove()) {
            List<Change> leaving = deletions(table, limit).toList();
            if (!leaving.isEmpty()) {
                return leaving;
            }
        }
        Map<Key, Change> stage = new LinkedHashMap<>();
        deletions(inventory.unused(), limit).forEach(change -> stage.put(change.entry().key(), change));
        while (stage.size() < limit && !inventory.agenda.isEmpty()) {
            PartId part = inventory.agenda.take();
            for (Item item : inventory.lacking(part)) {
                Key key = item.entry().key();
                if (isReady(part, item) && inventory.differing().contains(key) && !blocked.test(key)) {
                    stage.put(key, new Change(inventory.held(key).isPresent() ? Change.Operation.MODIFY
                        : Change.Operation.ADD, item.entry()));
                }
            }
        }
        return List.copyOf(stage.values());
    }

    private Stream<Change> deletions(Set<Key> keys, int limit) {
        return keys.stream().filter(blocked.negate()).limit(limit)
            .map(key -> new Change(Change.Operation.DELETE, inventory.held(key).orElseThrow()));
    }

    private boolean isReady(PartId part, Item item) {
        boolean inTurn = switch (item.role()) {
            case BODY, ABSENT -> true;
            case HEAD, MONITOR -> pathReady.test(part, item.role());
            // A command to a group that runs must get through whatever else is wrong.
            case SELECTOR -> inventory.held(item.entry().key()).isPresent() || pathReady.test(part, item.role());
            case INGRESS -> inventory.isSettled(part, BEFORE_INGRESS) && pathReady.test(part, item.role());
        };
        if (!inTurn) {
            return false;
        }
        Optional<?> awaited = item.role() == Item.Role.INGRESS && !inventory.flowsToRemove().isEmpty()
            // A flow that should be gone may still lead from or to this port, for its last customer.
            ? Optional.of(Agenda.OLD_FLOWS) : item.prerequisites()
                .filter(target -> inventory.differing().contains(target) || inventory.held(target).isEmpty()).findAny();
        awaited.ifPresent(what -> inventory.agenda.await(what, part));
        return awaited.isEmpty();
    }

    /** Makes every change on the inventory alone, as if the switch took them all, and returns them in order. */
    static List<Change> rehearse(Inventory inventory) {
        Diff diff = new Diff(inventory, key -> false, (part, role) -> true);
        List<Change> all = new ArrayList<>();
        for (List<Change> stage = diff.nextStage(Integer.MAX_VALUE); !stage.isEmpty();
                stage = diff.nextStage(Integer.MAX_VALUE)) {
            stage.forEach(inventory::apply);
            all.addAll(stage);
        }
        return all;
    }
}
