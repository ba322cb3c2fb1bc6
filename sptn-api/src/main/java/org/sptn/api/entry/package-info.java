/**
 * What a switch holds, as immutable values: flows, groups, meters and the rows and queues of ONF TS-029. Each prints
 * as one line. Nothing here depends on OpenDaylight or on an experimenter id.
 */
package org.sptn.api.entry;
