package org.sptn.impl.odl;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.common.RpcResult;
import org.opendaylight.yangtools.yang.common.RpcResultBuilder;
import org.sptn.impl.intent.Refusal;

/** Carries results and refusals between the JDK's futures and OpenDaylight's. */
final class Results {
    private Results() {
    }

    static CompletableFuture<Object> completable(ListenableFuture<?> future) {
        CompletableFuture<Object> result = new CompletableFuture<>();
        Futures.addCallback(future, new FutureCallback<Object>() {
            @Override
            public void onSuccess(Object value) {
                result.complete(value);
            }

            @Override
            public void onFailure(Throwable cause) {
                result.completeExceptionally(cause);
            }
        }, MoreExecutors.directExecutor());
        return result;
    }

    static <T> FluentFuture<T> listenable(CompletableFuture<T> future, UnaryOperator<Throwable> failure) {
        SettableFuture<T> result = SettableFuture.create();
        future.whenComplete((value, error) -> {
            if (error == null) {
                result.set(value);
            } else {
                result.setException(failure.apply(cause(error)));
            }
        });
        return FluentFuture.from(result);
    }

    /** Runs an RPC. Whatever it throws, at once or later, becomes its error. */
    static <T> ListenableFuture<RpcResult<T>> answer(Supplier<CompletableFuture<T>> operation) {
        return listenable(CompletableFuture.completedFuture(operation).thenCompose(Supplier::get)
            .handle((output, error) -> error == null ? RpcResultBuilder.success(output).build()
                : RpcResultBuilder.<T>failed().withError(ErrorType.APPLICATION, tag(cause(error)),
                    cause(error).getMessage()).build()), error -> error);
    }

    static Throwable cause(Throwable error) {
        return error instanceof CompletionException && error.getCause() != null ? error.getCause() : error;
    }

    /** Returns the tag of an error. RESTCONF answers 400 to the first, and 409 to the next two. */
    static ErrorTag tag(Throwable error) {
        if (!(error instanceof Refusal refusal)) {
            return ErrorTag.OPERATION_FAILED;
        }
        return switch (refusal.kind()) {
            case INVALID -> ErrorTag.INVALID_VALUE;
            case IN_USE -> ErrorTag.IN_USE;
            case EXHAUSTED -> ErrorTag.RESOURCE_DENIED;
        };
    }
}
