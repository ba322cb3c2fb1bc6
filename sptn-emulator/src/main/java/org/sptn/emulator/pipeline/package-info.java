/** Moves real frames through the tables and groups that a switch holds. */
package org.sptn.emulator.pipeline;
