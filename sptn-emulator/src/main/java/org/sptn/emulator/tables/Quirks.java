package org.sptn.emulator.tables;

import java.util.function.Predicate;
import org.sptn.emulator.openflow.Fault;

/** The ways in which a switch can be made to misbehave. They outlast a restart of the switch. */
public final class Quirks {
    private Predicate<String> refused = line -> false;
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

    void check(Object entry) {
        Fault.TABLE_FULL.unless(!refused.test(entry.toString()));
    }

    void checkRemoval(Object entry) {
        Fault.NOT_PERMITTED.unless(!stuck.test(entry.toString()));
    }
}
