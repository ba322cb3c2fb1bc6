package org.sptn.emulator.lab;

import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.network.Switch;
import org.sptn.emulator.openflow.Personality;
import org.sptn.emulator.pipeline.Packet;
import org.sptn.emulator.real.CustomerHost;
import org.sptn.emulator.real.OpenVswitch;

/** A running fabric, and the commands on it. */
final class Lab {
    private static final HexFormat HEX = HexFormat.of();
    /** How long a frame may take through real switches on a busy machine, and a copy of it after the first. */
    private static final long TRANSIT_MILLIS = 2000;
    private static final long COPY_MILLIS = 150;

    private final Fabric fabric = new Fabric(new EventClock(Instant.now()));
    private final EventLoopGroup loop;
    private final RealParts real;
    private final Map<String, Control> controls = new LinkedHashMap<>();
    private final Map<String, ConfigServer> servers = new LinkedHashMap<>();
    private final List<Traffic> streams = new ArrayList<>();
    private Optional<Capture> capture = Optional.empty();

    /** Builds and starts it. The note is the file in which to say where its real parts are. */
    Lab(Topology topology, EventLoopGroup loop, Path note) throws IOException, GeneralSecurityException {
        this.loop = loop;
        real = new RealParts(fabric, loop, note);
        fabric.watch(seen -> capture.ifPresent(open -> seen.link().ifPresent(link -> open.link(link, seen.frame()))));
        for (Topology.Node node : topology.nodes()) {
            Personality personality = node.personality();
            if (personality == null) {
                fabric.add(node.name(), real.add(node));
            } else {
                fabric.addSwitch(node.name(), node.datapathId(), personality);
            }
        }
        topology.cable(fabric);
        for (Topology.Node node : topology.nodes()) {
            String name = node.name();
            Topology.Login login = node.login();
            if (login != null) {
                servers.put(name, new ConfigServer(fabric.node(name), login, loop,
                    (toSwitch, message) -> capture.ifPresent(open -> open.config(name, toSwitch, message))));
            }
            BiConsumer<Boolean, byte[]> tap =
                (toSwitch, message) -> capture.ifPresent(open -> open.control(name, toSwitch, message));
            Dialer dialer = new Dialer(topology, loop);
            controls.put(name,
                real.node(name).<Control>map(it -> new ControlRelay(it.controlSocket(), loop, dialer, tap))
                .orElseGet(() -> new ControlChannel(fabric.node(name), loop, dialer, tap)));
        }
        new Pacer(fabric.clock(), loop).start();
        real.start();
    }

    /**
     * Runs a command, and returns the lines to print.
     *
     * @throws IllegalArgumentException if it names something that the lab lacks
     */
    List<String> run(List<String> words) throws IOException, InterruptedException, ExecutionException {
        String command = words.getFirst();
        String subject = words.size() > 1 ? words.get(1) : "";
        Optional<OpenVswitch> device = real.node(subject);
        if ("host".equals(command)) {
            CustomerHost host = real.host(jack(words), Integer.parseInt(words.get(3)));
            return Stream.concat(Stream.of(host.address()), host.inside().stream()).toList();
        } else if ("exec".equals(command)) {
            return device.orElseThrow(() -> new IllegalArgumentException("the lab has no Open vSwitch " + subject))
                .inside();
        } else if ("dump".equals(command) && device.isPresent()) {
            return device.get().dump();
        } else if ("restart".equals(command) && device.isPresent()) {
            device.get().restart();
            return List.of();
        } else if (command.startsWith("send")) {
            return describe(send(jack(words), HEX.parseHex(words.get(3))), "send-traced".equals(command));
        }
        return loop.submit(() -> runOnLoop(command, subject, words)).get();
    }

    private static Fabric.Jack jack(List<String> words) {
        return new Fabric.Jack(words.get(1), Integer.parseInt(words.get(2)));
    }

    private List<String> runOnLoop(String command, String subject, List<String> words)
            throws IOException, GeneralSecurityException {
        switch (command) {
            case "status" -> {
                return controls.entrySet().stream().map(entry -> entry.getKey()
                    + (entry.getValue().isConnected() ? " connected" : " disconnected") + " modifications="
                    + entry.getValue().modifications()).toList();
            }
            case "dump" -> {
                return fabric.node(subject).dump();
            }
            case "config-ports" -> {
                return servers.values().stream().map(server -> Integer.toString(server.port())).toList();
            }
            case "traffic" -> {
                byte[] frame = HEX.parseHex(words.get(3));
                fabric.check(jack(words), frame);
                streams.add(new Traffic(fabric, jack(words), frame, Long.parseLong(words.get(4)),
                    Double.parseDouble(words.get(5))));
                return List.of(Integer.toString(streams.size() - 1));
            }
            case "traffic-report" -> {
                return streams.get(Integer.parseInt(subject)).report();
            }
            case "traffic-stop" -> streams.get(Integer.parseInt(subject)).stop();
            case "cut-from" -> fabric.cutFrom(subject, words.get(2));
            case "impair" -> fabric.impair(subject, Double.parseDouble(words.get(2)) / 100,
                Duration.ofNanos(Math.round(Double.parseDouble(words.get(3)) * 1e6)));
            case "cut" -> fabric.cut(subject, false);
            case "cut-silently" -> fabric.cut(subject, true);
            case "restore" -> fabric.restore(subject);
            case "restart" -> {
                Switch device = fabric.node(subject);
                ((ControlChannel) controls.get(subject)).drop();
                server(subject).ifPresent(ConfigServer::drop);
                device.restart();
            }
            case "disconnect", "connect" -> {
                fabric.check(new Fabric.Jack(subject, 1));
                controls.get(subject).setEnabled("connect".equals(command));
                server(subject).ifPresent(server -> server.setEnabled("connect".equals(command)));
            }
            case "rekey" -> server(subject).orElseThrow(() -> new IllegalArgumentException(
                "the lab has no node " + subject + " with OF-CONFIG")).rekey();
            case "round" -> fabric.node(subject).quirks().roundMeters(Long.parseLong(words.get(2)));
            case "capture" -> {
                if (capture.isPresent()) {
                    capture.get().close();
                }
                capture = subject.isEmpty() ? Optional.empty() : Optional.of(new Capture(Path.of(subject)));
            }
            default -> throw new IllegalArgumentException("the lab has no command " + command);
        }
        return List.of();
    }

    private Optional<ConfigServer> server(String node) {
        return Optional.ofNullable(servers.get(node));
    }

    /** Real switches take their time, so there the frame is known among the others by its addresses. */
    private List<Fabric.Sighting> send(Fabric.Jack entry, byte[] frame) throws InterruptedException,
            ExecutionException {
        if (fabric.isEmulated()) {
            return loop.submit(() -> fabric.send(entry, frame)).get();
        }
        fabric.check(entry, frame);
        String addresses = HEX.formatHex(frame, 0, 12);
        List<Fabric.Sighting> sightings = new ArrayList<>();
        CountDownLatch delivered = new CountDownLatch(1);
        Runnable unwatch = loop.submit(() -> fabric.watch(seen -> {
            if (HEX.formatHex(seen.frame()).contains(addresses)) {
                sightings.add(seen);
                if (seen.link().isEmpty()) {
                    delivered.countDown();
                }
            }
        })).get();
        loop.execute(() -> fabric.offer(entry, frame));
        loop.schedule(unwatch, delivered.await(TRANSIT_MILLIS, TimeUnit.MILLISECONDS) ? COPY_MILLIS : 0,
            TimeUnit.MILLISECONDS).get();
        return sightings;
    }

    private static List<String> describe(List<Fabric.Sighting> sightings, boolean traced) {
        return sightings.stream().filter(seen -> traced || seen.link().isEmpty()).map(seen -> seen.link()
            .map(link -> "link " + link + " labels " + new Packet(seen.frame()).labels())
            .orElseGet(() -> seen.from().node() + " " + seen.from().port() + " " + HEX.formatHex(seen.frame())))
            .toList();
    }
}
