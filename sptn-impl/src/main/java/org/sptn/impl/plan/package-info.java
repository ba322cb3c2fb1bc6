/** Admits changes, finds paths, and assigns labels and ids. It does no I/O and reads no clock. */
package org.sptn.impl.plan;
