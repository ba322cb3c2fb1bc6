/**
 * Puts the codec into openflowplugin, and offers its connections as sessions. Everything that depends on how
 * openflowplugin works inside is here; docs/openflow-extension.md gives the reasons.
 */
package org.sptn.codec.plugin;
