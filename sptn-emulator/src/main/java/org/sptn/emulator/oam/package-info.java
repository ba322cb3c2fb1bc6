/**
 * The OAM engine behind port LOCAL: ITU-T Y.1731 and G.8113.1, with the defects of G.8021 and the protection protocol
 * of G.8031. It sends and receives only through the flow tables.
 */
package org.sptn.emulator.oam;
