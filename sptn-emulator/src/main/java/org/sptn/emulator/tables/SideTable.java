package org.sptn.emulator.tables;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Fault;

/** The six tables of TS-029 sections 9.1 to 9.5. A row is found by an index, a class and a colour. */
public enum SideTable {
    LOSS_COUNTER(2), DROP_STATUS(4), VPN_REMARK(6), TUNNEL_REMARK(8), CLASS_COUNTER(12), COLOR_COUNTER(14);

    private final int modType;

    /** Where a row is. A part that its table lacks is 0; the type of a drop status entry stands as its class. */
    public record Cell(SideTable table, long index, int trafficClass, int color) {
        @Override
        public String toString() {
            return table + " index=" + index + switch (table) {
                case DROP_STATUS -> " type=" + trafficClass;
                case LOSS_COUNTER, CLASS_COUNTER -> " class=" + trafficClass;
                case COLOR_COUNTER -> " color=" + color;
                case VPN_REMARK, TUNNEL_REMARK -> " class=" + trafficClass + " color=" + color;
            };
        }
    }

    /** A row with its values: two counters, the drop status, or the TC, PCP and DEI. */
    public record Row(Cell cell, long[] values) {
        @Override
        public String toString() {
            return cell + switch (cell.table) {
                case DROP_STATUS -> " -> drop=" + values[0];
                case VPN_REMARK, TUNNEL_REMARK -> " -> tc=" + values[0] + " pcp=" + values[1] + " dei=" + values[2];
                default -> "";
            };
        }
    }

    SideTable(int modType) {
        this.modType = modType;
    }

    static Optional<SideTable> ofModType(long type) {
        return Arrays.stream(values()).filter(table -> table.modType == type).findAny();
    }

    /** Returns the table that an action uses, if it uses one. */
    public static Optional<SideTable> of(Act act) {
        return Optional.ofNullable(switch (act.verb()) {
            case LM_TX_COUNT, LM_RX_COUNT -> LOSS_COUNTER;
            case TC_FROM_VPN, PCP_FROM_VPN -> VPN_REMARK;
            case TC_FROM_TUNNEL, PCP_FROM_TUNNEL -> TUNNEL_REMARK;
            case CLASS_COUNT -> CLASS_COUNTER;
            case COLOR_COUNT -> COLOR_COUNTER;
            default -> null;
        });
    }

    /** Reads what follows the command of a mod message. */
    Row readMod(ByteBuffer in) {
        boolean counter = this == LOSS_COUNTER || this == CLASS_COUNTER || this == COLOR_COUNTER;
        Fault.BAD_LENGTH.unless(in.remaining() == (counter ? 28 : 12));
        long index = Bytes.u32(in);
        Fault.NOT_PERMITTED.unless(!counter || (in.getLong() | in.getLong()) == 0);
        Cell cell = readCell(index, in);
        Fault.NOT_PERMITTED.unless(cell.trafficClass <= 7 && cell.color <= (this == COLOR_COUNTER ? 1 : 2));
        long[] values = {Bytes.u8(in), Bytes.u8(in), Bytes.u8(in)};
        Fault.NOT_PERMITTED.unless(values[0] <= 7 && values[1] <= 7 && values[2] <= 1);
        return new Row(cell, counter ? new long[2] : values);
    }

    private Cell readCell(long index, ByteBuffer in) {
        return new Cell(this, index, this == COLOR_COUNTER ? 0 : Bytes.u8(in),
            this == COLOR_COUNTER || this == VPN_REMARK || this == TUNNEL_REMARK ? Bytes.u8(in) : 0);
    }

    /** Reads the body of a multipart request, and returns the test for the rows that it asks for. */
    Predicate<Cell> readRequest(ByteBuffer in) {
        Fault.BAD_LENGTH.unless(in.remaining() == 8);
        Cell asked = readCell(Bytes.u32(in), in);
        // The tunnel table's request has no colour.
        return cell -> cell.table == this && (asked.index == 0xFFFF_FFFFL || asked.index == cell.index)
            && (asked.trafficClass == 0xFF || asked.trafficClass == cell.trafficClass)
            && (asked.color == 0xFF || this == TUNNEL_REMARK || asked.color == cell.color);
    }

    /** Tells whether OF-DPA has it too. */
    boolean isRemark() {
        return this == VPN_REMARK || this == TUNNEL_REMARK;
    }

    /** Returns a row as a record of a multipart reply. */
    byte[] describe(Row row, long references) {
        Cell cell = row.cell;
        long[] values = row.values;
        return (switch (this) {
            case LOSS_COUNTER -> ByteBuffer.allocate(32).putLong(values[0]).putLong(values[1]).putLong(references)
                .putInt((int) cell.index).put((byte) cell.trafficClass);
            case DROP_STATUS -> ByteBuffer.allocate(8).putInt((int) cell.index).put((byte) cell.trafficClass)
                .put((byte) values[0]);
            case VPN_REMARK -> ByteBuffer.allocate(16).putInt((int) cell.index).put((byte) cell.trafficClass)
                .put((byte) cell.color).put((byte) values[0]).put((byte) values[1]).put((byte) values[2]);
            case TUNNEL_REMARK -> ByteBuffer.allocate(8).putInt((int) cell.index).put((byte) cell.trafficClass)
                .put((byte) values[0]).put((byte) values[1]).put((byte) values[2]);
            case CLASS_COUNTER, COLOR_COUNTER -> ByteBuffer.allocate(40).putInt((int) cell.index).putInt(0)
                .putLong(values[0]).putLong(values[1]).putLong(references).put((byte) (cell.trafficClass | cell.color));
        }).array();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
