package org.sptn.codec.wire;

/** Says what is wrong with bytes that a switch sent. */
public final class WireException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public WireException(String message) {
        super(message);
    }
}
