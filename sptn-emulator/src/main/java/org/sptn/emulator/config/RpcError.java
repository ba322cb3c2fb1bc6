package org.sptn.emulator.config;

import org.eclipse.jdt.annotation.Nullable;

/** Ends the handling of a NETCONF request with an error. */
public final class RpcError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String tag;

    public RpcError(String tag, String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
        this.tag = tag;
    }

    public static void unless(boolean condition, String tag, String message) {
        if (!condition) {
            throw new RpcError(tag, message, null);
        }
    }

    public Xml toXml() {
        return Xml.of("rpc-error", Xml.leaf("error-type", "application"), Xml.leaf("error-tag", tag),
            Xml.leaf("error-severity", "error"), Xml.leaf("error-message", getMessage()));
    }
}
