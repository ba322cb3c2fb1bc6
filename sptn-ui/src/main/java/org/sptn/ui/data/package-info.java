/** The models as any client sees them: by the names of their nodes, through the datastore and the RPCs. */
package org.sptn.ui.data;
