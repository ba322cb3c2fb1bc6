/** The protocols that the controller runs itself, by packet-out and packet-in: Y.1711, loopback and LLDP. */
package org.sptn.impl.hosted;
