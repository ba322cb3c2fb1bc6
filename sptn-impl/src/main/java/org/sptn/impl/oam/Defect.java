package org.sptn.impl.oam;

import org.sptn.api.session.ConfigSession;
import org.sptn.impl.compile.Point;
import org.sptn.impl.intent.AlarmType;

/** An alarm that a switch has on one of this controller's maintenance points. */
public record Defect(Point point, String node, AlarmType type, ConfigSession.Alarm alarm) {
    /** Tells whether frames do not cross. A lock and a fault of the customer's port say nothing of the path. */
    public boolean breaksPath() {
        return switch (type) {
            case LOCKED, CLIENT_FAULT -> false;
            case OTHER -> !alarm.severity().matches("minor|warning");
            default -> true;
        };
    }

    /** Returns less for a defect that says more of the cause. The last ones only repeat what others have found. */
    public int vagueness() {
        return switch (type) {
            case MISMERGE, UNEXPECTED_MEP, UNEXPECTED_PERIOD, UNEXPECTED_LEVEL -> 0;
            case REMOTE_DEFECT, SERVER_FAULT -> 2;
            default -> 1;
        };
    }

    @Override
    public String toString() {
        return node + " reports " + (type != AlarmType.OTHER ? type
            : "alarm " + alarm.code() + (alarm.description().isEmpty() ? "" : " (" + alarm.description() + ")"));
    }
}
