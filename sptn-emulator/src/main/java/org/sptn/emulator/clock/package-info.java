/** The one clock of all switches. */
package org.sptn.emulator.clock;
