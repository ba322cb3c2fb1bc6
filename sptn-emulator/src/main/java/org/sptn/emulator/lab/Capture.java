package org.sptn.emulator.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a pcap file for each link and each OpenFlow channel, and a log of each switch's NETCONF. */
final class Capture implements Closeable {
    private static final int OPENFLOW_PORT = 6653;
    private static final int SWITCH_PORT = 49152;
    private static final int SEGMENT = 32768;

    private final Path folder;
    private final Map<String, OutputStream> files = new HashMap<>();
    private final Map<List<?>, Integer> sequences = new HashMap<>();

    Capture(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    void link(String name, byte[] frame) {
        write("link-" + name, frame);
    }

    /** Records an OpenFlow message inside made-up TCP, IP and Ethernet headers, so that analysers decode it. */
    void control(String node, boolean toSwitch, byte[] message) {
        for (int at = 0; at < message.length; at += SEGMENT) {
            int length = Math.min(SEGMENT, message.length - at);
            int sequence = sequences.merge(List.of(node, toSwitch), length, Integer::sum) - length;
            write("control-" + node, ByteBuffer.allocate(54 + length).position(12).putShort((short) 0x0800)
                .putInt(0x4500_0000 | 40 + length).putInt(0x4000).putInt(0x4006_0000).putInt(0x7F00_0001)
                .putInt(0x7F00_0001).putInt(toSwitch ? OPENFLOW_PORT << 16 | SWITCH_PORT
                    : SWITCH_PORT << 16 | OPENFLOW_PORT)
                .putInt(sequence).putInt(sequences.getOrDefault(List.of(node, !toSwitch), 0)).putInt(0x5018_FFFF)
                .putInt(0).put(message, at, length).array());
        }
    }

    /** Records a NETCONF message on a line of its own. */
    void config(String node, boolean toSwitch, String message) {
        try {
            Files.writeString(file("config-" + node, ".log"),
                (toSwitch ? "> " : "< ") + message.replace('\n', ' ') + "\n", StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the capture of " + node + ": " + e.getMessage(), e);
        }
    }

    /** A name is text: it must not be able to reach another folder. */
    private Path file(String name, String suffix) {
        return folder.resolve(URLEncoder.encode(name, UTF_8) + suffix);
    }

    private void write(String name, byte[] packet) {
        try {
            OutputStream out = files.get(name);
            if (out == null) {
                out = new BufferedOutputStream(Files.newOutputStream(file(name, ".pcap")));
                files.put(name, out);
                out.write(ByteBuffer.allocate(24).putInt(0xA1B2_C3D4).putInt(0x0002_0004).putLong(0).putInt(0xFFFF)
                    .putInt(1).array());
            }
            Instant now = Instant.now();
            out.write(ByteBuffer.allocate(16 + packet.length).putInt((int) now.getEpochSecond())
                .putInt(now.getNano() / 1000).putInt(packet.length).putInt(packet.length).put(packet).array());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the capture of " + name + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        for (OutputStream out : files.values()) {
            out.close();
        }
    }
}
