package org.sptn.compat.netconf;

import com.google.common.base.Throwables;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.opendaylight.mdsal.common.api.OptimisticLockFailedException;
import org.opendaylight.mdsal.common.api.TransactionCommitFailedException;
import org.opendaylight.mdsal.dom.api.DOMRpcResult;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NetconfDocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.common.RpcError;
import org.opendaylight.yangtools.yang.data.api.codec.YangInvalidValueException;
import org.opendaylight.yangtools.yang.data.tree.api.SchemaValidationFailedException;

/** Finds a client's mistake among the causes of an error that would be reported as the server's own. */
public final class Causes {
    /** The parser has found the node in the model, so the configuration lacks it only because it is state. */
    private static final Pattern NOT_CONFIGURATION = Pattern.compile("^(?:Node|Child) \\([^)]*\\)([\\w.-]+)");

    private Causes() {
    }

    /** Returns the failure of a commit in the form whose tag and message RESTCONF passes on. */
    public static Throwable ofCommit(Throwable error) {
        return find(error).or(() -> badValue(error))
            .<Throwable>map(cause -> new TransactionCommitFailedException(cause.getMessage(), cause)).orElse(error);
    }

    /** Returns what a NETCONF client is told of an error. */
    public static DocumentedException ofRequest(DocumentedException error) {
        return find(error).map(DocumentedException.class::cast).orElse(error);
    }

    /** Returns what a NETCONF client is told of a cause, which is the given error if the client is not at fault. */
    public static DocumentedException ofUnexpected(DocumentedException error, Exception cause) {
        return badValue(cause).map(DocumentedException.class::cast).orElse(error);
    }

    /** Throws the first error of an RPC's result. */
    public static void requireSuccess(DOMRpcResult result) throws DocumentedException {
        for (RpcError error : result.errors()) {
            if (error.getSeverity() == ErrorSeverity.ERROR) {
                throw new DocumentedException(error.getMessage(), error.getErrorType(), error.getTag(),
                    ErrorSeverity.ERROR);
            }
        }
    }

    /** Returns the model's own words for a wrong value if it has any, and otherwise the parser's. */
    static String message(Throwable error) {
        return (error instanceof YangInvalidValueException invalid ? invalid.getNetconfErrors().stream()
            .flatMap(it -> Stream.ofNullable(it.message())) : Stream.<String>empty()).findFirst()
            .orElse(String.valueOf(error.getMessage()).replaceAll("\\(urn:[^)]*\\)", ""));
    }

    /** This is what yangtools throws for data that does not fit its model. */
    private static Optional<NetconfDocumentedException> badValue(Throwable error) {
        return Throwables.getCausalChain(error).stream().filter(IllegalArgumentException.class::isInstance).findFirst()
            .map(cause -> refusal(ErrorTag.INVALID_VALUE, message(cause)));
    }

    private static Optional<NetconfDocumentedException> find(Throwable error) {
        return Throwables.getCausalChain(error).stream().flatMap(cause -> explain(cause).stream()).findFirst();
    }

    private static Optional<NetconfDocumentedException> explain(Throwable cause) {
        return switch (cause) {
            case NetconfDocumentedException refusal -> Optional.of(refusal);
            case OptimisticLockFailedException race -> Optional.of(refusal(ErrorTag.IN_USE,
                "another commit changed the same data at the same time: try again"));
            case YangInvalidValueException invalid -> badValue(invalid);
            case SchemaValidationFailedException misplaced -> NOT_CONFIGURATION.matcher(misplaced.getMessage())
                .results().findFirst().map(node -> refusal(ErrorTag.INVALID_VALUE,
                    "\"" + node.group(1) + "\" is not configuration: leave it out"));
            default -> Optional.empty();
        };
    }

    private static NetconfDocumentedException refusal(ErrorTag tag, String message) {
        return new NetconfDocumentedException(message, ErrorType.APPLICATION, tag, ErrorSeverity.ERROR);
    }
}
