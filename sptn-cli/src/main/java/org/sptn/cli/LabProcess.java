package org.sptn.cli;

import static java.util.stream.Collectors.toSet;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.sptn.emulator.lab.LabServer;
import org.sptn.emulator.lab.Topology;
import org.sptn.emulator.network.Fabric;

/** The lab's process. */
record LabProcess(Home home) {
    private static final Duration START_TIME = Duration.ofMinutes(2);
    private static final long DEFAULT_EXPERIMENTER = 0xFF00_000AL;

    private Path file(String name) {
        return home.state().resolve("lab").resolve(name);
    }

    Daemon daemon() {
        return new Daemon("lab", file("pid"), file("lab.log"));
    }

    /** Loads the intents into the controller, emulates their network, and returns its nodes once all are connected. */
    List<String> start(JsonObject intents, Applier applier) throws Exception {
        JsonObject network = Json.object(intents, Json.NETWORK);
        List<String> names = Json.list(network, "node").stream().map(node -> Json.text(node, "name")).toList();
        if (names.isEmpty()) {
            throw new Failure("the file has no node to emulate");
        }
        home.privateFolder("lab");
        daemon().start(() -> {
            Topology topology = topology(network);
            topology.build(System::nanoTime);
            applier.commit(intents);
            Files.deleteIfExists(file("address"));
            return new ProcessBuilder(Home.java(), "-XX:+UseSerialGC", "-Dsun.misc.unsafe.memory.access=allow", "-cp",
                System.getProperty("java.class.path"), LabServer.class.getName(),
                Files.writeString(file("topology.json"), new Gson().toJson(topology)).toString(),
                file("address").toString());
        }, START_TIME, () -> Files.exists(file("address")) && connected(applier.restconf()).containsAll(names));
        return names;
    }

    private static Set<String> connected(Restconf restconf) throws IOException, InterruptedException {
        return Json.list(Json.object(restconf.get("data/" + Json.NETWORK + "?content=nonconfig"), Json.NETWORK), "node")
            .stream().filter(node -> Json.text(Json.object(node, "state"), "status").matches("ready|faulty"))
            .map(node -> Json.text(node, "name")).collect(toSet());
    }

    private Topology topology(JsonObject network) throws IOException {
        Settings settings = home.settings();
        return new Topology(settings.host().getHostAddress(), settings.port("openflow"),
            Json.list(network, "node").stream().map(node -> new Topology.Node(Json.text(node, "name"),
                Long.parseUnsignedLong(required(node, node, "datapath-id")),
                (int) (node.has("experimenter-id") ? node.get("experimenter-id").getAsLong() : DEFAULT_EXPERIMENTER)))
                .toList(),
            Json.list(network, "link").stream()
                .map(link -> new Topology.Link(Json.text(link, "name"), jack(link, "a"), jack(link, "z"))).toList());
    }

    private static Fabric.Jack jack(JsonObject link, String end) {
        return new Fabric.Jack(required(link, Json.object(link, end), "node"),
            Integer.parseInt(required(link, Json.object(link, end), "port")));
    }

    private static String required(JsonObject entry, JsonObject parent, String leaf) {
        if (!parent.has(leaf)) {
            throw new Failure(Json.text(entry, "name") + " lacks a " + leaf);
        }
        return Json.text(parent, leaf);
    }

    List<String> ask(String... words) throws IOException {
        if (daemon().process().isEmpty()) {
            throw new Failure("the lab is not running: start it with \"" + Home.command() + " lab start FILE\"");
        }
        return LabServer.ask(file("address"), List.of(words));
    }
}
