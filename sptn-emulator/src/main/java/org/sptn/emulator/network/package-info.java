/** Emulated switches, their OpenFlow agents and the links between them. One thread at a time uses all of it. */
package org.sptn.emulator.network;
