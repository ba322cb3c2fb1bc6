package org.sptn.emulator.real;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.emulator.network.Device;
import org.sptn.emulator.tables.Tables;

/** One Open vSwitch, with its own database and daemon, and the userspace datapath. */
public final class OpenVswitch implements Device {
    private static final String BRIDGE = "br0";
    private static final List<String> PORTS = IntStream.rangeClosed(1, Tables.PORTS).mapToObj(i -> "p" + i).toList();

    private final long datapathId;
    private final Path folder;
    private final Namespace namespace;
    private Optional<Process> daemon = Optional.empty();

    /** Makes its namespace and its ports. The consumer gets each frame that leaves one, on the loop. */
    public OpenVswitch(Scratch scratch, int number, long datapathId, Executor loop, ObjIntConsumer<byte[]> wire)
            throws IOException {
        this.datapathId = datapathId;
        folder = Files.createDirectory(scratch.folder().resolve(Integer.toString(number)));
        namespace = new Namespace(scratch.namespace("s" + number), PORTS);
        // Without an address the kernel has nothing of its own to say on a port.
        namespace.configure(PORTS.stream().flatMap(port ->
            Stream.of("link set " + port + " addrgenmode none arp off mtu 9300", "link set " + port + " up")));
        namespace.listen(loop, (frame, device) -> wire.accept(frame, device + 1));
    }

    /** Returns the socket at which it looks for its controller. */
    public Path controlSocket() {
        return folder.resolve("controller");
    }

    /** Returns a command that runs another where Open vSwitch's tools find this switch. */
    public List<String> inside(String... command) {
        return namespace.inside(Stream.of(Stream.of("env"), Stream.of("RUN", "DB", "LOG", "SYSCONF")
            .map(what -> "OVS_" + what + "DIR=" + folder), Stream.of(command)).flatMap(words -> words)
            .toArray(String[]::new));
    }

    public void start() throws IOException {
        Commands.run(inside("ovsdb-tool", "create"));
        launch("ovsdb-server", "--remote=punix:db.sock");
        launchDaemon();
        Commands.run(inside(("ovs-vsctl --retry --timeout=60 init -- add-br BR -- set bridge BR datapath_type=netdev "
            + "protocols=OpenFlow13 fail_mode=secure other-config:datapath-id=%016x controller=@c -- --id=@c create "
            .formatted(datapathId)
            + "controller target=\"unix:controller\" max_backoff=1000 connection_mode=out-of-band"
            + PORTS.stream().map(port -> " -- add-port BR %1$s -- set interface %1$s ofport_request=%2$s".formatted(
                port, port.substring(1))).collect(joining())).replace("BR", BRIDGE).split(" ")));
    }

    /** Kills its daemon and starts another, which has no entries. */
    public void restart() throws IOException {
        daemon.ifPresent(old -> old.destroyForcibly().onExit().join());
        launchDaemon();
        // A change of the database returns once the daemon has carried it out.
        Commands.run(inside("ovs-vsctl", "--timeout=60", "set", "bridge", BRIDGE,
            "external_ids:pid=" + daemon.orElseThrow().pid()));
    }

    private void launchDaemon() throws IOException {
        daemon = Optional.of(launch("ovs-vswitchd", "--disable-system"));
    }

    private Process launch(String program, String option) throws IOException {
        // Or else glibc shrinks the heap and grows it again for each port that is polled, which takes most of the time.
        return new ProcessBuilder(inside("MALLOC_TRIM_THRESHOLD_=16777216", program, option, "--pidfile",
            "--overwrite-pidfile")).redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve(program + ".log").toFile())).start();
    }

    /** Returns one line for each flow, group and meter, sorted, without counters. */
    public List<String> dump() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String what : List.of("flows", "groups", "meters")) {
            String text = String.join("\n", Commands.run(inside("ovs-ofctl", "-O", "OpenFlow13", "--no-stats",
                "--no-names", "-vconsole:err", "dump-" + what, BRIDGE)));
            text.replace("bands=\n", "bands=").lines().map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("OFPST_")).forEach(lines::add);
        }
        return lines.stream().sorted().toList();
    }

    @Override
    public void receive(int port, byte[] frame) {
        namespace.write(port - 1, frame);
    }

    @Override
    public void setPort(int port, boolean up) {
        try {
            namespace.configure(Stream.of("link set " + PORTS.get(port - 1) + (up ? " up" : " down")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
