package org.sptn.emulator.config;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.emulator.tables.Queues;
import org.sptn.emulator.tables.Quirks;
import org.sptn.emulator.tables.Tables;

/** The running configuration of a switch. An edit is made whole or not at all. */
public final class Running {
    public static final String SWITCH_ID = "switch0";
    public static final List<String> LISTS = List.of(Meg.MPLS, Meg.ETHERNET, Protection.LIST);
    public static final List<String> CLASSES = List.of("BE", "AF1", "AF2", "AF3", "AF4", "EF", "CS6", "CS7");

    /** The key of each list below a resource. */
    private static final Map<String, String> KEYS = Map.of("LB", "instance", "TST", "instance", "Remote_MEP",
        "openFlowMpId", "Local_MIP", "openFlowMpId", "mlp-head-end-config", "liveness-logical-port");

    /** What runs the objects that belong to the logical switch. An empty value is one that is gone. */
    public interface Listener {
        void configure(Name name, Optional<Meg> meg);

        void protect(Name name, Optional<Protection> group);
    }

    /** An entry of one of the lists. */
    public record Name(String list, String id) {
    }

    /** An entry, as XML and as what it means. */
    private record Held(Xml xml, Optional<Meg> meg, Optional<Protection> group) {
        List<Long> points() {
            return meg.map(Meg::points).orElse(List.of());
        }

        List<Long> watched() {
            return group.map(it -> List.of(it.working().point(), it.protection().point())).orElse(List.of());
        }
    }

    private final Quirks quirks;
    private final Queues queues;
    private final Listener listener;
    private final Map<Name, Held> entries = new LinkedHashMap<>();
    private final Set<Name> members = new LinkedHashSet<>();
    private final Map<Long, Name> owners = new HashMap<>();
    private final Map<Long, Name> watchers = new HashMap<>();

    public Running(Quirks quirks, Queues queues, Listener listener) {
        this.quirks = quirks;
        this.queues = queues;
        this.listener = listener;
    }

    public static String portId(int port) {
        return "port-" + port;
    }

    /** Returns the entries of a list, or the one with an id. */
    public Stream<Xml> entries(String list, Optional<String> id) {
        return id.map(one -> Stream.ofNullable(entries.get(new Name(list, one))))
            .orElseGet(() -> entries.values().stream()).map(Held::xml).filter(xml -> xml.name().equals(list));
    }

    /** Returns the leaves that give entries to the logical switch. */
    public List<Xml> members() {
        return members.stream().map(name -> Xml.leaf(name.list, name.id).in(Xml.OAM)).toList();
    }

    public Stream<String> dump() {
        return entries.values().stream().map(held -> line(held.xml));
    }

    private static String line(Xml entry) {
        return "config " + entry.name() + " " + entry.text("resource-id") + " -> "
            + entry.with(entry.children().stream().filter(it -> !it.name().equals("resource-id")).toList()).describe();
    }

    /** Makes an edit of the capable switch, and returns how many objects it names. */
    public int edit(Xml root) {
        Edit edit = new Edit();
        expect(root, Xml.OF_CONFIG, "capable-switch");
        for (Xml part : root.children()) {
            expect(part, Xml.OF_CONFIG, "resources", "logical-switches");
            part.children().forEach(part.name().equals("resources") ? edit::resource : edit::logicalSwitch);
        }
        edit.check();
        edit.commit();
        return edit.changed.size() + edit.modes.size();
    }

    private static void expect(Xml element, String namespace, String... names) {
        RpcError.unless(element.namespace().equals(namespace) && List.of(names).contains(element.name()),
            "unknown-element", "there is no " + element.name() + " in " + element.namespace() + " to set here");
    }

    /** Returns what an element of an edit makes of the one that is there (RFC 6241 section 7.2). */
    private static Optional<Xml> apply(Optional<Xml> old, Xml change) {
        String operation = change.attributes().getOrDefault("operation", "merge");
        RpcError.unless(old.isPresent() || !"delete".equals(operation), "data-missing", change.name() + " is absent");
        RpcError.unless(old.isEmpty() || !"create".equals(operation), "data-exists", change.name() + " exists");
        if ("delete".equals(operation) || "remove".equals(operation)) {
            return Optional.empty();
        }
        RpcError.unless(Set.of("merge", "replace", "create").contains(operation), "bad-attribute", operation);
        Map<List<String>, Xml> children = new LinkedHashMap<>();
        Function<Xml, List<String>> identity = child -> List.of(child.name(),
            child.text(KEYS.getOrDefault(child.name(), "")));
        old.filter(any -> "merge".equals(operation)).stream().flatMap(kept -> kept.children().stream())
            .forEach(child -> children.put(identity.apply(child), child));
        change.children().forEach(child -> children.compute(identity.apply(child),
            (same, before) -> apply(Optional.ofNullable(before), child).orElse(null)));
        return Optional.of(change.with(List.copyOf(children.values())));
    }

    /** The changes of one edit, while it can still be refused. */
    private final class Edit {
        final Map<Name, Optional<Held>> changed = new LinkedHashMap<>();
        final Map<Name, Boolean> joined = new LinkedHashMap<>();
        final Map<Integer, Optional<Queues.Mode>> modes = new HashMap<>();

        void resource(Xml change) {
            if (change.name().equals("port")) {
                port(change);
                return;
            }
            expect(change, Xml.OAM, LISTS.toArray(String[]::new));
            Name name = new Name(change.name(), change.text("resource-id"));
            changed.put(name, apply(after(name).map(Held::xml), change).map(xml -> {
                RpcError.unless(quirks.takes(() -> line(xml)), "resource-denied", "there is no room for it");
                return name.list.equals(Protection.LIST)
                    ? new Held(xml, Optional.empty(), Optional.of(Protection.read(xml)))
                    : new Held(xml, Optional.of(Meg.read(xml)), Optional.empty());
            }));
        }

        private void port(Xml change) {
            expect(change, Xml.OF_CONFIG, "port");
            int port = IntStream.rangeClosed(1, Tables.PORTS)
                .filter(it -> portId(it).equals(change.text("resource-id"))).findAny()
                .orElseThrow(() -> new RpcError("invalid-value", "there is no such port", null));
            change.children().stream().filter(leaf -> !leaf.name().equals("resource-id")).forEach(leaf -> {
                expect(leaf, Xml.QOS, "scheduling-mode");
                modes.put(port,
                    apply(queues.mode(port).map(mode -> leaf), leaf).map(set -> Stream.of(Queues.Mode.values())
                        .filter(mode -> mode.name().equals(set.text())).findAny().orElseThrow(() ->
                            new RpcError("invalid-value", "scheduling-mode cannot be " + set.text(), null))));
            });
        }

        void logicalSwitch(Xml change) {
            expect(change, Xml.OF_CONFIG, "switch");
            RpcError.unless(change.text("id").equals(SWITCH_ID), "invalid-value", "there is no such logical switch");
            change.children().forEach(child -> expect(child, Xml.OF_CONFIG, "id", "resources"));
            change.all("resources").flatMap(resources -> resources.children().stream()).forEach(leaf -> {
                expect(leaf, Xml.OAM, LISTS.toArray(String[]::new));
                Name name = new Name(leaf.name(), leaf.text());
                joined.put(name, apply(Optional.of(leaf).filter(any -> members.contains(name)), leaf).isPresent());
            });
        }

        private Optional<Held> after(Name name) {
            return changed.getOrDefault(name, Optional.ofNullable(entries.get(name)));
        }

        private List<Name> touched() {
            return Stream.concat(changed.keySet().stream(), joined.keySet().stream()).distinct()
                .sorted(Comparator.comparing(name -> LISTS.indexOf(name.list))).toList();
        }

        /** Nothing may refer to what is absent, and no two objects may have or watch one point. */
        void check() {
            touched().forEach(name -> RpcError.unless(after(name).isPresent()
                || !joined.getOrDefault(name, members.contains(name)), "data-missing",
                "the logical switch has " + name.id + ", which is absent"));
            Map<Long, Name> owned = claims(owners, Held::points);
            Map<Long, Name> watched = claims(watchers, Held::watched);
            Stream.concat(watched.keySet().stream(),
                changed.keySet().stream().map(entries::get).filter(Objects::nonNull)
                .flatMap(old -> old.points().stream()).filter(point -> isKept(watchers, point)))
                .forEach(point -> RpcError.unless(owned.containsKey(point) || isKept(owners, point), "data-missing",
                    "a protection group watches the point " + point + ", which is absent"));
        }

        private boolean isKept(Map<Long, Name> index, long point) {
            return index.containsKey(point) && !changed.containsKey(index.get(point));
        }

        private Map<Long, Name> claims(Map<Long, Name> index, Function<Held, List<Long>> points) {
            Map<Long, Name> claims = new HashMap<>();
            changed.forEach((name, held) -> held.map(points).orElse(List.of()).forEach(point -> RpcError.unless(claims
                .put(point, name) == null && !isKept(index, point), "in-use", "the point " + point + " is in use")));
            return claims;
        }

        void commit() {
            modes.forEach(queues::setMode);
            changed.keySet().stream().map(entries::get).filter(Objects::nonNull).forEach(old -> {
                old.points().forEach(owners::remove);
                old.watched().forEach(watchers::remove);
            });
            changed.forEach((name, held) -> {
                entries.compute(name, (same, old) -> held.orElse(null));
                held.ifPresent(it -> it.points().forEach(point -> owners.put(point, name)));
                held.ifPresent(it -> it.watched().forEach(point -> watchers.put(point, name)));
            });
            joined.forEach((name, member) -> {
                if (member) {
                    members.add(name);
                } else {
                    members.remove(name);
                }
            });
            for (Name name : touched()) {
                Optional<Held> active = after(name).filter(any -> members.contains(name));
                if (name.list.equals(Protection.LIST)) {
                    listener.protect(name, active.flatMap(Held::group));
                } else {
                    listener.configure(name, active.flatMap(Held::meg));
                }
            }
        }
    }
}
