package org.sptn.emulator.network;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sptn.emulator.config.RpcError;
import org.sptn.emulator.config.Xml;

/** One NETCONF session of a switch, on whole messages. It has the running datastore, and notifications. */
public final class ConfigAgent {
    public static final String BASE_1_1 = "urn:ietf:params:netconf:base:1.1";

    private static final String NOTIFICATIONS = "urn:ietf:params:xml:ns:netconf:notification:1.0";
    private static final String CAPABILITY = "urn:ietf:params:netconf:capability:";

    private final Switch device;
    private final Consumer<String> client;
    private boolean subscribed;

    ConfigAgent(Switch device, int session, Consumer<String> client) {
        this.device = device;
        this.client = client;
        client.accept(Xml.of("hello", Xml.of("capabilities", Stream.of("urn:ietf:params:netconf:base:1.0", BASE_1_1,
            CAPABILITY + "writable-running:1.0", CAPABILITY + "rollback-on-error:1.0", CAPABILITY + "notification:1.0",
            CAPABILITY + "interleave:1.0", Xml.OF_CONFIG + "?module=of-config-1.2&revision=2013-10-05",
            Xml.QOS + "?module=of-config-1.2-sptn-qos&revision=2016-02-08",
            Xml.OAM + "?module=of-config-1.2-sptn-oam&revision=2016-01-16",
            Xml.ALARM + "?module=of-config-1.2-sptn-alarm&revision=2018-05-09")
            .map(name -> Xml.leaf("capability", name)).toList()), Xml.leaf("session-id", session)).in(Xml.NETCONF)
            .toString());
    }

    /** Takes one message. The client's hello needs no answer. */
    public void receive(String message) {
        Map<String, String> id = Map.of();
        Xml answer;
        try {
            Xml rpc = Xml.parse(message);
            if (rpc.name().equals("hello")) {
                return;
            }
            id = Map.of("message-id", rpc.attributes().getOrDefault("message-id", ""));
            RpcError.unless(rpc.name().equals("rpc") && rpc.children().size() == 1, "malformed-message",
                "a request is an rpc with one operation");
            answer = run(rpc.children().getFirst());
        } catch (RpcError e) {
            answer = e.toXml();
        }
        client.accept(new Xml(Xml.NETCONF, "rpc-reply", id, "", List.of(answer)).toString());
    }

    public void close() {
        device.closed(this);
    }

    void announce(Xml notification) {
        if (subscribed) {
            client.accept(Xml.of("notification", Xml.leaf("eventTime", device.clock().instant()), notification)
                .in(NOTIFICATIONS).toString());
        }
    }

    private Xml run(Xml operation) {
        RpcError.unless(operation.namespace().equals(operation.name().equals("create-subscription") ? NOTIFICATIONS
            : Xml.NETCONF), "unknown-namespace", "there is no " + operation.name() + " in " + operation.namespace());
        switch (operation.name()) {
            case "get", "get-config" -> {
                boolean state = operation.name().equals("get");
                requireRunning(operation, state ? "" : "source");
                Optional<Xml> filter = operation.child("filter").map(it -> it.child("capable-switch"))
                    .orElseGet(() -> Optional.of(Xml.of("capable-switch")));
                return Xml.of("data", filter.flatMap(it -> new ConfigView(device, state).select(it)).stream().toList());
            }
            case "edit-config" -> {
                requireRunning(operation, "target");
                List<Xml> roots = operation.child("config").map(Xml::children).orElse(List.of());
                RpcError.unless(roots.size() == 1, "missing-element", "config holds one capable-switch");
                device.edit(roots.getFirst());
            }
            case "create-subscription" -> subscribed = true;
            case "close-session" -> close();
            default -> throw new RpcError("operation-not-supported", "there is no operation " + operation.name(), null);
        }
        return Xml.of("ok");
    }

    private static void requireRunning(Xml operation, String parameter) {
        RpcError.unless(parameter.isEmpty() || operation.child(parameter).flatMap(it -> it.child("running"))
            .isPresent(), "invalid-value", "the only datastore is running");
    }
}
