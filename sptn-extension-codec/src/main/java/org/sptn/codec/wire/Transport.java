package org.sptn.codec.wire;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Carries encoded messages over one connection, in the order of the calls. */
public interface Transport {
    /** Sends a message. The result is the switch's error, and is empty once a later barrier has been answered. */
    CompletableFuture<Optional<String>> send(Message message);

    CompletableFuture<Void> barrier();

    /** Sends a multipart request. The result has all its replies, or fails. */
    CompletableFuture<List<Message>> request(Message request);
}
