/** OpenFlow 1.3 and TS-029 section 9 as bytes. It knows nothing of openflowplugin. */
package org.sptn.codec.wire;
