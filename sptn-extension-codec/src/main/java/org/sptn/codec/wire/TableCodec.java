package org.sptn.codec.wire;

import static org.sptn.api.entry.Column.BYTES;
import static org.sptn.api.entry.Column.COLOR;
import static org.sptn.api.entry.Column.DROP;
import static org.sptn.api.entry.Column.DROP_TYPE;
import static org.sptn.api.entry.Column.INDEX;
import static org.sptn.api.entry.Column.MPLS_TC;
import static org.sptn.api.entry.Column.PACKETS;
import static org.sptn.api.entry.Column.RECEIVE_PACKETS;
import static org.sptn.api.entry.Column.REFERENCE_COUNT;
import static org.sptn.api.entry.Column.TRAFFIC_CLASS;
import static org.sptn.api.entry.Column.TRANSMIT_PACKETS;
import static org.sptn.api.entry.Column.VLAN_DEI;
import static org.sptn.api.entry.Column.VLAN_PCP;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Experimenter;

/**
 * The mod and multipart messages of the six tables (TS-029 sections 9.1 to 9.5). Each layout is a list of columns:
 * a column starts at a multiple of its width, and the whole is padded to 8 bytes.
 */
public final class TableCodec {
    private static final List<Column> REMARK = List.of(INDEX, TRAFFIC_CLASS, COLOR, MPLS_TC, VLAN_PCP, VLAN_DEI);
    private static final List<Column> COLORLESS_REMARK = List.of(INDEX, TRAFFIC_CLASS, MPLS_TC, VLAN_PCP, VLAN_DEI);

    /** The layouts of one table. Its multipart type is one above its mod type. */
    private record Layouts(int modType, List<Column> mod, List<Column> query, List<Column> reply) {
    }

    /** One multipart reply. */
    public record Reply(Experimenter experimenter, SptnTable table, List<Row> rows) {
        public Reply {
            rows = List.copyOf(rows);
        }
    }

    private TableCodec() {
    }

    private static Layouts layouts(SptnTable table) {
        return switch (table) {
            case LOSS_COUNTER -> new Layouts(2, List.of(INDEX, TRANSMIT_PACKETS, RECEIVE_PACKETS, TRAFFIC_CLASS),
                table.keys(), List.of(TRANSMIT_PACKETS, RECEIVE_PACKETS, REFERENCE_COUNT, INDEX, TRAFFIC_CLASS));
            case DROP_STATUS -> new Layouts(4, List.of(INDEX, DROP_TYPE, DROP), table.keys(),
                List.of(INDEX, DROP_TYPE, DROP));
            case VPN_REMARK -> new Layouts(6, REMARK, table.keys(), REMARK);
            case TUNNEL_REMARK -> new Layouts(8, REMARK, COLORLESS_REMARK, COLORLESS_REMARK);
            case CLASS_COUNTER -> new Layouts(12, List.of(INDEX, PACKETS, BYTES, TRAFFIC_CLASS), table.keys(),
                List.of(INDEX, PACKETS, BYTES, REFERENCE_COUNT, TRAFFIC_CLASS));
            case COLOR_COUNTER -> new Layouts(14, List.of(INDEX, PACKETS, BYTES, COLOR), table.keys(),
                List.of(INDEX, PACKETS, BYTES, REFERENCE_COUNT, COLOR));
        };
    }

    /** OF-DPA lays out the queries of the VPN remark table as TS-029 does those of the tunnel table. */
    private static boolean lacksColor(SptnTable table, Experimenter.Dialect dialect) {
        return table == SptnTable.TUNNEL_REMARK || table == SptnTable.VPN_REMARK
            && dialect != Experimenter.Dialect.SPTN;
    }

    static Message encode(Experimenter experimenter, Change.Operation operation, Row row) {
        for (Column column : row.values().keySet()) {
            if (!row.table().keys().contains(column) && !row.table().settings().contains(column)) {
                throw new IllegalArgumentException("the " + row.table() + " table has no " + column + " to set");
            }
        }
        Layouts layouts = layouts(row.table());
        return Message.of(Message.EXPERIMENTER, out -> write(
            out.writeInt(experimenter.id()).writeInt(layouts.modType()).writeInt(operation.ordinal()),
            layouts.mod(), row::get));
    }

    /** Returns the multipart request for the rows that have the given values. */
    public static Message query(Experimenter experimenter, Row filter) {
        Layouts layouts = layouts(filter.table());
        return Message.of(Wire.EXPERIMENTER, out -> write(
            out.writeInt(experimenter.id()).writeInt(layouts.modType() + 1),
            lacksColor(filter.table(), experimenter.dialect()) ? COLORLESS_REMARK : layouts.query(),
            column -> filter.values().getOrDefault(column, column.all())));
    }

    private static void write(ByteBuf out, List<Column> layout, ToLongFunction<Column> values) {
        for (Column column : layout) {
            out.writeZero(Math.floorMod(-out.writerIndex(), column.bytes()));
            Wire.writeNumber(out, column.bytes(), values.applyAsLong(column));
        }
        out.writeZero(Wire.padding(out.writerIndex()));
    }

    /** Reads the body of an experimenter multipart reply, which may hold any number of rows. */
    public static Reply readReply(ByteBuf in) {
        return readReply(in, Experimenter.Dialect.SPTN);
    }

    static Reply readReply(ByteBuf in, Experimenter.Dialect dialect) {
        ByteBuf header = Wire.take(in, 8, "an experimenter reply");
        long type = header.getUnsignedInt(4);
        SptnTable table = Arrays.stream(SptnTable.values()).filter(any -> layouts(any).modType() + 1 == type).findAny()
            .orElseThrow(() -> new WireException("an experimenter reply has the unknown type " + type));
        List<Column> layout = !lacksColor(table, dialect) ? layouts(table).reply()
            : hasColors(in) ? REMARK : COLORLESS_REMARK;
        int length = Wire.bytes(out -> write(out, layout, column -> 0)).length;
        return new Reply(new Experimenter(header.getInt(0)), table, Wire.repeat(in, rest -> {
            ByteBuf row = Wire.take(rest, length, "a row of the " + table + " table");
            Map<Column, Long> values = new EnumMap<>(Column.class);
            for (Column column : layout) {
                row.skipBytes(Math.floorMod(-row.readerIndex(), column.bytes()));
                values.put(column, Wire.readNumber(row, column.bytes()));
            }
            return new Row(table, values);
        }));
    }

    /**
     * Tells whether a tunnel remark reply has the VPN table's 16-byte rows, as some agents send, and not the 8-byte
     * rows of the standard. The second half of such a row is its DEI and padding; as a row of its own that would be
     * all zero, or have the index 0x01000000, which is no QoS index.
     */
    private static boolean hasColors(ByteBuf rows) {
        return rows.readableBytes() % 16 == 0 && IntStream.range(0, rows.readableBytes() / 16)
            .allMatch(row -> (rows.getLong(rows.readerIndex() + row * 16 + 8) & ~(1L << 56)) == 0);
    }
}
