/** The emulator as a process: switches that dial the controller over TCP, and a port that takes commands. */
package org.sptn.emulator.lab;
