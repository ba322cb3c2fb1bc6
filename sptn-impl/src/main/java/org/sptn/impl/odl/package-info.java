/** The edge: the only package that knows OpenDaylight, OSGi and the generated bindings. */
package org.sptn.impl.odl;
