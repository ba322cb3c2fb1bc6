package org.sptn.api.session;

/** What a flow or a group has counted. Both have 64 bits without a sign. */
public record Count(long packets, long bytes) {
}
