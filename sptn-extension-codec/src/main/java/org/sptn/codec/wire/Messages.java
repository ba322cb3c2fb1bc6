package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Count;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.PortCounters;

/** Whole messages: changes, and the requests that read a switch with the means to read their replies. */
public final class Messages {
    private static final int FLOW = 1;
    private static final int PORT_STATS = 4;
    private static final int GROUP_DESC = 7;
    private static final int METER_CONFIG = 10;
    private static final int PORT_DESC = 13;
    private static final int ANY = -1;
    private static final int PORT_LENGTH = 64;
    private static final int PORT_STATS_LENGTH = 112;
    private static final int FLOW_HEADER = 48;
    private static final int PORT_DOWN = 1;

    /** A multipart request, and how to read one record of a reply to it. */
    public record Query<T>(Message request, Function<ByteBuf, T> reader) {
        /**
         * Reads one reply.
         *
         * @throws IllegalArgumentException if it is malformed
         */
        public List<T> read(Message reply) {
            if (reply.type() != request.type()) {
                throw new WireException("a request of type " + request.type() + " got a reply of type " + reply.type());
            }
            return Wire.repeat(Unpooled.wrappedBuffer(reply.body()), reader);
        }
    }

    private Messages() {
    }

    public static Message encode(Experimenter experimenter, Change change) {
        return switch (change.entry()) {
            case Flow flow -> FlowCodec.encode(experimenter, change.operation(), flow);
            case Group group -> GroupCodec.encode(experimenter, change.operation(), group);
            case Meter meter -> MeterCodec.encode(experimenter, change.operation(), meter);
            case Row row -> TableCodec.encode(experimenter, change.operation(), row);
            case QueueSetting queue -> QueueCodec.encode(experimenter, change.operation(), queue);
            case Block block -> throw new IllegalArgumentException(block.key() + " is sent row by row");
            case Resource resource -> throw new IllegalArgumentException(resource.key() + " is sent over OF-CONFIG");
        };
    }

    /** Returns a packet-out of a frame that comes from the controller. */
    public static Message packetOut(List<Action> actions, byte[] frame) {
        byte[] list = Wire.bytes(out -> actions.forEach(action -> ActionCodec.write(out, Experimenter.SPTN, action)));
        return Message.of(Message.PACKET_OUT, out -> out.writeInt(ANY).writeInt((int) Action.Output.CONTROLLER.port())
            .writeShort(list.length).writeZero(6).writeBytes(list).writeBytes(frame));
    }

    public static Query<Flow> flows(Experimenter experimenter) {
        return new Query<>(Message.of(FLOW, out -> OxmCodec.writeMatch(
            out.writeByte(ANY).writeZero(3).writeInt(ANY).writeInt(ANY).writeZero(20), experimenter, Match.of())),
            in -> FlowCodec.read(in, experimenter));
    }

    public static Query<Group> groups(Experimenter experimenter) {
        return new Query<>(new Message(GROUP_DESC, new byte[0]), in -> GroupCodec.read(in, experimenter));
    }

    /** Asks for one meter, or for all. */
    public static Query<Meter> meters(Experimenter experimenter, Optional<MeterId> only) {
        int id = only.map(meter -> (int) meter.value()).orElse(ANY);
        return new Query<>(Message.of(METER_CONFIG, out -> out.writeInt(id).writeZero(4)),
            in -> MeterCodec.read(in, experimenter));
    }

    /** Asks for each port's number, and whether it is enabled and has a link. */
    public static Query<Map.Entry<Long, Boolean>> ports() {
        return new Query<>(new Message(PORT_DESC, new byte[0]), in -> {
            ByteBuf port = Wire.take(in, PORT_LENGTH, "a port");
            return Map.entry(port.getUnsignedInt(0), ((port.getInt(32) | port.getInt(36)) & PORT_DOWN) == 0);
        });
    }

    /** Asks for all rows of a table. Each reply is one record. */
    public static Query<List<Row>> rows(Experimenter experimenter, SptnTable table) {
        return new Query<>(TableCodec.query(experimenter, new Row(table, Map.of())), in -> {
            TableCodec.Reply reply = TableCodec.readReply(in, experimenter.dialect());
            if (reply.table() != table) {
                throw new WireException("a request for the " + table + " table got the " + reply.table() + " table");
            }
            return reply.rows();
        });
    }

    /** Asks for the counters of all ports. All ones is OpenFlow's value for one that the switch does not keep. */
    public static Query<PortCounters> portCounters() {
        return new Query<>(Message.of(PORT_STATS, out -> out.writeInt(ANY).writeZero(4)), in -> {
            ByteBuf port = Wire.take(in, PORT_STATS_LENGTH, "the counters of a port");
            Map<PortCounters.Counter, Long> values = new EnumMap<>(PortCounters.Counter.class);
            for (PortCounters.Counter counter : PortCounters.Counter.values()) {
                values.put(counter, port.getLong(Long.BYTES * (1 + counter.ordinal())));
            }
            values.values().removeIf(value -> value == ANY);
            return new PortCounters(port.getUnsignedInt(0), values,
                port.getInt(104) == ANY ? Optional.empty() : Optional.of(duration(port, 104)));
        });
    }

    /** Asks for the cookie and the age of each flow. */
    public static Query<Map.Entry<Long, Duration>> ages() {
        return new Query<>(flows(Experimenter.SPTN).request(), in -> {
            ByteBuf flow = Wire.takeSized(in, 0, FLOW_HEADER, "a flow");
            return Map.entry(flow.getLong(24), duration(flow, 4));
        });
    }

    public static Query<Map.Entry<Key, Count>> flowCounts(Experimenter experimenter) {
        return new Query<>(flows(experimenter).request(), in -> {
            ByteBuf flow = Wire.takeSized(in, 0, FLOW_HEADER, "a flow").skipBytes(FLOW_HEADER);
            return Map.entry(new Flow.Id(flow.getUnsignedByte(2), flow.getUnsignedShort(12),
                OxmCodec.readMatch(flow, experimenter)), new Count(flow.getLong(32), flow.getLong(40)));
        });
    }

    private static Duration duration(ByteBuf in, int offset) {
        return Duration.ofSeconds(in.getUnsignedInt(offset), in.getUnsignedInt(offset + 4));
    }
}
