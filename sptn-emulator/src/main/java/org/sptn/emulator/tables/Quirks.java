package org.sptn.emulator.tables;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sptn.emulator.openflow.Fault;

/** The ways in which a switch can be made to misbehave. They outlast a restart of the switch. */
public final class Quirks {
    private static final Predicate<String> NOTHING = line -> false;

    private Predicate<String> refused = NOTHING;
    private Predicate<String> stuck = line -> false;
    private long meterStepKbps = 1;

    /** Makes the switch answer "table full" to each entry whose line in a dump passes the test. */
    public void refuse(Predicate<String> test) {
        refused = test;
    }

    /** Makes the switch refuse to delete each flow or group whose line passes the test. */
    public void refuseRemoval(Predicate<String> test) {
        stuck = test;
    }

    /** Makes the switch round meter rates down to a multiple of the step. */
    public void roundMeters(long stepKbps) {
        meterStepKbps = stepKbps;
    }

    long meterStepKbps() {
        return meterStepKbps;
    }

    /** Tells whether the switch takes an entry, or an object of its configuration. */
    public boolean takes(Supplier<String> line) {
        return refused == NOTHING || !refused.test(line.get());
    }

    void check(Object entry) {
        Fault.TABLE_FULL.unless(takes(entry::toString));
    }

    void checkRemoval(Object entry) {
        Fault.NOT_PERMITTED.unless(!stuck.test(entry.toString()));
    }
}
