package org.sptn.impl.rig;

import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.opendaylight.yangtools.util.xml.UntrustedXML;
import org.opendaylight.yangtools.yang.parser.api.YangParserException;
import org.opendaylight.yangtools.yang.parser.impl.DefaultYangParserFactory;
import org.sptn.api.session.ConfigSession;
import org.sptn.api.session.DatapathId;
import org.sptn.emulator.network.ConfigAgent;
import org.sptn.emulator.network.Switch;
import org.sptn.ofconfig.xml.Exchange;
import org.sptn.ofconfig.xml.Models;
import org.sptn.ofconfig.xml.OfConfigSession;
import org.w3c.dom.Document;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The NETCONF connection of an emulated switch: real XML, with a delay, and a way to stall. */
final class ConfigCable implements Exchange.Connection {
    private static final Models MODELS = models();

    final CompletableFuture<ConfigSession> session = new CompletableFuture<>();
    private final Clock clock;
    private final Duration delay;
    private final Consumer<String> tap;
    private final Exchange exchange;
    private final ConfigAgent agent;
    private final Deque<String> held = new ArrayDeque<>();
    private boolean stalled;
    private boolean closed;

    /** Logs in. The tap gets each message of either side. */
    ConfigCable(Clock clock, Duration delay, Switch device, ConfigSession.Listener listener, Consumer<String> tap) {
        this.clock = clock;
        this.delay = delay;
        this.tap = tap;
        exchange = new Exchange(MODELS, this, listener);
        agent = device.connectConfig(message -> clock.after(delay, () -> receive(message, device)));
    }

    private static Models models() {
        try {
            return new Models(new DefaultYangParserFactory());
        } catch (IOException | YangParserException e) {
            throw new AssertionError(e);
        }
    }

    private void receive(String message, Switch device) {
        if (closed) {
            return;
        }
        if (message.startsWith("<hello")) {
            OfConfigSession.open(exchange, Pattern.compile("<capability>([^<]*)").matcher(message).results()
                .map(found -> found.group(1)).toList(), new DatapathId(device.datapathId()))
                .whenComplete((open, error) -> Optional.ofNullable(error)
                    .ifPresentOrElse(session::completeExceptionally, () -> session.complete(open)));
            return;
        }
        tap.accept(message);
        try {
            exchange.receive(UntrustedXML.newDocumentBuilder().parse(new InputSource(new StringReader(message))));
        } catch (IOException | SAXException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void send(Document message) {
        LSSerializer writer = ((DOMImplementationLS) message.getImplementation()).createLSSerializer();
        writer.getDomConfig().setParameter("xml-declaration", false);
        String text = writer.writeToString(message);
        tap.accept(text);
        clock.after(delay, () -> {
            held.add(text);
            setStalled(stalled);
        });
    }

    void setStalled(boolean value) {
        stalled = value;
        while (!closed && !stalled && !held.isEmpty()) {
            agent.receive(held.remove());
        }
    }

    void cut() {
        exchange.end("the connection was lost");
    }

    @Override
    public void close() {
        closed = true;
        agent.close();
        session.completeExceptionally(new IllegalStateException("the connection was lost"));
    }
}
