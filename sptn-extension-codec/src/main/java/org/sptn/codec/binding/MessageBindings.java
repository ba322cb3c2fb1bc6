package org.sptn.codec.binding;

import static java.util.Objects.requireNonNullElse;
import static org.sptn.codec.binding.Numbers.or;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.Curve;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.Encoded;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.EncodingId;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.ModCommand;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.RowKey;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.TableName;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.queue.congestion.mod._case.QueueCongestionMod;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.queue.mod._case.QueueMod;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.table.mod._case.TableMod;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.input.experimenter.message.of.choice.table.query._case.TableQuery;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.TableRowsCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.TableRowsCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.table.rows._case.TableRowsBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.table.rows._case.table.rows.RowBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.codec.wire.Message;
import org.sptn.codec.wire.Messages;
import org.sptn.codec.wire.TableCodec;

/** The cases of send-experimenter and send-experimenter-mp-request. */
public final class MessageBindings {
    private MessageBindings() {
    }

    public static Message encode(Encoded encoded) {
        return new Message(encoded.requireType().intValue(), encoded.requireBody());
    }

    public static Message encode(TableMod mod) {
        Map<Column, Long> values = keys(mod);
        put(values, Column.DROP, mod.getDrop());
        put(values, Column.MPLS_TC, mod.getMplsTc());
        put(values, Column.VLAN_PCP, mod.getVlanPcp());
        put(values, Column.VLAN_DEI, mod.getVlanDei());
        return encode(mod, mod.getCommand(), new Row(table(mod.requireTable()), values));
    }

    public static Message encode(TableQuery query) {
        return TableCodec.query(Numbers.experimenter(query), new Row(table(query.requireTable()), keys(query)));
    }

    public static Message encode(QueueMod mod) {
        return encode(mod, mod.getCommand(), new QueueSetting.Rates(mod.requirePort().longValue(),
            mod.requireQueueId().longValue(), rate(mod.getMinRate()), rate(mod.getMaxRate())));
    }

    public static Message encode(QueueCongestionMod mod) {
        return encode(mod, mod.getCommand(), new QueueSetting.Congestion(mod.requirePort().longValue(),
            mod.requireQueueId().longValue(), Boolean.TRUE.equals(mod.getWred()), or(mod.getWeight(), 0),
            or(mod.getPriority(), 0), curve(mod.nonnullGreen()), curve(mod.nonnullYellow()), curve(mod.nonnullRed())));
    }

    private static Message encode(EncodingId id, @Nullable ModCommand command, Entry entry) {
        return Messages.encode(Numbers.experimenter(id), new Change(
            Change.Operation.values()[requireNonNullElse(command, ModCommand.Add).getIntValue()], entry));
    }

    public static TableRowsCase fromReply(TableCodec.Reply reply) {
        return new TableRowsCaseBuilder().setTableRows(new TableRowsBuilder()
            .setExperimenterId(Numbers.id(reply.experimenter())).setTable(TableName.ofName(reply.table().toString()))
            .setRow(reply.rows().stream().map(row -> builder(row).build()).toList()).build()).build();
    }

    private static RowBuilder builder(Row row) {
        RowBuilder builder = new RowBuilder();
        for (Map.Entry<Column, Long> cell : row.values().entrySet()) {
            long value = cell.getValue();
            builder = switch (cell.getKey()) {
                case INDEX -> builder.setIndex(Numbers.u32(value));
                case TRAFFIC_CLASS -> builder.setTrafficClass(Numbers.u8(value));
                case COLOR -> builder.setColor(Numbers.u8(value));
                case DROP_TYPE -> builder.setDropType(Numbers.u8(value));
                case DROP -> builder.setDrop(Numbers.u8(value));
                case MPLS_TC -> builder.setMplsTc(Numbers.u8(value));
                case VLAN_PCP -> builder.setVlanPcp(Numbers.u8(value));
                case VLAN_DEI -> builder.setVlanDei(Numbers.u8(value));
                case TRANSMIT_PACKETS -> builder.setTransmitPackets(Numbers.u64(value));
                case RECEIVE_PACKETS -> builder.setReceivePackets(Numbers.u64(value));
                case PACKETS -> builder.setPackets(Numbers.u64(value));
                case BYTES -> builder.setBytes(Numbers.u64(value));
                case REFERENCE_COUNT -> builder.setReferenceCount(Numbers.u64(value));
            };
        }
        return builder;
    }

    private static Map<Column, Long> keys(RowKey key) {
        Map<Column, Long> values = new EnumMap<>(Column.class);
        put(values, Column.INDEX, key.getIndex());
        put(values, Column.TRAFFIC_CLASS, key.getTrafficClass());
        put(values, Column.COLOR, key.getColor());
        put(values, Column.DROP_TYPE, key.getDropType());
        return values;
    }

    private static void put(Map<Column, Long> values, Column column, @Nullable Number value) {
        if (value != null) {
            values.put(column, value.longValue());
        }
    }

    private static SptnTable table(TableName name) {
        return SptnTable.valueOf(name.getName().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private static OptionalInt rate(@Nullable Uint16 rate) {
        return rate == null ? OptionalInt.empty() : OptionalInt.of(rate.intValue());
    }

    private static QueueSetting.Curve curve(Curve curve) {
        return new QueueSetting.Curve(or(curve.getStart(), 0), or(curve.getEnd(), 0), or(curve.getSlope(), 0));
    }
}
