package org.sptn.codec.plugin;

import org.opendaylight.yangtools.yang.common.Uint32;

/**
 * Marks the multipart requests whose replies must come back undecoded. A deserializer is not told the connection or
 * the request, so the mark travels in the only thing that a switch echoes: the top bit of the transaction id.
 * openflowplugin counts its own ids up from 0 on each connection.
 */
final class Xids {
    private static final int MARK = 0x8000_0000;

    private Xids() {
    }

    static int mark(int xid) {
        return xid | MARK;
    }

    static boolean isMarked(int xid) {
        return (xid & MARK) != 0;
    }

    static Uint32 unmark(int xid) {
        return Uint32.fromIntBits(xid & ~MARK);
    }
}
