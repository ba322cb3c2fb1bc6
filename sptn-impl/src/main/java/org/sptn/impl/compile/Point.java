package org.sptn.impl.compile;

import org.sptn.api.entry.Resource;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.placement.PartId;

/** A maintenance point or a protection group of a part, on one switch. */
public record Point(PartId part, Layer layer, DatapathId datapath, Resource resource) {
}
