/** What the patches of the RESTCONF and NETCONF servers call. It is loaded only once those are installed. */
package org.sptn.compat.netconf;
