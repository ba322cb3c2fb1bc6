/** The connector as an OSGi service, on OpenDaylight's NETCONF client and encryption service. */
package org.sptn.ofconfig.odl;
