package org.sptn.api.session;

/** What a flow has counted. Both have 64 bits without a sign. */
public record Count(long packets, long bytes) {
}
