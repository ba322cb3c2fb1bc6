/** The alarm list: the faults that stand, their causes, and their history. */
package org.sptn.impl.alarm;
