package org.sptn.impl.placement;

import java.util.Optional;
import org.sptn.api.entry.Label;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Site;

/**
 * One end of a circuit.
 *
 * @param localId what the end's metadata, groups and meter are numbered from
 * @param label the pseudowire label that it receives; none when both ends are on one node
 */
public record Terminal(Site site, End end, int localId, Optional<Label> label) {
}
