package org.sptn.impl.hosted;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.sptn.api.entry.Action;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Injection;
import org.sptn.impl.sync.OpenFlowKeeper;

/**
 * Frames that a switch hands straight back. Once one has returned, the switch has sent all that it was given before,
 * and the controller has all that the switch had sent it.
 */
final class Markers {
    private static final int LENGTH = 60;
    /** IEEE 802's first Ethertype for local experiments. */
    private static final short TYPE = (short) 0x88B5;

    private final Map<DatapathId, Long> returned = new HashMap<>();
    private final Set<OpenFlowKeeper> due = new LinkedHashSet<>();
    private long next = 1;

    /** Has the next {@link #send} include a switch, and returns the number of that marker. */
    long ask(OpenFlowKeeper keeper) {
        due.add(keeper);
        return next;
    }

    void send() {
        byte[] frame = Labelled.addresses(LENGTH, Injection.LLDP_SOURCE, Injection.LLDP_SOURCE).putShort(TYPE)
            .putLong(next++).array();
        due.forEach(keeper -> keeper.emit(Action.Output.CONTROLLER, frame));
        due.clear();
    }

    /** Takes a frame that has come in at no port. */
    void receive(DatapathId from, byte[] frame) {
        ByteBuffer in = ByteBuffer.wrap(frame);
        if (frame.length == LENGTH && in.getShort(12) == TYPE && in.getLong(14) < next) {
            returned.merge(from, in.getLong(14), Math::max);
        }
    }

    boolean hasReturned(OpenFlowKeeper keeper, long number) {
        return returned.getOrDefault(keeper.node().site().datapath(), 0L) >= number;
    }
}
