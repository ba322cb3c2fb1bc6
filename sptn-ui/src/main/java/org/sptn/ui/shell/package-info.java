/** The commands of Karaf's console. */
package org.sptn.ui.shell;
