/** OF-CONFIG as NETCONF messages, on any connection. */
package org.sptn.ofconfig.xml;
