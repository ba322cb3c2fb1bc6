package org.sptn.ui.data;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;

/** The network, the services and the alarms at about one moment, in the rows that all three interfaces show. */
public final class Snapshot {
    /** The statuses of a service, the worst first. */
    public static final List<String> STATUSES = List.of("failed", "down", "degraded", "pending", "up");
    /** The severities, the worst first. */
    public static final List<String> SEVERITIES = List.of("critical", "major", "minor", "warning");

    private static final double DEFAULT_KBPS = 1_000_000;

    /** A node. */
    public record Node(String name, String datapath, String profile, String status, String reason) {
    }

    /**
     * A link.
     *
     * @param load the share of its bandwidth that the busier direction uses; absent until rates have been read
     * @param reserved the share that services have reserved
     */
    public record Link(String name, String a, int aport, String z, int zport, String status, String reason,
            @Nullable Double load, double reserved) {
    }

    /** A service. */
    public record Service(String name, String a, String z, String kbps, String protection, String status,
            String reason) {
    }

    /** An alarm, with some of the services that it affects. */
    public record Alarm(String resource, String type, String severity, String time, String text, boolean root,
            boolean cleared, boolean acknowledged, String affected) {
    }

    private final Northbound northbound;

    public Snapshot(Northbound northbound) {
        this.northbound = northbound;
    }

    private static Stream<Data> byName(Stream<Data> entries) {
        return entries.map(entry -> Map.entry(entry.text("name"), entry)).sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue);
    }

    private static String or(String text, String fallback) {
        return text.isEmpty() ? fallback : text;
    }

    public List<Node> nodes() {
        Data states = northbound.state("network:network");
        return byName(northbound.config("network:network").all("node")).map(node -> {
            Data state = states.entry("node", node.text("name")).at("state");
            return new Node(node.text("name"), node.text("datapath-id"), or(node.text("profile"), "sptn"),
                or(state.text("status"), "offline"), state.text("reason"));
        }).toList();
    }

    public List<Link> links() {
        Data states = northbound.state("network:network");
        return byName(northbound.config("network:network").all("link")).map(link -> {
            Data state = states.entry("link", link.text("name")).at("state");
            double kbps = Math.max(1, link.number("bandwidth-kbps", DEFAULT_KBPS));
            Double load = Stream.of(link.at("a"), link.at("z")).flatMap(end -> states.entry("node", end.text("node"))
                .all("state/statistics/port").filter(port -> port.text("number").equals(end.text("port"))))
                .map(port -> port.number("sent/bits-per-second", -1) / 1000 / kbps).filter(share -> share >= 0)
                .max(Comparator.naturalOrder()).orElse(null);
            return new Link(link.text("name"), link.text("a/node"), (int) link.number("a/port", 0), link.text("z/node"),
                (int) link.number("z/port", 0), or(state.text("status"), "unknown"), state.text("reason"), load,
                state.number("reserved-kbps", 0) / kbps);
        }).toList();
    }

    public List<Service> services() {
        Data states = northbound.state("service:services");
        return byName(northbound.config("service:services").all("eline")).map(line -> {
            Data state = states.entry("eline", line.text("name")).at("state");
            return new Service(line.text("name"), end(line.at("a")), end(line.at("z")), line.text("bandwidth/cir-kbps"),
                or(line.text("protection"), "none"), or(state.text("status"), "pending"), state.text("reason"));
        }).toList();
    }

    private static String end(Data end) {
        return end.text("node") + ":" + Stream.of("port", "vlan", "inner-vlan").map(end::text)
            .filter(text -> !text.isEmpty()).collect(joining("."));
    }

    /** Returns those that stand first, and among them the roots and the gravest. */
    public List<Alarm> alarms() {
        return northbound.state("alarm:alarms").all("alarm").map(alarm -> {
            List<String> names = alarm.all("affected-service").map(Data::text).sorted().toList();
            return new Alarm(alarm.text("resource"), alarm.text("type"), alarm.text("severity"),
                alarm.text("last-changed"), alarm.text("text"), Boolean.parseBoolean(alarm.text("is-root")),
                Boolean.parseBoolean(alarm.text("is-cleared")), alarm.at("acknowledged").exists(),
                names.stream().limit(3).collect(joining(", "))
                    + (names.size() > 3 ? " and " + (names.size() - 3) + " more" : ""));
        }).sorted(Comparator.comparing(Alarm::cleared).thenComparing(alarm -> !alarm.root)
            .thenComparing(alarm -> SEVERITIES.indexOf(alarm.severity)).thenComparing(Alarm::resource)).toList();
    }

    /** Returns the settings of an entry of a list with its state, unless there is no such entry. */
    public Optional<JsonObject> details(String container, String list, String name) {
        return Optional.of(northbound.config(container).entry(list, name)).filter(Data::exists).map(config -> {
            JsonObject all = config.toJson().getAsJsonObject();
            all.add("state", northbound.state(container).entry(list, name).at("state").toJson());
            return all;
        });
    }
}
