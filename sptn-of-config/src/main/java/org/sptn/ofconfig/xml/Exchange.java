package org.sptn.ofconfig.xml;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.opendaylight.yangtools.util.xml.UntrustedXML;
import org.sptn.api.session.ConfigSession;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** The messages of one NETCONF session, after the hellos: it pairs replies with requests, and reads notifications. */
public final class Exchange {
    /** What carries the messages. */
    public interface Connection {
        void send(Document message);

        void close();
    }

    /** A switch's rpc-error. */
    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refused(String message) {
            super(message, null, false, false);
        }
    }

    private final Models models;
    private final Connection connection;
    private final ConfigSession.Listener listener;
    private final Map<String, CompletableFuture<Element>> open = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();
    private final AtomicReference<String> ended = new AtomicReference<>();

    public Exchange(Models models, Connection connection, ConfigSession.Listener listener) {
        this.models = models;
        this.connection = connection;
        this.listener = listener;
    }

    Models models() {
        return models;
    }

    /** Sends an operation, which the consumer adds to the rpc. The result is the reply. */
    CompletableFuture<Element> request(Consumer<Element> operation) {
        Document document = UntrustedXML.newDocumentBuilder().newDocument();
        Element rpc = document.createElementNS(Dom.NETCONF, "rpc");
        String id = Long.toString(ids.incrementAndGet());
        rpc.setAttribute("message-id", id);
        document.appendChild(rpc);
        operation.accept(rpc);
        CompletableFuture<Element> reply = new CompletableFuture<>();
        open.put(id, reply);
        connection.send(document);
        Optional.ofNullable(ended.get()).ifPresent(this::failAll);
        return reply;
    }

    /** Takes a message from the switch. One that cannot be read ends the session, since it may have been an alarm. */
    public void receive(Document document) {
        Element message = document.getDocumentElement();
        if ("notification".equals(message.getLocalName())) {
            try {
                Statuses.announce(models.read(message, false), listener);
            } catch (IllegalArgumentException e) {
                end("a notification cannot be read: " + e.getMessage());
            }
            return;
        }
        CompletableFuture<Element> reply = open.remove(message.getAttribute("message-id"));
        Optional<String> error = Dom.children(message, "rpc-error")
            .filter(it -> !"warning".equals(Dom.text(it, "error-severity"))).findFirst()
            .map(it -> (Dom.text(it, "error-tag") + ": " + Dom.text(it, "error-message")).replaceFirst(": $", ""));
        if (reply == null) {
            end(error.orElse("it has answered a request that was not made"));
        } else if (error.isPresent()) {
            reply.completeExceptionally(new Refused(error.get()));
        } else {
            reply.complete(message);
        }
    }

    /** Ends the session, from either side. Only the first reason counts. */
    public void end(String why) {
        if (ended.compareAndSet(null, why)) {
            connection.close();
            listener.closed(why);
            failAll(why);
        }
    }

    private void failAll(String why) {
        open.values().forEach(reply -> reply.completeExceptionally(new IllegalStateException(why)));
        open.clear();
    }
}
