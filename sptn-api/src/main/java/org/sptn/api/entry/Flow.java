package org.sptn.api.entry;

import java.util.List;
import java.util.stream.Stream;

/** A flow entry. */
public record Flow(Id key, long cookie, Instructions instructions) implements Entry {
    /** What identifies a flow. */
    public record Id(int table, int priority, Match match) implements Key {
        public Id {
            Bounds.check("table", table, 0, 0xFF);
            Bounds.check("priority", priority, 0, 0xFFFF);
        }

        @Override
        public String toString() {
            return "flow table=" + table + " priority=" + priority + " " + match;
        }
    }

    @Override
    public List<Key> references() {
        List<Action> actions = Stream.concat(instructions.apply().stream(), instructions.write().stream()).toList();
        return Stream.of(instructions.meter().stream().map(Key.class::cast), Action.groups(actions),
            Block.used(actions)).flatMap(keys -> keys).toList();
    }

    @Override
    public String toString() {
        return key + " -> " + instructions;
    }
}
