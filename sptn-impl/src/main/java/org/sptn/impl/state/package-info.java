/** What the controller reports. */
package org.sptn.impl.state;
