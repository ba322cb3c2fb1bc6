package org.sptn.impl.compile;

import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.entry.Resource;

/**
 * An entry of a part, and when it may go in.
 *
 * @param layer what it watches, if it is OAM
 * @param after an entry that the switch must hold first, though this one does not refer to it
 */
public record Item(Entry entry, Role role, Optional<Layer> layer, Optional<Key> after) {
    /** What an entry does to traffic. */
    public enum Role {
        /** Carries what others send to it, so it may go in at any time. */
        BODY,
        /** Decides where an end sends. It waits until the path is there. */
        HEAD,
        /** Lets the customer's frames in. It goes in after the other OpenFlow entries. */
        INGRESS,
        /** Watches a path. It starts when the path is there, and stops before the path goes. */
        MONITOR,
        /** Switches between paths. It starts when they are watched. */
        SELECTOR,
        /** Must not be there. It names a setting that bears no mark, so that one which is left over is removed. */
        ABSENT
    }

    Item(Entry entry, Role role) {
        this(entry, role, Optional.empty(), Optional.empty());
    }

    static Item body(Entry entry) {
        return new Item(entry, Role.BODY);
    }

    static Item oam(Resource resource, Layer layer) {
        return new Item(resource, layer == Layer.SELECTOR ? Role.SELECTOR : Role.MONITOR, Optional.of(layer),
            Optional.empty());
    }

    Item with(Entry other) {
        return new Item(other, role, layer, after);
    }

    /** Returns the entries that the switch must hold before it takes this one. */
    public Stream<Key> prerequisites() {
        return Stream.concat(entry.references().stream(), after.stream());
    }

    /** Tells whether a switch shows it over OF-CONFIG, and not over OpenFlow. */
    public boolean isConfig() {
        return entry instanceof Resource || entry instanceof QueueSetting;
    }
}
