package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.net.InetAddresses;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The controller's process. */
record Controller(Home home) {
    static final String ALL_FEATURES = "odl-sptn";
    private static final Duration START_TIME = Duration.ofMinutes(4);
    private static final String OPENFLOW = "data/openflow-switch-connection-config:switch-connection-config="
        + "openflow-switch-connection-provider-default-impl";

    private Path base() {
        return home.state().resolve("controller");
    }

    Daemon daemon() {
        return new Daemon("controller", base().resolve("pid"), base().resolve("data/log/console.log"));
    }

    /** Returns a client of the running controller. */
    Restconf restconf() throws IOException {
        requireRunning();
        return new Restconf(home.settings(), home.password());
    }

    private void requireRunning() throws IOException {
        if (daemon().process().isEmpty()) {
            throw new Failure("the controller is not running: start it with \"" + Home.command() + " start\"");
        }
    }

    /**
     * Returns when the controller serves requests. If it starts without odl-sptn, that is when its console does. The
     * first member of a cluster returns when it waits for the others.
     */
    void start(String features) throws Exception {
        Settings settings = home.settings();
        home.privateFolder("controller");
        Files.createDirectories(base().resolve("data/log"));
        Restconf restconf = new Restconf(settings, home.password());
        daemon().start(() -> {
            settings.checkPortsFree(home.settingsFile());
            checkKey(settings);
            new KarafBase(home, base()).prepare(settings, features);
            ProcessBuilder karaf = new ProcessBuilder(home.dist().resolve("bin/karaf").toString(), "server");
            karaf.environment().keySet().removeIf(name -> name.startsWith("KARAF_") || "SPTN_PASSWORD".equals(name));
            // Karaf would note its process in the distribution, and refuse a second state folder.
            karaf.environment().putAll(Map.of("KARAF_BASE", base().toString(), "KARAF_EXEC", "exec",
                "KARAF_OPTS", "-Dkaraf.instances=instances", "CHECK_ROOT_INSTANCE_RUNNING", "false"));
            return karaf.directory(base().toFile());
        }, START_TIME, () -> List.of(features.split(",")).contains(ALL_FEATURES)
            ? isAlone(settings) || serves(restconf, settings)
            : accepts(settings, "console") && shell(List.of("system:name"), line -> { }) == 0);
    }

    /** Members with different keys would only wait for each other. */
    private void checkKey(Settings settings) throws IOException, GeneralSecurityException {
        Membership membership = new Membership(home.key(home.keyFile()));
        for (String member : settings.cluster()) {
            if (!member.equals(settings.address())
                    && membership.isStranger(new InetSocketAddress(member, settings.port("cluster")))) {
                throw new Failure("member " + member + " has another key: copy the one in its state folder to "
                    + home.keyFile());
            }
        }
    }

    /** Tells whether this is the only member of its cluster that runs. */
    static boolean isAlone(Settings settings) {
        return settings.cluster().stream().filter(member -> accepts(InetAddresses.forString(member),
            settings.port("cluster"))).toList().equals(List.of(settings.address()));
    }

    private static boolean serves(Restconf restconf, Settings settings) throws IOException, InterruptedException {
        JsonObject state = restconf.peek("data/sptn-network:controller", "sptn-network:controller");
        // "has stopped" passes: the controller is started again when openflowplugin is.
        if (state.has("reason") && !state.get("reason").getAsString().endsWith("has stopped")) {
            throw new Failure("the controller cannot start: " + state.get("reason").getAsString());
        }
        return state.has("ready") && state.get("ready").getAsBoolean()
            && (settings.hasOwnListener() || hasOpenFlowSettings(restconf, settings))
            && (!settings.cluster().isEmpty() || accepts(settings, "openflow")) && accepts(settings, "netconf");
    }

    /** The OpenFlow listener is configured in the datastore, which keeps the settings of the first start. */
    private static boolean hasOpenFlowSettings(Restconf restconf, Settings settings)
            throws IOException, InterruptedException {
        JsonObject document = restconf.get(OPENFLOW + "?content=config");
        JsonObject listener = document.asMap().values().iterator().next().getAsJsonArray().get(0).getAsJsonObject();
        JsonObject before = listener.deepCopy();
        listener.addProperty("address", settings.address());
        listener.addProperty("port", settings.port("openflow"));
        if (!listener.equals(before)) {
            restconf.send("PUT", OPENFLOW, document);
        }
        return listener.equals(before);
    }

    private static boolean accepts(Settings settings, String listener) {
        return accepts(settings.host(), settings.port(listener));
    }

    private static boolean accepts(InetAddress host, int port) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), 1000);
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    /** Runs Karaf's client on the terminal, or for one command whose lines go to output. Returns its exit status. */
    int shell(List<String> command, Consumer<String> output) throws IOException, InterruptedException {
        requireRunning();
        Settings settings = home.settings();
        List<String> arguments = new ArrayList<>(List.of("--enable-native-access=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dorg.jline.terminal.dumb=true",
            "-Dkaraf.etc=" + base().resolve("etc"), "-cp", clientJars(), "org.apache.karaf.client.Main",
            "-h", settings.host().getHostAddress(), "-a", Integer.toString(settings.port("console")),
            "-u", "admin", "-p", home.password(), "--"));
        // The client joins its arguments into a line. Those of an sptn command must stay the words that they are.
        boolean literal = command.size() > 1 && command.getFirst().matches("sptn:[\\w-]+");
        command.forEach(word -> arguments.add(literal && !word.matches("[\\w:-]+") ? quoted(word) : word));
        // In a file, so that the password is not in the list of processes.
        Path file = Files.createTempFile(base(), "client", null);
        try {
            Files.write(file, arguments.stream()
                .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"')
                .toList());
            ProcessBuilder client = new ProcessBuilder(Home.java(), "@" + file);
            if (command.isEmpty()) {
                return client.inheritIO().start().waitFor();
            }
            // The client leaves at the end of its input, so a command gets one that stays open.
            Process process = client.redirectErrorStream(true).start();
            try (BufferedReader lines = process.inputReader(UTF_8)) {
                // Karaf colours its errors whether or not there is a terminal.
                lines.lines().map(line -> line.replaceAll("\\e\\[[\\d;]*m", "")).forEach(output);
            }
            return process.waitFor();
        } finally {
            Files.delete(file);
        }
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    private String clientJars() throws IOException {
        Path system = home.dist().resolve("system");
        Matcher jars = Pattern.compile("/system/([^\"]+\\.jar)")
            .matcher(Files.readString(home.dist().resolve("bin/client")));
        return jars.results().map(jar -> system.resolve(jar.group(1)).toString()).collect(joining(File.pathSeparator));
    }
}
