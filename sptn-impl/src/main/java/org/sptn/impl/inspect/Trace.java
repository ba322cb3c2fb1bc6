package org.sptn.impl.inspect;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.sptn.api.entry.Entry;
import org.sptn.impl.intent.Port;

/** The walk of a frame from one end of a service, and where it breaks if it does. */
public record Trace(List<Hop> hops, Optional<Break> broken, List<Echo> echoes, Optional<String> oamError) {
    /** What came of a loopback to the node that is a number of links away. */
    public record Echo(int links, String node, boolean replied) {
    }
    /** One switch, with the frame's labels as it leaves. */
    public record Hop(Port in, OptionalLong outPort, List<Long> labels, List<Entry> entries) {
    }

    /** Where a walk ends short, and why. */
    public record Break(String node, String reason) {
    }
}
