/** The emulator's own reading of OpenFlow 1.3 and TS-029 section 9. It shares nothing with the controller's. */
package org.sptn.emulator.openflow;
