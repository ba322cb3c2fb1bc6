package org.sptn.ofconfig.xml;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.api.session.ConfigSession;
import org.sptn.api.session.DatapathId;
import org.w3c.dom.Element;

/** OF-CONFIG on the running datastore of one logical switch. */
public final class OfConfigSession implements ConfigSession {
    private static final String ID = "resource-id";
    private static final List<String> CAPABILITIES = List.of("writable-running", "notification", "interleave");
    private static final List<Resource.Kind> LISTED = List.of(Resource.Kind.MPLS_MEG, Resource.Kind.ETHERNET_MEG,
        Resource.Kind.PROTECTION_GROUP);

    private final Exchange exchange;
    private final String switchId;
    /** The OpenFlow number of each port, by its resource-id. */
    private final Map<String, Long> ports;

    private OfConfigSession(Exchange exchange, String switchId, Map<String, Long> ports) {
        this.exchange = exchange;
        this.switchId = switchId;
        this.ports = ports;
    }

    /** Checks that the device is the right one and can do what is needed, and subscribes to its notifications. */
    public static CompletableFuture<ConfigSession> open(Exchange exchange, Collection<String> capabilities,
            DatapathId datapath) {
        List<String> lacking = CAPABILITIES.stream().filter(name -> capabilities.stream()
            .noneMatch(offered -> offered.startsWith("urn:ietf:params:netconf:capability:" + name + ":"))).toList();
        CompletableFuture<Tree> identity = !lacking.isEmpty()
            ? CompletableFuture.failedFuture(new IllegalStateException("it lacks the capabilities " + lacking))
            : get(exchange, false, device(List.of(Tree.of("port", Tree.of(ID), Tree.of("number"))),
                Tree.of("id"), Tree.of("datapath-id")));
        return identity.thenCompose(device -> {
            Map<String, Long> ports = new HashMap<>();
            device.all("resources", "port").forEach(port -> port.number("number")
                .ifPresent(number -> ports.put(Statuses.resource(port), number)));
            ConfigSession session = new OfConfigSession(exchange, logicalSwitch(device, datapath), ports);
            return exchange.request(rpc -> Dom.add(rpc, Dom.NOTIFICATIONS, "create-subscription"))
                .thenApply(reply -> session);
        });
    }

    private static String logicalSwitch(Tree device, DatapathId datapath) {
        String hex = HexFormat.of().toHexDigits(datapath.value());
        return device.all("logical-switches", "switch").filter(one -> hex.equalsIgnoreCase(one.text("datapath-id")
            .orElse("").replace(":", ""))).findAny().flatMap(one -> one.text("id")).orElseThrow(() ->
                new IllegalStateException("the device there has no switch with datapath id " + datapath));
    }

    private static Tree device(List<Tree> resources, Tree... logicalSwitch) {
        return Tree.of("capable-switch", Tree.of("resources").plus(resources)).plus(logicalSwitch.length == 0
            ? List.of() : List.of(Tree.of("logical-switches", Tree.of("switch", logicalSwitch))));
    }

    private static CompletableFuture<Tree> get(Exchange exchange, boolean config, Tree filter) {
        return exchange.request(rpc -> {
            Element get = Dom.add(rpc, config ? "get-config" : "get");
            if (config) {
                Dom.add(Dom.add(get, "source"), "running");
            }
            Element subtree = Dom.add(get, "filter");
            subtree.setAttribute("type", "subtree");
            exchange.models().write(subtree, filter, any -> Optional.empty());
        }).thenApply(reply -> exchange.models().read(Dom.children(reply, "data").findAny()
            .orElseThrow(() -> new IllegalArgumentException("a reply has no data")), config)
            .all("capable-switch").findAny().orElse(Tree.of("capable-switch")));
    }

    @Override
    public CompletableFuture<List<Entry>> read() {
        return get(exchange, true, device(Stream.concat(LISTED.stream().map(kind -> Tree.of(kind.list())),
            Stream.of(Tree.of("queue"), Tree.of("port", Tree.of(ID), Tree.of("scheduling-mode")))).toList(),
            Tree.leaf("id", switchId), Tree.of("resources"))).thenApply(this::entries);
    }

    private List<Entry> entries(Tree device) {
        List<Entry> entries = new ArrayList<>();
        for (Resource.Kind kind : LISTED) {
            // One that the logical switch has not been given does nothing, so it counts as empty.
            Set<String> given = device.all("logical-switches", "switch", "resources", kind.list()).map(Tree::value)
                .collect(toSet());
            resources(device, kind).forEach(resource -> entries.add(given.contains(resource.key().name()) ? resource
                : new Resource(resource.key(), List.of())));
        }
        resources(device, Resource.Kind.PORT).filter(port -> !port.content().isEmpty()).forEach(port ->
            Optional.ofNullable(ports.get(port.key().name())).ifPresent(number ->
                entries.add(new Resource(new Resource.Id(Resource.Kind.PORT, number.toString()), port.content()))));
        device.all("resources", "queue").forEach(queue -> queue.text("port").map(ports::get).ifPresent(port ->
            queue.number("id").ifPresent(id -> queue.all("properties")
                .flatMap(properties -> QueueProperties.read(port, id, properties)).forEach(entries::add))));
        return entries;
    }

    private static Stream<Resource> resources(Tree device, Resource.Kind kind) {
        return device.all("resources", kind.list()).map(entry -> new Resource(
            new Resource.Id(kind, Statuses.resource(entry)),
            entry.children().stream().filter(child -> !child.name().equals(ID)).toList()));
    }

    /** An edit is refused whole, so a refused one is halved until the changes at fault stand alone. */
    @Override
    public CompletableFuture<Map<Change, String>> send(List<Change> changes) {
        if (changes.isEmpty()) {
            return CompletableFuture.completedFuture(Map.of());
        }
        return edit(changes).<Map<Change, String>>thenApply(done -> Map.of()).exceptionallyCompose(error -> {
            if (!(error.getCause() instanceof Exchange.Refused refused)) {
                return CompletableFuture.failedFuture(error);
            }
            if (changes.size() == 1) {
                return CompletableFuture.completedFuture(Map.of(changes.getFirst(), refused.getMessage()));
            }
            int half = changes.size() / 2;
            return send(changes.subList(0, half)).thenCombine(send(changes.subList(half, changes.size())),
                (first, second) -> Stream.of(first, second).flatMap(part -> part.entrySet().stream())
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        });
    }

    private CompletableFuture<Element> edit(List<Change> changes) {
        Map<Tree, String> operations = new IdentityHashMap<>();
        List<Tree> entries = new ArrayList<>();
        List<Tree> members = new ArrayList<>();
        for (Change change : changes) {
            Resource resource = (Resource) change.entry();
            Resource.Id id = resource.key();
            boolean remove = change.operation() == Change.Operation.DELETE;
            if (id.kind() == Resource.Kind.PORT) {
                // The port is the switch's own. Only the leaves that were set on it come and go.
                Optional<String> port = ports.keySet().stream()
                    .filter(name -> ports.get(name).toString().equals(id.name())).findAny();
                if (port.isEmpty()) {
                    return CompletableFuture.failedFuture(new Exchange.Refused("it has no port " + id.name()));
                }
                entries.add(Tree.of("port", Tree.leaf(ID, port.get())).plus(resource.content()));
                resource.content().forEach(leaf -> operations.put(leaf, remove ? "remove" : "merge"));
            } else {
                entries.add(entry(remove ? new Resource(id, List.of()) : resource));
                members.add(Tree.leaf(id.kind().list(), id.name()));
                operations.put(entries.getLast(), remove ? "remove" : "replace");
                operations.put(members.getLast(), remove ? "remove" : "merge");
            }
        }
        return edit(members.isEmpty() ? device(entries)
            : device(entries, Tree.leaf("id", switchId), Tree.of("resources").plus(members)), operations);
    }

    private CompletableFuture<Element> edit(Tree device, Map<Tree, String> operations) {
        return exchange.request(rpc -> {
            Element edit = Dom.add(rpc, "edit-config");
            Dom.add(Dom.add(edit, "target"), "running");
            exchange.models().write(Dom.add(edit, "config"), device, tree -> Optional.ofNullable(operations.get(tree)));
        });
    }

    private static Tree entry(Resource resource) {
        return resource.tree().plus(Tree.leaf(ID, resource.key().name()));
    }

    @Override
    public CompletableFuture<Void> merge(Resource part) {
        return edit(device(List.of(entry(part))), Map.of()).thenAccept(reply -> { });
    }

    @Override
    public CompletableFuture<List<Resource>> readState(Resource.Kind kind, Optional<String> name, Tree selection) {
        return get(exchange, false, device(List.of(Tree.of(kind.list(), Tree.leaf(ID, name.orElse("")), selection))))
            .thenApply(device -> resources(device, kind).toList());
    }

    @Override
    public CompletableFuture<Status> readStatus() {
        return get(exchange, false, Statuses.filter(switchId)).thenApply(Statuses::read);
    }

    @Override
    public void close() {
        exchange.end("the session was closed");
    }
}
