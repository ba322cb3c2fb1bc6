package org.sptn.api.entry;

import java.util.List;

/** One thing that a switch holds. */
public sealed interface Entry permits Flow, Group, Meter, Row, Block, QueueSetting, Resource {
    Key key();

    /** Returns the entries that the switch must hold before it takes this one. */
    default List<Key> references() {
        return List.of();
    }
}
