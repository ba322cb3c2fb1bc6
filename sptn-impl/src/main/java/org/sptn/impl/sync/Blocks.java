package org.sptn.impl.sync;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.impl.compile.Item;

/** The keys of one switch that are left as they are for now, each for as long as the same is wanted there. */
final class Blocks {
    private record Block(Optional<Entry> wanted, Obstacle obstacle) {
    }

    private final Inventory inventory;
    private final Map<Key, Block> blocks = new LinkedHashMap<>();

    Blocks(Inventory inventory) {
        this.inventory = inventory;
    }

    void add(Key key, Obstacle obstacle) {
        blocks.put(key, new Block(wanted(key), obstacle));
    }

    boolean isEmpty() {
        return blocks.isEmpty();
    }

    Optional<Obstacle> at(Key key) {
        return Optional.ofNullable(isEmpty() ? null : blocks.get(key)).filter(block -> applies(key, block))
            .map(Block::obstacle);
    }

    Optional<Obstacle> first() {
        return all().findFirst();
    }

    Stream<Obstacle> all() {
        return blocks.keySet().stream().flatMap(key -> at(key).stream());
    }

    /**
     * Drops the blocks that have lapsed, so that they do not return if the same is wanted again. Returns their keys.
     */
    List<Key> prune() {
        List<Key> lapsed = blocks.keySet().stream().filter(key -> at(key).isEmpty()).toList();
        lapsed.forEach(blocks::remove);
        return lapsed;
    }

    void clear(Obstacle.Kind kind) {
        blocks.values().removeIf(block -> block.obstacle.kind() == kind);
    }

    void clear() {
        blocks.clear();
    }

    private boolean applies(Key key, Block block) {
        return inventory.differing().contains(key) && block.wanted.equals(wanted(key));
    }

    private Optional<Entry> wanted(Key key) {
        return inventory.wanted(key).map(Item::entry);
    }
}
