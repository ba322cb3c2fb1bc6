package org.sptn.impl.rig;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.sptn.api.Run;

/** Has tshark decode some frames. */
public final class Tshark {
    private Tshark() {
    }

    /** Returns the distinct lines of fields, with spaces between them, of the frames that pass a filter. */
    public static List<String> fields(Path folder, Collection<byte[]> frames, String filter, String... fields)
            throws IOException {
        Run.need("tshark", "tshark", "-v");
        ByteBuffer pcap = ByteBuffer.allocate(1 << 24).putInt(0xA1B2_C3D4).putInt(0x0002_0004).putLong(0).putInt(0xFFFF)
            .putInt(1);
        frames.forEach(frame -> pcap.putLong(0).putInt(frame.length).putInt(frame.length).put(frame));
        Path file = Files.write(folder.resolve("frames.pcap"), Arrays.copyOf(pcap.array(), pcap.position()));
        return Run.of(Stream.concat(Stream.of("tshark", "-r", file.toString(), "-Y", filter, "-T", "fields"),
            Stream.of(fields).flatMap(field -> Stream.of("-e", field))).toArray(String[]::new)).lines().stream()
            .map(line -> line.replace('\t', ' ').strip()).distinct().toList();
    }
}
