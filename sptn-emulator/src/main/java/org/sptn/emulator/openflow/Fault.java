package org.sptn.emulator.openflow;

/** The OpenFlow errors that a switch gives. */
public enum Fault {
    BAD_VERSION(1, 0), BAD_MESSAGE_TYPE(1, 1), BAD_MULTIPART(1, 2), BAD_EXPERIMENTER(1, 3), BAD_EXP_TYPE(1, 4),
    NOT_PERMITTED(1, 5), BAD_LENGTH(1, 6),
    BAD_ACTION_TYPE(2, 0), BAD_ACTION_LENGTH(2, 1), BAD_ACTION_EXPERIMENTER(2, 2), BAD_ACTION_EXP_TYPE(2, 3),
    BAD_OUT_PORT(2, 4), BAD_ARGUMENT(2, 5), BAD_OUT_GROUP(2, 9), BAD_SET_ARGUMENT(2, 15),
    UNKNOWN_INSTRUCTION(3, 0), UNSUPPORTED_INSTRUCTION(3, 1), BAD_GOTO(3, 2),
    BAD_MATCH_TYPE(4, 0), BAD_MATCH_LENGTH(4, 1), BAD_FIELD(4, 6), BAD_VALUE(4, 7), BAD_PREREQUISITE(4, 9),
    DUPLICATE_FIELD(4, 10),
    TABLE_FULL(5, 1), BAD_TABLE(5, 2), OVERLAP(5, 3), BAD_TIMEOUT(5, 5), BAD_FLOW_COMMAND(5, 6),
    GROUP_EXISTS(6, 0), INVALID_GROUP(6, 1), UNKNOWN_GROUP(6, 8), GROUP_IN_USE(6, 9), BAD_GROUP_TYPE(6, 10),
    BAD_GROUP_COMMAND(6, 11), BAD_BUCKET(6, 12), BAD_WATCH(6, 13),
    BAD_QUEUE_PORT(9, 0), BAD_QUEUE(9, 1),
    METER_IN_USE(12, 0), METER_EXISTS(12, 1), INVALID_METER(12, 2), UNKNOWN_METER(12, 3), BAD_METER_COMMAND(12, 4),
    BAD_METER_FLAGS(12, 5), BAD_RATE(12, 6), BAD_BURST(12, 7),
    BAD_BAND(12, 8), BAD_BAND_VALUE(12, 9);

    private final int type;
    private final int code;

    Fault(int type, int code) {
        this.type = type;
        this.code = code;
    }

    /** Returns the type and the code, as they start an error message. */
    public int word() {
        return type << 16 | code;
    }

    /** Refuses the message at hand unless the condition holds. */
    public void unless(boolean condition) {
        if (!condition) {
            throw refusal();
        }
    }

    public Refusal refusal() {
        return new Refusal(this);
    }

    /** Ends the handling of a message with an error. */
    public static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final Fault fault;

        Refusal(Fault fault) {
            super(fault.name(), null, false, false);
            this.fault = fault;
        }

        public Fault fault() {
            return fault;
        }
    }
}
