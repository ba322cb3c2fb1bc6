package org.sptn.emulator.tables;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Personality;

/**
 * A group.
 *
 * @param wire the buckets as they were sent
 */
public record GroupEntry(long id, int type, List<Bucket> buckets, byte[] wire) {
    static final int INDIRECT = 2;
    static final int FAST_FAILOVER = 3;

    /** A bucket. Its actions are in the order in which they run. */
    public record Bucket(long watchPort, List<Act> acts) {
    }

    static GroupEntry read(long id, int type, ByteBuffer in, Personality agent) {
        byte[] wire = Bytes.copy(in);
        List<Bucket> buckets = new ArrayList<>();
        while (in.hasRemaining()) {
            ByteBuffer bucket = Bytes.slice(in, Bytes.u16(in) - 2);
            long watchPort = Integer.toUnsignedLong(Bytes.slice(bucket, 14).getInt(2));
            buckets.add(new Bucket(watchPort, Act.readSet(bucket, agent)));
        }
        return new GroupEntry(id, type, List.copyOf(buckets), wire);
    }

    public Stream<Act> acts() {
        return buckets.stream().flatMap(bucket -> bucket.acts.stream());
    }

    @Override
    public String toString() {
        return "group 0x" + HexFormat.of().toHexDigits((int) id) + " " + TablePattern.groupKind(id) + " -> "
            + buckets.stream().map(bucket -> (type == FAST_FAILOVER ? "watch:0x" + Long.toHexString(bucket.watchPort)
                + " " : "") + FlowEntry.join(bucket.acts)).collect(joining(" | "));
    }
}
