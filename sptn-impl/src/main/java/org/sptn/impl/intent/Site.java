package org.sptn.impl.intent;

import org.sptn.api.session.DatapathId;

/** Which switch a node is. It is fixed while anything is placed on the node. */
public record Site(String node, DatapathId datapath, Family family) {
}
