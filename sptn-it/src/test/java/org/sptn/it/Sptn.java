package org.sptn.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.api.Run;
import org.sptn.api.Shared;
import org.sptn.emulator.lab.LabServer;

/** One installation with a state folder and ports of its own, used as an operator would: by command and by HTTP. */
final class Sptn implements AutoCloseable {
    static final Path TARGET = Shared.ROOT.resolve("sptn-it/target");
    static final Path BUILT = Shared.ROOT.resolve("karaf-dist/target/assembly/bin/sptn");
    /** The tag of the tests that make their own installations. */
    static final String OWN = "own";
    static final String PASSWORD = "pä ss,\"wo\\rd$";
    static final String ADMIN = "admin:" + PASSWORD;
    static final String SERVICES = "data/sptn-service:services";
    static final String NETWORK = "data/sptn-network:network";
    static final List<String> NODES = List.of("pe1", "pe2", "pe3", "p1", "p2", "p3");
    /** The second compiler and the usual collector would take one of two cores, and a test is short. */
    static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MetaspaceSize=400m";
    private static final HttpClient HTTP = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Path home;
    final Map<String, Integer> ports = new TreeMap<>();
    final Map<String, String> environment = new HashMap<>();
    /** Where it listens. */
    String address = "127.0.0.1";
    private final Path command;

    /** An HTTP answer. */
    record Answer(int status, String body) {
        JsonObject json() {
            assertThat(status).as(body).isBetween(200, 299);
            return body.isEmpty() ? new JsonObject() : JsonParser.parseString(body).getAsJsonObject();
        }

        /** Returns what is at a path of member names and indexes, below the one member at the top. */
        JsonElement at(Object... path) {
            JsonElement element = json().asMap().values().iterator().next();
            for (Object step : path) {
                element = step instanceof Integer index ? element.getAsJsonArray().get(index)
                    : element.getAsJsonObject().get((String) step);
            }
            return element;
        }

        /** Returns the status and the message of an error. */
        String error() {
            return status + " " + JsonParser.parseString(body).getAsJsonObject().getAsJsonObject("errors")
                .getAsJsonArray("error")
                .get(0).getAsJsonObject().get("error-message").getAsString();
        }
    }

    Sptn(Path command, String name) throws IOException {
        this.command = command;
        home = Files.createTempDirectory(TARGET, name + " state ");
        environment.putAll(Map.of("SPTN_HOME", home.toString(), "SPTN_PASSWORD", PASSWORD, "JAVA_HOME",
            System.getProperty("java.home"), "LC_ALL", "C",
            // Verifying classes takes a fifth of a start. ManualTest does that for all.
            "EXTRA_JAVA_OPTS", QUICK + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote"));
        for (String listener : List.of("restconf", "restconf-netty", "netconf", "openflow", "console", "cluster")) {
            ports.put(listener, Ports.next());
        }
        writeSettings();
    }

    /** Writes the ports into the settings, and more lines. */
    void writeSettings(String... more) throws IOException {
        Files.write(home.resolve("settings.properties"), Stream.concat(Stream.of(more),
            ports.entrySet().stream().map(port -> port.getKey() + "-port = " + port.getValue())).toList());
    }

    Run run(String... arguments) {
        return Run.of(Shared.ROOT, environment, Stream.concat(Stream.of(command.toString()), Stream.of(arguments))
            .toArray(String[]::new));
    }

    /** Runs a command with some text as its standard input. */
    Run runWith(String input, String... arguments) throws IOException {
        return Run.of(Shared.ROOT, environment, Stream.concat(Stream.of("sh", "-c", "\"$@\" <\"$0\"", file(input),
            command.toString()), Stream.of(arguments)).toArray(String[]::new));
    }

    /** Returns the lines of a stream of server-sent events, as they come. */
    Stream<String> events(String path) {
        HttpResponse<Stream<String>> response = HTTP.sendAsync(to(ADMIN, path)
            .header("Accept", "text/event-stream").build(), HttpResponse.BodyHandlers.ofLines())
            .orTimeout(1, TimeUnit.MINUTES).join();
        assertThat(response.statusCode()).isEqualTo(200);
        return response.body();
    }

    /** Runs a command that must succeed. What only reads the lab goes straight to it, which saves starting a JVM. */
    List<String> ok(String... arguments) {
        if (arguments.length > 1 && arguments[0].equals("lab") && arguments[1].matches("dump|status|send")) {
            return lab(List.of(arguments).subList(1, arguments.length).toArray(String[]::new));
        }
        return run(arguments).lines();
    }

    List<String> lab(String... words) {
        try {
            return LabServer.ask(home.resolve("lab/address"), List.of(words));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the password of the emulated switches. */
    String labPassword() throws IOException {
        return JsonParser.parseString(Files.readString(home.resolve("lab/topology.json"))).getAsJsonObject()
            .getAsJsonArray("nodes").get(0).getAsJsonObject().getAsJsonObject("login").get("password").getAsString();
    }

    String file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(home, "intent", null), text).toString();
    }

    String url() {
        return "http://" + address + ":" + ports.get("restconf") + "/rests/";
    }

    /** Returns a request with a login. A path is below RESTCONF's root, unless it starts with a slash or a scheme. */
    HttpRequest.Builder to(String login, String path) {
        return HttpRequest.newBuilder(URI.create(path.startsWith("http") ? path
            : path.startsWith("/") ? url().replace("/rests/", path) : url() + path)).timeout(Duration.ofMinutes(1))
            .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }

    static CompletableFuture<Answer> ask(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
            .thenApply(response -> new Answer(response.statusCode(), response.body()));
    }

    /** Returns what is served at a path outside RESTCONF. */
    String page(String path) {
        Answer answer = ask(to(ADMIN, path)).join();
        assertThat(answer.status).as(answer.body).isEqualTo(200);
        return answer.body;
    }

    CompletableFuture<Answer> request(String login, String method, String path, String body) {
        return ask(to(login, path).method(method, body.isEmpty() ? HttpRequest.BodyPublishers.noBody()
            : HttpRequest.BodyPublishers.ofString(body.replace('`', '"')))
            .header("Content-Type", "application/yang-data+json").header("Accept", "application/yang-data+json"));
    }

    /** In a body, a backquote stands for a double quote. */
    Answer http(String method, String path, String body) {
        return request(ADMIN, method, path, body).join();
    }

    Answer rpc(String name, String input) {
        return http("POST", "operations/" + name, "{`input`: {" + input + "}}");
    }

    static String path(String service) {
        return SERVICES + "/eline=" + URLEncoder.encode(service, UTF_8).replace("+", "%20");
    }

    /** Returns a service in JSON. An end is "node:port" or "node:port.vlan". */
    static String eline(String name, String a, String z, String more) {
        UnaryOperator<String> end = text -> text.replaceAll("(\\w+):(\\d+)", "{`node`: `$1`, `port`: $2")
            .replace(".", ", `vlan`: ") + "}";
        return "{`name`: " + new JsonPrimitive(name) + ", `a`: " + end.apply(a) + ", `z`: " + end.apply(z)
            + (more.isEmpty() ? "" : ", " + more) + "}";
    }

    static String services(String... elines) {
        return ("{`sptn-service:services`: {`eline`: [" + String.join(",", elines) + "]}}").replace('`', '"');
    }

    Answer put(String name, String a, String z, String more) {
        return startPut(name, a, z, more).join();
    }

    CompletableFuture<Answer> startPut(String name, String a, String z, String more) {
        return request(ADMIN, "PUT", path(name), "{`sptn-service:eline`: [" + eline(name, a, z, more) + "]}");
    }

    void delete(String name) {
        http("DELETE", path(name), "").json();
    }

    /** Sets how often the controller does something, such as "statistics". */
    void setInterval(String what, int seconds) {
        http("PUT", NETWORK + "/" + what + "/interval-s", "{`sptn-network:interval-s`: " + seconds + "}").json();
    }

    JsonObject state(String service) {
        return http("GET", path(service) + "/state", "").at().getAsJsonObject();
    }

    /** Returns the status of each service. */
    Map<String, String> statuses() {
        return http("GET", SERVICES + "?content=nonconfig", "").at("eline").getAsJsonArray().asList().stream()
            .map(JsonElement::getAsJsonObject).collect(Collectors.toMap(line -> line.get("name").getAsString(),
                line -> line.getAsJsonObject("state").get("status").getAsString()));
    }

    static void eventually(org.awaitility.core.ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(Long.getLong("sptn.patience", 90))).pollDelay(Duration.ZERO)
            .pollInterval(Duration.ofMillis(200)).untilAsserted(assertion);
    }

    JsonObject awaitStatus(String service, String status) {
        AtomicReference<JsonObject> seen = new AtomicReference<>();
        eventually(() -> {
            seen.set(state(service));
            assertThat(seen.get().get("status").getAsString()).as("%s", seen).isEqualTo(status);
        });
        return seen.get();
    }

    /** Returns the alarms that stand. */
    List<JsonObject> alarms() {
        Answer answer = http("GET", "data/sptn-alarm:alarms?content=nonconfig", "");
        return answer.status == 404 || !answer.at().getAsJsonObject().has("alarm") ? List.of()
            : answer.at("alarm").getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject)
                .filter(alarm -> !alarm.get("is-cleared").getAsBoolean()).toList();
    }

    /** Waits until the demo has got over a fault, and puts the bank back on its working path. */
    void awaitCalm() {
        eventually(() -> {
            assertThat(statuses().values()).containsOnly("up");
            assertThat(alarms()).isEmpty();
            assertThat(rpc("sptn-service:switch-protection", "`name`: `bank`, `command`: `clear`").at("active")
                .getAsString()).isEqualTo("working");
        });
    }

    /** Returns a frame in hexadecimal. A tag has PCP 5. */
    static String frame(String end) {
        String[] words = end.split("\\.");
        return "02000000000b02000000000a" + (words.length > 1 ? "8100a%03x".formatted(Integer.valueOf(words[1])) : "")
            + "88b5"
            + "0123456789abcdef".repeat(6);
    }

    List<String> send(String end) {
        return ok("lab", "send", end.split(":")[0], end.split("[:.]")[1], frame(end));
    }

    void assertCarries(String a, String z) {
        for (List<String> way : List.of(List.of(a, z), List.of(z, a))) {
            // A tag that the line adds has no priority.
            String expected = way.get(0).contains(".") ? frame(way.get(1))
                : frame(way.get(1)).replace("8100a", "81000");
            assertThat(send(way.get(0))).containsExactly(way.get(1).split("\\.")[0].replace(':', ' ') + " " + expected);
        }
    }

    Map<String, List<String>> dumps() {
        return NODES.stream().collect(Collectors.toMap(node -> node, node -> ok("lab", "dump", node)));
    }

    /** Ends the controller as a loss of power would. */
    void kill() {
        ProcessHandle process = ProcessHandle.of(pid("controller")).orElseThrow();
        process.destroyForcibly();
        eventually(() -> assertThat(process.info().command()).isEmpty());
    }

    void killIfRunning() {
        if (Files.exists(home.resolve("controller/pid")) && ProcessHandle.of(pid("controller")).isPresent()) {
            kill();
        }
    }

    /** Returns the id of the process of "controller" or "lab". */
    long pid(String what) {
        try {
            return Long.parseLong(Files.readString(home.resolve(what).resolve("pid")).split(" ")[0]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns how many modifications each switch has had. */
    List<String> modifications() {
        return lab("status").stream().map(line -> line.replaceAll(" \\w+ ", " ")).toList();
    }

    @Override
    public void close() {
        ok("stop");
    }
}
