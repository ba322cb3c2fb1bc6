package org.sptn.emulator.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Condition;
import org.sptn.emulator.openflow.Fault;
import org.sptn.emulator.port.Counters;
import org.sptn.emulator.tables.FlowEntry;
import org.sptn.emulator.tables.MeterEntry;
import org.sptn.emulator.tables.Tables;

/** A switch's answers to multipart requests. */
final class Reports {
    private static final int DESCRIPTION = 0;
    private static final int FLOWS = 1;
    private static final int PORT_COUNTERS = 4;
    private static final int GROUPS = 7;
    private static final int GROUP_FEATURES = 8;
    private static final int METERS = 10;
    private static final int METER_FEATURES = 11;
    private static final int TABLE_FEATURES = 12;
    private static final int PORTS = 13;
    private static final int EXPERIMENTER = 0xFFFF;
    /** Small, so that a controller meets replies of several parts early. */
    private static final int PART_SIZE = 8192;

    private Reports() {
    }

    /** Returns what follows the OpenFlow header in each reply. */
    static List<byte[]> answer(Switch device, ByteBuffer request) {
        int type = Bytes.u16(Bytes.slice(request, 8));
        byte[] prefix = type == EXPERIMENTER ? Bytes.copy(request.slice(8, 8)) : new byte[0];
        List<byte[]> replies = new ArrayList<>();
        ByteArrayOutputStream part = new ByteArrayOutputStream();
        for (byte[] item : items(device, type, request)) {
            if (part.size() > 0 && part.size() + item.length > PART_SIZE) {
                replies.add(reply(type, true, prefix, part));
                part.reset();
            }
            part.writeBytes(item);
        }
        replies.add(reply(type, false, prefix, part));
        return replies;
    }

    private static byte[] reply(int type, boolean more, byte[] prefix, ByteArrayOutputStream part) {
        return ByteBuffer.allocate(8 + prefix.length + part.size()).putInt(type << 16 | (more ? 1 : 0)).putInt(0)
            .put(prefix).put(part.toByteArray()).array();
    }

    private static List<byte[]> items(Switch device, int type, ByteBuffer request) {
        Tables tables = device.tables();
        return switch (type) {
            case DESCRIPTION -> List.of(ByteBuffer.allocate(1056).put(0, "SPTN emulator".getBytes(UTF_8)).array());
            case FLOWS -> flows(device, request);
            case PORT_COUNTERS -> {
                int asked = request.getInt();
                yield IntStream.rangeClosed(1, Tables.PORTS).filter(port -> asked == -1 || asked == port)
                    .mapToObj(port -> counters(device, port)).toList();
            }
            case GROUPS -> tables.groups().values().stream().map(group -> ByteBuffer.allocate(8 + group.wire().length)
                .putShort((short) (8 + group.wire().length)).putShort((short) (group.type() << 8))
                .putInt((int) group.id()).put(group.wire()).array()).toList();
            case GROUP_FEATURES -> List.of(ByteBuffer.allocate(40).putInt(0b1100).putInt(0b100).putInt(16, 1 << 24)
                .putInt(20, 1 << 24).array());
            case METERS -> {
                long id = Bytes.u32(request);
                yield (id == 0xFFFF_FFFFL ? tables.meters().values().stream()
                    : Stream.ofNullable(tables.meters().get(id))).map(MeterEntry::describe).toList();
            }
            case METER_FEATURES -> List.of(ByteBuffer.allocate(16).putInt(0xFFFF_0000).putInt(0).putInt(0b101)
                .put((byte) 2).put((byte) 2).array());
            case TABLE_FEATURES -> {
                Fault.NOT_PERMITTED.unless(!request.hasRemaining());
                yield tables.tableIds().stream().map(Reports::tableFeatures).toList();
            }
            case PORTS -> IntStream.rangeClosed(1, Tables.PORTS).mapToObj(port -> port(device, port)).toList();
            case EXPERIMENTER -> tables.readExtension(request);
            default -> throw Fault.BAD_MULTIPART.refusal();
        };
    }

    private static List<byte[]> flows(Switch device, ByteBuffer request) {
        ByteBuffer head = Bytes.slice(request, 32);
        int table = Bytes.u8(head);
        List<Condition> match = Condition.readMatch(request, device.personality().experimenter());
        return device.tables().flows(table == 25 ? 24 : table)
            .filter(flow -> ((flow.cookie() ^ head.getLong(16)) & head.getLong(24)) == 0)
            .filter(flow -> flow.match().containsAll(match)).flatMap(flow -> (Tables.isMirrored(flow)
                ? Stream.of(24, 25) : Stream.of(flow.table())).filter(shown -> table == 0xFF || table == shown)
                .map(shown -> flow(flow, shown, device.clock().nanos() - flow.addedAt()))).toList();
    }

    private static byte[] counters(Switch device, int port) {
        ByteBuffer out = ByteBuffer.allocate(112).putInt(port).putInt(0);
        Stream.of(Counters.Kind.values()).forEach(kind -> out.putLong(device.counters(port).get(kind)));
        return out.putLong(duration(device.uptimeNanos())).array();
    }

    /** A duration is four bytes of seconds, and four of nanoseconds. */
    private static long duration(long nanos) {
        return nanos / 1_000_000_000 << 32 | nanos % 1_000_000_000;
    }

    private static byte[] flow(FlowEntry flow, int table, long age) {
        // All ones is OpenFlow's value for a counter that the switch does not keep.
        return ByteBuffer.allocate(48 + flow.wire().length).putShort((short) (48 + flow.wire().length))
            .put((byte) table).putLong(4, duration(age)).putShort(12, (short) flow.priority()).position(24)
            .putLong(flow.cookie()).putLong(-1).putLong(-1).put(flow.wire()).array();
    }

    /** Names a table and, for the two that copy fields, says which. */
    private static byte[] tableFeatures(int table) {
        boolean copies = table == 24 || table == 235;
        ByteBuffer out = ByteBuffer.allocate(copies ? 88 : 64);
        out.putShort((short) out.capacity()).put((byte) table).put(8, ("table " + table).getBytes(UTF_8))
            .putInt(60, 1 << 20);
        if (copies) {
            out.position(64).putInt(0xFFFE_0014).putInt(0x4F4E_4600).putInt(3201)
                .putLong(table == 24 ? 0x8000_4601_8001_0008L : 0x8000_0C02_8001_0208L);
        }
        return out.array();
    }

    static byte[] port(Switch device, int port) {
        int tenGigabitFibre = 1 << 6 | 1 << 12;
        return ByteBuffer.allocate(64).putInt(port).putShort(8, (short) 0x0200)
            .putShort(10, (short) device.datapathId()).putShort(12, (short) port)
            .put(16, ("port" + port).getBytes(UTF_8)).position(36).putInt(device.isUp(port) ? 4 : 1)
            .putInt(tenGigabitFibre).putInt(tenGigabitFibre).putInt(tenGigabitFibre).putInt(tenGigabitFibre)
            .putInt((int) device.egress(port).kbps()).putInt((int) device.egress(port).kbps()).array();
    }
}
