package org.sptn.codec.plugin;

import static java.util.stream.Collectors.joining;

import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.MoreExecutors;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.openflowjava.protocol.api.connection.DeviceRequestFailedException;
import org.opendaylight.yang.gen.v1.urn.opendaylight.experimenter.message.service.rev151020.SendExperimenter;
import org.opendaylight.yang.gen.v1.urn.opendaylight.experimenter.message.service.rev151020.SendExperimenterInputBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.experimenter.mp.message.service.rev151020.SendExperimenterMpRequest;
import org.opendaylight.yang.gen.v1.urn.opendaylight.experimenter.mp.message.service.rev151020.SendExperimenterMpRequestInputBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.experimenter.mp.message.service.rev151020.SendExperimenterMpRequestOutput;
import org.opendaylight.yang.gen.v1.urn.opendaylight.flow.transaction.rev150304.SendBarrier;
import org.opendaylight.yang.gen.v1.urn.opendaylight.flow.transaction.rev150304.SendBarrierInputBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.inventory.rev130819.NodeRef;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.EncodedMessageCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.encoded.message._case.EncodedMessageBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.input.experimenter.message.of.choice.EncodedRequestCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.input.experimenter.message.of.choice.encoded.request._case.EncodedRequestBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.EncodedReplyCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.encoded.reply._case.EncodedReply;
import org.opendaylight.yangtools.yang.common.RpcError;
import org.opendaylight.yangtools.yang.common.RpcResult;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.sptn.codec.binding.MessageBindings;
import org.sptn.codec.wire.Errors;
import org.sptn.codec.wire.Message;
import org.sptn.codec.wire.Transport;
import org.sptn.codec.wire.WireException;

/** Carries encoded messages to one switch through openflowplugin's RPCs. */
final class RpcTransport implements Transport {
    private final SendExperimenter sendMessage;
    private final SendExperimenterMpRequest sendRequest;
    private final SendBarrier sendBarrier;
    private final NodeRef node;
    /** The RPCs are routed by node, so without this they would carry on into the switch's next connection. */
    private volatile boolean closed;

    RpcTransport(RpcService rpcs, NodeRef node) {
        sendMessage = rpcs.getRpc(SendExperimenter.class);
        sendRequest = rpcs.getRpc(SendExperimenterMpRequest.class);
        sendBarrier = rpcs.getRpc(SendBarrier.class);
        this.node = node;
    }

    void close() {
        closed = true;
    }

    @Override
    public CompletableFuture<Optional<String>> send(Message message) {
        return call(() -> sendMessage.invoke(new SendExperimenterInputBuilder().setNode(node)
            .setExperimenterMessageOfChoice(new EncodedMessageCaseBuilder()
                .setEncodedMessage(new EncodedMessageBuilder().setType(Uint16.valueOf(message.type()))
                    .setBody(message.body()).build()).build()).build()))
            .thenApply(result -> result.isSuccessful() ? Optional.empty()
                : Optional.of(switchError(result).orElseThrow(() -> failure(result))));
    }

    @Override
    public CompletableFuture<Void> barrier() {
        return call(() -> sendBarrier.invoke(new SendBarrierInputBuilder().setNode(node).build()))
            .thenAccept(RpcTransport::output);
    }

    @Override
    public CompletableFuture<List<Message>> request(Message request) {
        return call(() -> sendRequest.invoke(new SendExperimenterMpRequestInputBuilder().setNode(node)
            .setExperimenterMessageOfChoice(new EncodedRequestCaseBuilder()
                .setEncodedRequest(new EncodedRequestBuilder().setType(Uint16.valueOf(request.type()))
                    .setBody(request.body()).build()).build()).build()))
            .thenApply(result -> replies(output(result)));
    }

    private static List<Message> replies(SendExperimenterMpRequestOutput output) {
        List<EncodedReply> replies = output.nonnullExperimenterCoreMessageItem().stream()
            .map(item -> ((EncodedReplyCase) item.getExperimenterMessageOfChoice()).getEncodedReply()).toList();
        // openflowplugin ends a request at the next barrier, with whatever has arrived by then.
        if (replies.isEmpty() || replies.getLast().requireMore()) {
            throw new WireException("the switch answered a barrier before it had sent its last reply");
        }
        return replies.stream().map(MessageBindings::encode).toList();
    }

    private <T> CompletableFuture<RpcResult<T>> call(Supplier<ListenableFuture<RpcResult<T>>> rpc) {
        CompletableFuture<RpcResult<T>> future = new CompletableFuture<>();
        if (closed) {
            future.completeExceptionally(new IllegalStateException("the connection is closed"));
            return future;
        }
        Futures.addCallback(rpc.get(), new FutureCallback<>() {
            @Override
            public void onSuccess(RpcResult<T> result) {
                future.complete(result);
            }

            @Override
            public void onFailure(Throwable cause) {
                future.completeExceptionally(cause);
            }
        }, MoreExecutors.directExecutor());
        return future;
    }

    private static <T> T output(RpcResult<T> result) {
        if (!result.isSuccessful()) {
            throw failure(result);
        }
        return result.getResult();
    }

    private static IllegalStateException failure(RpcResult<?> result) {
        return new IllegalStateException(switchError(result)
            .orElseGet(() -> result.getErrors().stream().map(RpcError::getMessage).collect(joining("; "))));
    }

    private static Optional<String> switchError(RpcResult<?> result) {
        return result.getErrors().stream().map(RpcError::getCause)
            .filter(DeviceRequestFailedException.class::isInstance)
            .map(cause -> ((DeviceRequestFailedException) cause).getError()).findAny()
            .map(error -> error.getType() == null ? error.getCodeString()
                : Errors.describe(error.getType().intValue(), error.getCode().intValue()));
    }
}
