/** OpenFlow sessions with switches, in terms of the entries that they hold. */
package org.sptn.api.session;
