/** Joins the pure stages to time: commits, storing, link failures, recovery and status. It runs on one thread. */
package org.sptn.impl.engine;
