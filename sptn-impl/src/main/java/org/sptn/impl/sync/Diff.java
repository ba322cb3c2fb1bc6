package org.sptn.impl.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Key;
import org.sptn.impl.compile.Item;
import org.sptn.impl.placement.PartId;

/**
 * The one diff, and the one place that orders changes. Create, edit, delete, reconnect, restart, plan and repair all
 * come here. A switch may make the changes of a stage in any order, so none of them depends on another.
 */
final class Diff {
    /** Well below openflowplugin's quota of open requests, and small enough to let port reads in between. */
    private static final int MAX_STAGE = 1000;

    private Diff() {
    }

    /**
     * Returns the changes that can be made now.
     *
     * @param blocked the keys to leave as they are
     * @param pathReady whether a part's head ends may send
     */
    static List<Change> nextStage(Inventory inventory, Predicate<Key> blocked, Predicate<PartId> pathReady) {
        // Flows go first, from the front of the pipeline: nothing refers to a flow, and one may stand in the way.
        List<Flow> leaving = inventory.flowsToRemove().stream().filter(blocked.negate())
            .map(key -> (Flow) inventory.held(key).orElseThrow()).toList();
        if (!leaving.isEmpty()) {
            int front = leaving.stream().mapToInt(flow -> flow.key().table()).min().orElseThrow();
            return leaving.stream().filter(flow -> flow.key().table() == front).limit(MAX_STAGE)
                .map(flow -> new Change(Change.Operation.DELETE, flow)).toList();
        }
        return inventory.differing().stream().filter(blocked.negate())
            .flatMap(key -> change(inventory, key, pathReady).stream()).limit(MAX_STAGE).toList();
    }

    private static Optional<Change> change(Inventory inventory, Key key, Predicate<PartId> pathReady) {
        Optional<Item> wanted = inventory.wanted(key);
        Optional<Entry> held = inventory.held(key);
        if (wanted.isEmpty()) {
            return held.filter(entry -> !inventory.isReferenced(key))
                .map(entry -> new Change(Change.Operation.DELETE, entry));
        }
        return wanted.filter(item -> isReady(inventory, item, pathReady))
            .map(item -> new Change(held.isPresent() ? Change.Operation.MODIFY : Change.Operation.ADD, item.entry()));
    }

    private static boolean isReady(Inventory inventory, Item item, Predicate<PartId> pathReady) {
        Key key = item.entry().key();
        if (item.entry().references().stream()
                .anyMatch(target -> inventory.differing().contains(target) || inventory.held(target).isEmpty())) {
            return false;
        }
        return switch (item.role()) {
            case BODY -> true;
            case HEAD -> inventory.wanters(key).stream().allMatch(pathReady);
            // A flow that should be gone may still lead from or to this port, for its last customer.
            case INGRESS -> inventory.flowsToRemove().isEmpty() && inventory.wanters(key).stream()
                .allMatch(part -> pathReady.test(part) && inventory.items(part).stream().allMatch(other ->
                    other.role() == Item.Role.INGRESS || !inventory.differing().contains(other.entry().key())));
        };
    }

    /** Makes every change on the inventory alone, as if the switch took them all, and returns them in order. */
    static List<Change> rehearse(Inventory inventory) {
        List<Change> all = new ArrayList<>();
        Supplier<List<Change>> next = () -> nextStage(inventory, key -> false, part -> true);
        for (List<Change> stage = next.get(); !stage.isEmpty(); stage = next.get()) {
            stage.forEach(inventory::apply);
            all.addAll(stage);
        }
        return all;
    }
}
