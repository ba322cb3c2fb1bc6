package org.sptn.emulator.lab;

import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.network.Switch;
import org.sptn.emulator.pipeline.Packet;

/** A running fabric, and the commands on it. */
final class Lab {
    private static final HexFormat HEX = HexFormat.of();

    private final Fabric fabric;
    private final Map<Switch, ControlChannel> channels = new LinkedHashMap<>();
    private final Map<String, ConfigServer> servers = new LinkedHashMap<>();
    private final List<Traffic> streams = new ArrayList<>();
    private Optional<Capture> capture = Optional.empty();

    Lab(Topology topology, EventLoopGroup loop) throws IOException, GeneralSecurityException {
        fabric = topology.build();
        fabric.watch(seen -> capture.ifPresent(open -> seen.link().ifPresent(link -> open.link(link, seen.frame()))));
        KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
        keys.initialize(256);
        for (Topology.Node node : topology.nodes()) {
            Topology.Login login = node.login();
            if (login != null) {
                servers.put(node.name(), new ConfigServer(fabric.node(node.name()), login, keys.generateKeyPair(), loop,
                    (toSwitch, message) -> capture.ifPresent(open -> open.config(node.name(), toSwitch, message))));
            }
        }
        new Pacer(fabric.clock(), loop).start();
        InetSocketAddress controller = new InetSocketAddress(topology.controllerHost(), topology.controllerPort());
        for (Switch device : fabric.switches()) {
            channels.put(device, new ControlChannel(device, loop, controller,
                (toSwitch, message) -> capture.ifPresent(open -> open.control(device.name(), toSwitch, message))));
        }
    }

    /**
     * Runs a command on the lab's thread, and returns the lines to print.
     *
     * @throws IllegalArgumentException if it names something that the lab lacks
     */
    List<String> run(List<String> words) throws IOException {
        String subject = words.size() > 1 ? words.get(1) : "";
        switch (words.getFirst()) {
            case "status" -> {
                return channels.entrySet().stream().map(entry -> entry.getKey().name()
                    + (entry.getValue().isConnected() ? " connected" : " disconnected") + " modifications="
                    + entry.getKey().modifications()).toList();
            }
            case "dump" -> {
                return fabric.node(subject).dump();
            }
            case "config-ports" -> {
                return servers.values().stream().map(server -> Integer.toString(server.port())).toList();
            }
            case "traffic" -> {
                Fabric.Jack entry = new Fabric.Jack(subject, Integer.parseInt(words.get(2)));
                byte[] frame = HEX.parseHex(words.get(3));
                fabric.check(entry, frame);
                streams.add(new Traffic(fabric, entry, frame, Long.parseLong(words.get(4)),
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
            case "send", "send-traced" -> {
                return send(new Fabric.Jack(subject, Integer.parseInt(words.get(2))), HEX.parseHex(words.get(3)),
                    "send-traced".equals(words.getFirst()));
            }
            case "cut" -> fabric.cut(subject, false);
            case "cut-silently" -> fabric.cut(subject, true);
            case "restore" -> fabric.restore(subject);
            case "restart" -> {
                channels.get(fabric.node(subject)).drop();
                server(subject).ifPresent(ConfigServer::drop);
                fabric.node(subject).restart();
            }
            case "disconnect", "connect" -> {
                boolean enabled = "connect".equals(words.getFirst());
                channels.get(fabric.node(subject)).setEnabled(enabled);
                server(subject).ifPresent(server -> server.setEnabled(enabled));
            }
            case "round" -> fabric.node(subject).quirks().roundMeters(Long.parseLong(words.get(2)));
            case "capture" -> {
                if (capture.isPresent()) {
                    capture.get().close();
                }
                capture = subject.isEmpty() ? Optional.empty() : Optional.of(new Capture(Path.of(subject)));
            }
            default -> throw new IllegalArgumentException("the lab has no command " + words.getFirst());
        }
        return List.of();
    }

    private Optional<ConfigServer> server(String node) {
        return Optional.ofNullable(servers.get(node));
    }

    private List<String> send(Fabric.Jack entry, byte[] frame, boolean traced) {
        List<String> lines = new ArrayList<>();
        for (Fabric.Sighting seen : fabric.send(entry, frame)) {
            if (seen.link().isEmpty()) {
                lines.add(seen.from().node() + " " + seen.from().port() + " " + HEX.formatHex(seen.frame()));
            } else if (traced) {
                lines.add("link " + seen.link().get() + " labels " + new Packet(seen.frame()).labels());
            }
        }
        return lines;
    }
}
