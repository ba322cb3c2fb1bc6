package org.sptn.api.entry;

import java.util.Locale;

/** One message that changes a switch. */
public record Change(Operation operation, Entry entry) {
    /** In the order of their codes in group, meter and TS-029 messages. */
    public enum Operation {
        ADD, MODIFY, DELETE
    }

    @Override
    public String toString() {
        return operation.name().toLowerCase(Locale.ROOT) + " " + entry;
    }
}
