/** Who may ask what over HTTP. */
package org.sptn.guard;
