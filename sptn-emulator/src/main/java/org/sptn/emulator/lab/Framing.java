package org.sptn.emulator.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.sptn.emulator.network.ConfigAgent;

/** NETCONF's two framings. The hellos end in a marker, and the rest is in chunks if the client has base 1.1. */
final class Framing {
    private static final String MARKER = "]]>]]>";
    private static final int CHUNK = 65_536;
    private static final int MAX_MESSAGE = 64 << 20;

    private final InputStream in;
    private final OutputStream out;
    private volatile boolean chunked;
    private boolean heardHello;
    private boolean saidHello;

    Framing(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    /** Returns the next message, unless the client has gone. */
    Optional<String> read() throws IOException {
        Optional<String> message = chunked ? readChunks() : readUntil(MARKER);
        if (!heardHello) {
            heardHello = true;
            chunked = message.filter(hello -> hello.contains(ConfigAgent.BASE_1_1)).isPresent();
        }
        return message;
    }

    private Optional<String> readChunks() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        while (readUntil("\n#").isPresent()) {
            String size = readUntil("\n").orElse("");
            if ("#".equals(size)) {
                return Optional.of(message.toString(UTF_8));
            }
            if (!size.matches("[1-9]\\d{0,7}") || message.size() + Integer.parseInt(size) > MAX_MESSAGE) {
                throw new IOException("a chunk has the size \"" + size + "\"");
            }
            message.writeBytes(in.readNBytes(Integer.parseInt(size)));
        }
        return Optional.empty();
    }

    private Optional<String> readUntil(String end) throws IOException {
        StringBuilder bytes = new StringBuilder();
        while (bytes.length() < end.length() || bytes.indexOf(end, bytes.length() - end.length()) < 0) {
            int next = in.read();
            if (next < 0 || bytes.length() > MAX_MESSAGE) {
                return Optional.empty();
            }
            bytes.append((char) next);
        }
        return Optional.of(new String(bytes.substring(0, bytes.length() - end.length())
            .getBytes(StandardCharsets.ISO_8859_1), UTF_8));
    }

    void write(String message) throws IOException {
        byte[] bytes = message.getBytes(UTF_8);
        boolean inChunks = saidHello && chunked;
        saidHello = true;
        for (int at = 0; at < bytes.length; at += CHUNK) {
            int length = Math.min(CHUNK, bytes.length - at);
            out.write((inChunks ? "\n#" + length + "\n" : "").getBytes(UTF_8));
            out.write(bytes, at, length);
        }
        out.write((inChunks ? "\n##\n" : MARKER).getBytes(UTF_8));
        out.flush();
    }
}
