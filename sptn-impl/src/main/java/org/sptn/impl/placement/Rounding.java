package org.sptn.impl.placement;

import org.sptn.api.session.DatapathId;
import org.sptn.impl.intent.Policer;

/** Names what a switch makes of a meter that is asked for. */
public record Rounding(DatapathId datapath, Policer asked) {
}
