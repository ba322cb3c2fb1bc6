package org.sptn.cli;

import static java.util.stream.Collectors.toSet;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.sptn.emulator.lab.LabServer;
import org.sptn.emulator.lab.Topology;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.openflow.Personality;
import org.sptn.emulator.real.Scratch;

/** The lab's process. */
record LabProcess(Home home) {
    private static final Duration START_TIME = Duration.ofMinutes(2);
    private static final int SPTN = 0xFF00_000A;
    private static final int BROADCOM = 0x1018;

    private static final long DEFAULT_KBPS = 1_000_000;
    private static final String USER = "lab";

    private Path file(String name) {
        return home.state().resolve("lab").resolve(name);
    }

    Daemon daemon() {
        return new Daemon("lab", file("pid"), file("lab.log"));
    }

    /**
     * Emulates the network of the intents, loads them into the controller, and returns the nodes once it is up.
     * Whatever of-config they have is replaced, so that the controller dials no real switch.
     */
    List<String> start(JsonObject intents, Applier applier, boolean ofConfig, Optional<Path> identity)
            throws Exception {
        JsonObject network = Json.object(intents, Json.NETWORK);
        List<String> names = Json.list(network, "node").stream().map(node -> Json.text(node, "name")).toList();
        if (names.isEmpty()) {
            throw new Failure("the file has no node to emulate");
        }
        home.privateFolder("lab");
        Optional<Topology.Login> login = Optional.of(new Topology.Login(0, USER, UUID.randomUUID().toString()))
            .filter(any -> ofConfig);
        AtomicBoolean loaded = new AtomicBoolean();
        try {
            daemon().start(() -> launcher(topology(network, login, identity)), START_TIME, () -> {
                if (Files.exists(file("address")) && !loaded.getAndSet(true)) {
                    load(intents, applier, login);
                }
                return loaded.get() && isReady(network, applier.restconf().state(Json.NETWORK));
            });
        } finally {
            if (daemon().process().isEmpty()) {
                stop();
            }
        }
        return names;
    }

    private ProcessBuilder launcher(Topology topology) throws IOException {
        topology.check();
        Scratch.remove(file("scratch"));
        Files.deleteIfExists(file("address"));
        return new ProcessBuilder(Home.java(), "-XX:+UseSerialGC", "-Dsun.misc.unsafe.memory.access=allow",
            "--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path"),
            LabServer.class.getName(), Files.writeString(file("topology.json"), new Gson().toJson(topology)).toString(),
            file("address").toString(), file("scratch").toString());
    }

    /** Stops it and removes its real parts, even those of a lab that was killed. Tells whether it was running. */
    boolean stop() throws Exception {
        boolean ran = daemon().stop();
        Scratch.remove(file("scratch"));
        return ran;
    }

    private static boolean isReal(JsonObject node) {
        return "ovs".equals(Json.text(node, "profile"));
    }

    private static Topology.Node node(JsonObject node, Optional<Topology.Login> login) {
        boolean ofdpa = "ofdpa".equals(Json.text(node, "profile"));
        Personality personality = new Personality(!ofdpa ? Personality.Kind.SPTN
            : "true".equals(Json.text(node, "narrow-remark-index")) ? Personality.Kind.OFDPA_2_0_4
                : Personality.Kind.OFDPA,
            node.has("experimenter-id") ? (int) node.get("experimenter-id").getAsLong() : ofdpa ? BROADCOM : SPTN);
        return new Topology.Node(Json.text(node, "name"), Long.parseUnsignedLong(required(node, node, "datapath-id")),
            isReal(node) ? null : personality, login.filter(any -> !isReal(node)).orElse(null));
    }

    private void load(JsonObject intents, Applier applier, Optional<Topology.Login> login)
            throws IOException, InterruptedException {
        List<JsonObject> nodes = Json.list(Json.object(intents, Json.NETWORK), "node");
        Iterator<String> ports = ask("config-ports").iterator();
        for (JsonObject node : nodes) {
            node.remove("of-config");
            login.filter(any -> !isReal(node)).ifPresent(any -> node.add("of-config", Json.ofTexts("username", USER,
                "port", ports.next(), "address", InetAddress.getLoopbackAddress().getHostAddress())));
        }
        Set<String> stored = Json.list(applier.restconf().config(Json.NETWORK), "node").stream()
            .filter(node -> node.has("of-config")).map(node -> Json.text(node, "name")).collect(toSet());
        applier.commit(intents, nodes.stream().filter(node -> !node.has("of-config"))
            .map(node -> Json.text(node, "name")).filter(stored::contains)
            .map(name -> Json.NETWORK + "/node=" + Restconf.key(name) + "/of-config").toList());
        for (JsonObject node : nodes.stream().filter(it -> it.has("of-config")).toList()) {
            applier.restconf().call("sptn-network:set-password",
                Json.ofTexts("node", Json.text(node, "name"), "password", login.orElseThrow().password()));
        }
    }

    /** A link is up once its OAM has started, a moment after its switches connect. At a faulty one it may never. */
    private static boolean isReady(JsonObject network, JsonObject state) {
        return allAre(network, state, "node", "ready|faulty") && (allAre(network, state, "link", "up")
            || !allAre(network, state, "node", "ready"));
    }

    private static boolean allAre(JsonObject network, JsonObject state, String list, String statuses) {
        Set<String> found = Json.list(state, list).stream()
            .filter(entry -> Json.text(Json.object(entry, "state"), "status").matches(statuses))
            .map(entry -> Json.text(entry, "name")).collect(toSet());
        return Json.list(network, list).stream().allMatch(entry -> found.contains(Json.text(entry, "name")));
    }

    private Topology topology(JsonObject network, Optional<Topology.Login> login, Optional<Path> identity)
            throws IOException {
        Settings settings = home.settings();
        Optional<Tls> tls = settings.tls().filter(it -> it.switchAuthority().isPresent());
        Failure.unless(tls.isPresent() == identity.isPresent(),
            "the lab needs --certificate if, and only if, the controller has switch-ca");
        return new Topology(settings.cluster().isEmpty() ? List.of(settings.host().getHostAddress())
            : settings.cluster(), settings.port("openflow"), identity.map(file -> file.toAbsolutePath().toString())
            .map(file -> new Topology.Tls(file, file, tls.orElseThrow().certificate().toString())).orElse(null),
            Json.list(network, "node").stream().map(node -> node(node, login)).toList(),
            Json.list(network, "link").stream().map(link -> new Topology.Link(Json.text(link, "name"), jack(link, "a"),
                jack(link, "z"), link.has("bandwidth-kbps") ? link.get("bandwidth-kbps").getAsLong() : DEFAULT_KBPS))
            .toList());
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

    /** Waits until a stream of frames has ended, and returns its report. */
    List<String> awaitTraffic(String id) throws Exception {
        Patience.await(Duration.ofDays(1), () -> ask("traffic-report", id).getFirst().startsWith("sent "));
        return ask("traffic-report", id);
    }
}
