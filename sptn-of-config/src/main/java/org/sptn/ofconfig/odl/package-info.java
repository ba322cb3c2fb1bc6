/** The connector as an OSGi service, on OpenDaylight's NETCONF client. */
package org.sptn.ofconfig.odl;
