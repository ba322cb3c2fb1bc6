/** The sptn command. It reaches the controller through RESTCONF and the console only. */
package org.sptn.cli;
