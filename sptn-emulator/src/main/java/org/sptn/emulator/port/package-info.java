/** A physical port: its queues, its scheduler and its counters. */
package org.sptn.emulator.port;
