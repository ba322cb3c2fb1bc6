/** Open vSwitch and customers' hosts, in network namespaces of their own, with TAP devices as their cables. */
package org.sptn.emulator.real;
