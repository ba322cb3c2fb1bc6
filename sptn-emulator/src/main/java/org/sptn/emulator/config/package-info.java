/** OF-CONFIG as data: XML, what a switch accepts of it, and the running configuration. */
package org.sptn.emulator.config;
