package org.sptn.compat.netconf;

import java.util.NoSuchElementException;
import org.opendaylight.netconf.databind.RequestException;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;

/** Says what is wrong with a RESTCONF body, where the exception that it causes would give a bare 500. */
public final class Bodies {
    private Bodies() {
    }

    /** Explains what the JSON parser throws for a leaf without a value. The reader's text says where it has got to. */
    public static Exception ofJson(RuntimeException error, Object reader) {
        return error instanceof NullPointerException ? new IllegalArgumentException(
            "a leaf has null, an object or an array in place of a value" + reader.toString()
                .replaceFirst(".* path \\$\\.?", "").replaceFirst("^(?=.)", ": ")) : error;
    }

    /** Makes a 400 of what a kind of body has not caught. */
    public static Exception ofBody(RuntimeException error, Object path) {
        boolean empty = error instanceof NoSuchElementException
            || String.valueOf(error.getMessage()).endsWith("has not been completed");
        return new RequestException(ErrorType.PROTOCOL, ErrorTag.INVALID_VALUE,
            empty ? "the body has no data" : Causes.message(error), error);
    }
}
