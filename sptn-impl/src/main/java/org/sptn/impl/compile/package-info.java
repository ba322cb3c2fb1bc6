/** Turns placements into the entries that switches should hold. Only a profile knows what kind a switch is. */
package org.sptn.impl.compile;
