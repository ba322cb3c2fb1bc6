/** The page and the metrics, under /sptn. */
package org.sptn.ui.web;
