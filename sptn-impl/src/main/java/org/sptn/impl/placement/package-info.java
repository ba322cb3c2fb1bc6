/** Where services run: the paths, labels and ids that are stored. */
package org.sptn.impl.placement;
