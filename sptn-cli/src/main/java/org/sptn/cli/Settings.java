package org.sptn.cli;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Where and how the controller listens: the defaults, and what settings.properties in the state folder makes of them.
 *
 * @param cluster the addresses of all members, in one order on each; empty for a controller on its own
 */
record Settings(String address, Map<String, Integer> ports, List<String> cluster, Optional<Tls> tls) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final List<String> OTHERS = List.of("address", "cluster", "tls-certificate", "tls-key", "switch-ca");
    private static final Map<String, Integer> DEFAULTS = Map.of("restconf-port", 8181, "restconf-netty-port", 8182,
        "netconf-port", 2830, "openflow-port", 6653, "console-port", 8101, "cluster-port", 2550);

    static Settings read(Path file) throws IOException {
        return parse(file, Files.exists(file) ? Text.read(file) : "");
    }

    static Settings parse(Path file, String text) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        Map<String, Integer> ports = new TreeMap<>(DEFAULTS);
        for (String key : properties.stringPropertyNames()) {
            String value = properties.getProperty(key).strip();
            Failure.unless(OTHERS.contains(key) || DEFAULTS.containsKey(key), file + ": there is no setting " + key
                + "; there are " + String.join(", ", OTHERS) + ", " + String.join(", ", ports.keySet()));
            Failure.unless(OTHERS.contains(key) || value.matches("[1-9]\\d{0,4}") && Integer.parseInt(value) <= 0xFFFF,
                file + ": " + key + " is \"" + value + "\", and not a port from 1 to 65535");
            ports.computeIfPresent(key, (same, old) -> Integer.valueOf(value));
        }
        Failure.unless(Set.copyOf(ports.values()).size() == ports.size(),
            file + ": two listeners have the same port: " + ports);
        String address = properties.getProperty("address", LOOPBACK).strip();
        Failure.unless(InetAddresses.isInetAddress(address),
            file + ": address is \"" + address + "\", and not an IP address");
        List<String> cluster = Stream.of(properties.getProperty("cluster", "").split("[\\s,]+"))
            .filter(member -> !member.isEmpty()).sorted().distinct().toList();
        Failure.unless(cluster.isEmpty() || cluster.size() == 3 && cluster.contains(address)
            && cluster.stream().allMatch(InetAddresses::isInetAddress),
            file + ": a cluster has three different IP addresses, of which one is this member's");

        Function<String, Optional<Path>> path = key -> Optional.ofNullable(properties.getProperty(key))
            .map(value -> file.resolveSibling(value.strip()));
        Failure.unless(path.apply("tls-certificate").isPresent() == path.apply("tls-key").isPresent()
            && (path.apply("tls-key").isPresent() || path.apply("switch-ca").isEmpty()),
            file + ": tls-certificate and tls-key go together, and switch-ca needs both");
        return new Settings(address, ports, cluster, path.apply("tls-key")
            .map(key -> new Tls(path.apply("tls-certificate").orElseThrow(), key, path.apply("switch-ca"))));
    }

    int port(String listener) {
        return ports.get(listener + "-port");
    }

    /** Returns the address at which a program on this machine reaches the controller. */
    InetAddress host() {
        InetAddress parsed = InetAddresses.forString(address);
        return parsed.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : parsed;
    }

    /** Returns where the datastore listens. That of a controller on its own never leaves the machine. */
    String datastoreAddress() {
        return cluster.isEmpty() ? LOOPBACK : address;
    }

    /** Tells whether the controller opens the OpenFlow port, and not openflowplugin. */
    boolean hasOwnListener() {
        return !cluster.isEmpty() || tls.flatMap(Tls::switchAuthority).isPresent();
    }

    String site() {
        return (tls.isPresent() ? "https://" : "http://") + InetAddresses.toUriString(host()) + ":" + port("restconf");
    }

    String restconf() {
        return site() + "/rests";
    }

    void checkPortsFree(Path file) {
        ports.forEach((name, port) -> {
            String local = "cluster-port".equals(name) ? datastoreAddress() : address;
            try (ServerSocket socket = new ServerSocket()) {
                socket.bind(new InetSocketAddress(local, port));
            } catch (IOException e) {
                throw new Failure("cannot listen on port " + port + " of " + local + " (" + e.getMessage()
                    + "): free it, or set " + name + " in " + file, e);
            }
        });
    }
}
