/** Mends faults of the platform as its classes are loaded. docs/platform.md describes them. */
package org.sptn.compat;
