package org.sptn.impl.placement;

import java.util.Optional;
import org.sptn.api.entry.Label;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Site;

/**
 * One end of a circuit.
 *
 * @param localId what the end's metadata, groups, counters and meter are numbered from
 * @param label the pseudowire label that it receives; none when both ends are on one node
 * @param spare what a second pseudowire needs. Once assigned, it stays for as long as the circuit does.
 */
public record Terminal(Site site, End end, int localId, Optional<Label> label, Optional<Spare> spare) {
    /**
     * The label that an end receives on a second pseudowire.
     *
     * @param guard what the group that switches between the two, and its liveness ports, are numbered from
     */
    public record Spare(Label label, int guard) {
    }

    public Terminal with(Spare value) {
        return new Terminal(site, end, localId, label, Optional.of(value));
    }

    /** Returns the label that it receives on the first pseudowire, or on the second. */
    public Label label(boolean second) {
        return second ? spare.orElseThrow().label : label.orElseThrow();
    }
}
