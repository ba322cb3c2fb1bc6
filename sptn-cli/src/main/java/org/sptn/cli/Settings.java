package org.sptn.cli;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;

/** Where the controller listens: the defaults, and what settings.properties in the state folder makes of them. */
record Settings(String address, Map<String, Integer> ports) {
    private static final String ADDRESS = "address";
    private static final Map<String, Integer> DEFAULTS = Map.of("restconf-port", 8181, "restconf-netty-port", 8182,
        "netconf-port", 2830, "openflow-port", 6653, "console-port", 8101, "cluster-port", 2550);

    static Settings read(Path file) throws IOException {
        Properties properties = new Properties();
        if (Files.exists(file)) {
            properties.load(new StringReader(Text.read(file)));
        }
        Map<String, Integer> ports = new TreeMap<>(DEFAULTS);
        for (String key : properties.stringPropertyNames()) {
            String value = properties.getProperty(key).strip();
            if (!ADDRESS.equals(key) && !DEFAULTS.containsKey(key)) {
                throw new Failure(file + ": there is no setting " + key + "; there are address, "
                    + String.join(", ", ports.keySet()));
            }
            if (!ADDRESS.equals(key) && (!value.matches("[1-9]\\d{0,4}") || Integer.parseInt(value) > 0xFFFF)) {
                throw new Failure(file + ": " + key + " is \"" + value + "\", and not a port from 1 to 65535");
            }
            ports.computeIfPresent(key, (same, old) -> Integer.valueOf(value));
        }
        if (Set.copyOf(ports.values()).size() < ports.size()) {
            throw new Failure(file + ": two listeners have the same port: " + ports);
        }
        String address = properties.getProperty(ADDRESS, "127.0.0.1").strip();
        if (!InetAddresses.isInetAddress(address)) {
            throw new Failure(file + ": address is \"" + address + "\", and not an IP address");
        }
        return new Settings(address, ports);
    }

    int port(String listener) {
        return ports.get(listener + "-port");
    }

    /** Returns the address at which a program on this machine reaches the controller. */
    InetAddress host() {
        InetAddress parsed = InetAddresses.forString(address);
        return parsed.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : parsed;
    }

    String restconf() {
        return "http://" + InetAddresses.toUriString(host()) + ":" + port("restconf") + "/rests";
    }

    void checkPortsFree(Path file) {
        ports.forEach((name, port) -> {
            // The datastore's own port never leaves the machine.
            String local = "cluster-port".equals(name) ? "127.0.0.1" : address;
            try (ServerSocket socket = new ServerSocket()) {
                socket.bind(new InetSocketAddress(local, port));
            } catch (IOException e) {
                throw new Failure("cannot listen on port " + port + " of " + local + " (" + e.getMessage()
                    + "): free it, or set " + name + " in " + file, e);
            }
        });
    }
}
