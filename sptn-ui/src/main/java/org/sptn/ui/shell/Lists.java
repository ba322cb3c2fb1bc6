package org.sptn.ui.shell;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.ui.data.Data;
import org.sptn.ui.data.Failure;
import org.sptn.ui.data.Snapshot;

/** The commands that list things, or show one. */
public abstract class Lists extends Base {
    Snapshot snapshot() {
        return new Snapshot(northbound);
    }

    void show(String container, String list, String what, String name) {
        tree(snapshot().details(container, list, name)
            .orElseThrow(() -> new Failure("there is no " + what + " " + name)), "");
    }

    static String percent(@Nullable Double share) {
        return share == null ? "" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** sptn:nodes. */
    @Service
    @Command(scope = "sptn", name = "nodes", description = "Lists the nodes, or shows one.")
    public static final class Nodes extends Lists {
        @Argument(name = "NAME", description = "The node to show.")
        @Completion(Names.OfNodes.class)
        @Nullable String name;

        @Override
        void run() {
            if (name != null) {
                show("network:network", "node", "node", name);
            } else {
                table("Node|Datapath|Profile|Status|Reason", snapshot().nodes().stream(),
                    it -> List.of(it.name(), it.datapath(), it.profile(), it.status(), it.reason()));
            }
        }
    }

    /** sptn:links. */
    @Service
    @Command(scope = "sptn", name = "links", description = "Lists the links, or shows one.")
    public static final class Links extends Lists {
        @Argument(name = "NAME", description = "The link to show.")
        @Completion(Names.OfLinks.class)
        @Nullable String name;

        @Override
        void run() {
            if (name != null) {
                show("network:network", "link", "link", name);
            } else {
                table("Link|A|Z|Load|Reserved|Status|Reason", snapshot().links().stream(),
                    it -> List.of(it.name(), it.a() + ":" + it.aport(), it.z() + ":" + it.zport(), percent(it.load()),
                        percent(it.reserved()), it.status(), it.reason()));
            }
        }
    }

    /** sptn:services. */
    @Service
    @Command(scope = "sptn", name = "services", description = "Lists the services, or shows one.")
    public static final class Services extends Lists {
        @Argument(name = "NAME", description = "The service to show.")
        @Completion(Names.OfServices.class)
        @Nullable String name;

        @Override
        void run() {
            if (name != null) {
                show("service:services", "eline", "service", name);
            } else {
                table("Service|A|Z|kbit/s|Protection|Status|Reason", snapshot().services().stream(),
                    it -> List.of(it.name(), it.a(), it.z(), it.kbps(), it.protection(), it.status(), it.reason()));
            }
        }
    }

    /** sptn:tunnels. */
    @Service
    @Command(scope = "sptn", name = "tunnels",
        description = "Lists the tunnels, or shows the labels and counters of one.")
    public static final class Tunnels extends Lists {
        @Argument(name = "ID", description = "The tunnel to show.")
        @Nullable String id;

        @Override
        void run() {
            Data placements = northbound.config("placement:placements");
            if (id != null) {
                tree(placements.all("tunnel").filter(it -> it.text("id").equals(id)).findAny()
                    .orElseThrow(() -> new Failure("there is no tunnel " + id)).toJson(), "");
                northbound.state("service:services").all("state/tunnel").filter(it -> it.text("id").equals(id))
                    .forEach(it -> tree(json("counters", it.at("node").toJson()), ""));
                return;
            }
            Map<String, Long> users = placements.all("circuit").filter(it -> !"retired".equals(it.text("phase")))
                .flatMap(it -> it.all("route").flatMap(route -> Stream.of("working", "protection", "backup")
                    .map(route::text)).distinct()).collect(groupingBy(tunnel -> tunnel, counting()));
            table("Tunnel|Services|Path",
                placements.all("tunnel").sorted(Comparator.comparing(it -> it.number("id", 0))), it -> {
                    List<Data> hops = it.all("hop").sorted(Comparator.comparing(hop -> hop.number("index", 0)))
                        .toList();
                    return List.of(it.text("id"), users.getOrDefault(it.text("id"), 0L), hops.getFirst()
                        .text("near/node") + hops.stream().map(hop -> " - " + hop.text("far/node")).collect(joining()));
                });
        }
    }

    /** sptn:alarms. */
    @Service
    @Command(scope = "sptn", name = "alarms",
        description = "Lists the root alarms that stand, or shows those of a resource.")
    public static final class Alarms extends Lists {
        @Option(name = "--all", description = "List consequences and cleared alarms too.")
        boolean all;
        @Argument(name = "RESOURCE", description = "The resource, such as link:pe1-p1.")
        @Completion(Names.OfResources.class)
        @Nullable String resource;

        @Override
        void run() {
            if (resource != null) {
                List<JsonElement> found = northbound.state("alarm:alarms").all("alarm")
                    .filter(it -> it.text("resource").equals(resource)).map(Data::toJson).toList();
                require(!found.isEmpty(), "there is no alarm on " + resource);
                tree(json("alarm", found), "");
            } else {
                table("Resource|Type|Severity|Changed|Affects|Text", snapshot().alarms().stream()
                    .filter(it -> all || it.root() && !it.cleared()), it -> List.of(it.resource(), it.type(),
                        it.cleared() ? "cleared" : it.severity() + (it.acknowledged() ? ", seen" : ""), it.time(),
                        it.affected(), it.text()));
            }
        }
    }
}
