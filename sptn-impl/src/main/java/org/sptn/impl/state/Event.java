package org.sptn.impl.state;

import java.util.Optional;
import org.sptn.impl.intent.Protection;

/** Something that subscribers are told of. */
public sealed interface Event {
    /** A service has another status, or is gone. */
    record StatusChanged(String service, Optional<ServiceState> state) implements Event {
    }

    /** The frames of a service have gone to the other side of a level. */
    record Switched(String service, Protection.Level level, boolean onProtection, Optional<String> request)
        implements Event {
    }

    /** An alarm has been raised, cleared or acknowledged, or has another cause. */
    record AlarmChanged(Alarm alarm) implements Event {
    }
}
