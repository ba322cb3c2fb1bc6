package org.sptn.emulator.lab;

import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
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
    private Optional<Capture> capture = Optional.empty();

    Lab(Topology topology, EventLoopGroup loop) {
        long start = System.nanoTime();
        fabric = topology.build(() -> System.nanoTime() - start);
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
                return fabric.node(subject).tables().dump();
            }
            case "send", "send-traced" -> {
                return send(new Fabric.Jack(subject, Integer.parseInt(words.get(2))), HEX.parseHex(words.get(3)),
                    "send-traced".equals(words.getFirst()));
            }
            case "cut" -> fabric.cut(subject, false);
            case "cut-silently" -> fabric.cut(subject, true);
            case "restore" -> fabric.restore(subject);
            case "restart" -> {
                channels.get(fabric.node(subject)).drop();
                fabric.node(subject).restart();
            }
            case "disconnect" -> channels.get(fabric.node(subject)).setEnabled(false);
            case "connect" -> channels.get(fabric.node(subject)).setEnabled(true);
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

    private List<String> send(Fabric.Jack entry, byte[] frame, boolean traced) {
        List<String> lines = new ArrayList<>();
        for (Fabric.Sighting seen : fabric.send(entry, frame)) {
            seen.link().ifPresent(link -> capture.ifPresent(open -> open.link(link, seen.frame())));
            if (seen.link().isEmpty()) {
                lines.add(seen.from().node() + " " + seen.from().port() + " " + HEX.formatHex(seen.frame()));
            } else if (traced) {
                lines.add("link " + seen.link().get() + " labels " + new Packet(seen.frame()).labels());
            }
        }
        return lines;
    }
}
