package org.sptn.impl.odl;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.dom.DOMResult;
import org.opendaylight.mdsal.binding.api.NotificationPublishService;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.opendaylight.netconf.api.messages.NotificationMessage;
import org.opendaylight.netconf.server.api.notifications.NetconfNotificationCollector;
import org.opendaylight.netconf.server.api.notifications.NotificationPublisherRegistration;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netconf.notification._1._0.rev080714.StreamNameType;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netmod.notification.rev080714.netconf.streams.StreamBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.AlarmContent;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.AlarmNotificationBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.ProtectionLevel;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.ProtectionSwitchedBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.ServiceStateChangedBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Status;
import org.opendaylight.yangtools.binding.Notification;
import org.opendaylight.yangtools.binding.data.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.util.xml.UntrustedXML;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeWriter;
import org.opendaylight.yangtools.yang.data.codec.xml.XMLStreamNormalizedNodeStreamWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.ServiceState;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Sends events as notifications, in order, on a thread of its own. RESTCONF takes them from MD-SAL. The NETCONF server
 * does not, so they are also put on its default stream.
 */
final class Subscribers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Subscribers.class);
    private static final StreamNameType STREAM = new StreamNameType("NETCONF");

    private final ExecutorService thread = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(), Thread.ofPlatform().name("sptn-notifications").daemon().factory(),
        new ThreadPoolExecutor.DiscardPolicy());
    private final XMLOutputFactory xml = XMLOutputFactory.newDefaultFactory();
    private final DocumentBuilder documents = UntrustedXML.newDocumentBuilder();
    private final NotificationPublishService mdsal;
    private final BindingNormalizedNodeSerializer codec;
    private final NotificationPublisherRegistration netconf;

    Subscribers(NotificationPublishService mdsal, NetconfNotificationCollector collector,
            BindingNormalizedNodeSerializer codec) {
        this.mdsal = mdsal;
        this.codec = codec;
        xml.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
        netconf = collector.registerNotificationPublisher(new StreamBuilder().setName(STREAM).setReplaySupport(false)
            .setDescription("Default Event Stream").build());
    }

    void tell(List<Event> events) {
        if (!events.isEmpty()) {
            thread.execute(() -> events.stream().map(Subscribers::notification).forEach(this::send));
        }
    }

    private static Notification<?> notification(Event event) {
        return switch (event) {
            case Event.AlarmChanged it ->
                new AlarmNotificationBuilder((AlarmContent) AlarmStates.alarm(it.alarm()).build()).build();
            case Event.StatusChanged it -> new ServiceStateChangedBuilder().setName(new Name(it.service()))
                .setStatus(it.state().map(state -> Status.ofValue(state.status().ordinal())).orElse(null))
                .setReason(it.state().flatMap(ServiceState::reason).orElse(null)).build();
            case Event.Switched it -> new ProtectionSwitchedBuilder().setName(new Name(it.service()))
                .setLevel(ProtectionLevel.ofValue(it.level().ordinal())).setActive(States.side(it.onProtection()))
                .setRequest(it.request().orElse(null)).build();
        };
    }

    private void send(Notification<?> notification) {
        try {
            mdsal.putNotification(notification);
            netconf.onNotification(STREAM, message(notification));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | XMLStreamException | DocumentedException e) {
            LOG.error("Cannot send the notification {}", notification, e);
        }
    }

    /** OpenDaylight's own wrapper puts the time last, and RFC 5277 has it first. */
    private NotificationMessage message(Notification<?> notification)
            throws IOException, XMLStreamException, DocumentedException {
        Document document = documents.newDocument();
        Element root = document.createElementNS(NamespaceURN.NOTIFICATION, NotificationMessage.ELEMENT_NAME);
        document.appendChild(root).appendChild(document.createElementNS(NamespaceURN.NOTIFICATION, "eventTime"))
            .setTextContent(Instant.now().toString());
        try (NormalizedNodeWriter writer = NormalizedNodeWriter.forStreamWriter(
                XMLStreamNormalizedNodeStreamWriter.createSchemaless(xml.createXMLStreamWriter(new DOMResult(root))))) {
            writer.write(codec.toNormalizedNodeNotification(notification));
        }
        return (NotificationMessage) NetconfMessage.of(document);
    }

    @Override
    public void close() {
        thread.shutdownNow();
        netconf.close();
    }
}
