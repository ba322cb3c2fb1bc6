/** Makes each switch hold what the programs want: the one diff, its order, and the sending. */
package org.sptn.impl.sync;
