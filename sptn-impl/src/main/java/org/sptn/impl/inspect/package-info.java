/** The operations that look before they touch: plan, audit and trace. */
package org.sptn.impl.inspect;
