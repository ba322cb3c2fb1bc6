package org.sptn.impl.compile;

import java.util.Arrays;
import java.util.Optional;
import org.sptn.impl.placement.PartId;

/** The cookie of a flow marks it as this controller's, and names the part that owns it. */
public final class Cookies {
    /** For the flows that parts share. It spells "SPTN". */
    static final long SHARED = 0x5350_544E_0000_0000L;
    private static final int KIND_SHIFT = 28;
    /** The largest number of a part. */
    public static final int MAX_NUMBER = (1 << KIND_SHIFT) - 1;

    private Cookies() {
    }

    public static long of(PartId part) {
        return SHARED | (part.kind().ordinal() + 1L) << KIND_SHIFT | part.number();
    }

    public static boolean isOurs(long cookie) {
        return cookie >>> Integer.SIZE == SHARED >>> Integer.SIZE;
    }

    public static Optional<PartId> owner(long cookie) {
        return Arrays.stream(PartId.Kind.values()).map(kind -> new PartId(kind, (int) cookie & MAX_NUMBER, 0))
            .filter(part -> of(part) == cookie).findAny();
    }
}
