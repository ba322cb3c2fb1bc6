/** Reads the counters of the switches, and works out rates. */
package org.sptn.impl.stats;
