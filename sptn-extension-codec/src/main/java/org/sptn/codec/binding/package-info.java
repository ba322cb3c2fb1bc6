/** Converts between the bindings of the sptn-openflow model and the plain vocabulary. */
package org.sptn.codec.binding;
