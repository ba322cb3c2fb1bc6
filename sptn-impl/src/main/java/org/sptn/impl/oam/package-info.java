/** What the switches' OAM engines say, and the tools that they run on request. */
package org.sptn.impl.oam;
