package org.sptn.codec.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.api.Shared;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Experimenter;

/** The bytes of five other code bases, and layouts that only the standard's text gives. */
class WireVectorsTest {
    private static final Experimenter BROADCOM = new Experimenter(0x1018);
    /** OF-DPA has these, and TS-029 does not. */
    private static final Map<String, String> NAMES = Map.ofEntries(Map.entry("dei", "vlan_dei"),
        Map.entry("lmep_id", "mp_id"),
        Map.entry("packet_regs0", "packet_reg0"), Map.entry("mpls_l2_port_masked", "mpls_l2_port"),
        Map.entry("push_l2hdr", "push_l2_header"), Map.entry("pop_l2hdr", "pop_l2_header"),
            Map.entry("pop_cw", "pop_cw_or_ach"),
        Map.entry("set_mpls_pcpdei_from_vpn_table", "set_pcp_dei_from_vpn_table"),
        Map.entry("set_mpls_pcpdei_from_tunnel_table", "set_pcp_dei_from_tunnel_table"),
        Map.entry("vpn_label_remark", "vpn_remark"), Map.entry("tunnel_label_remark", "tunnel_remark"),
        Map.entry("oam_dataplane_ctr", "loss_counter"), Map.entry("class_based_ctr", "class_counter"),
        Map.entry("color_based_ctr", "color_counter"), Map.entry("block_index", "index"),
            Map.entry("entry_type", "drop_type"));

    private record Vector(String name, Map<String, Long> arguments, String hex, boolean quirk) {
        long get(String... names) {
            return Stream.of(names).filter(arguments::containsKey).findFirst().map(arguments::get).orElse(0L);
        }

        String item() {
            String item = name.substring(name.indexOf('.') + 1).replace("_mod", "");
            return NAMES.getOrDefault(item, item).toUpperCase(Locale.ROOT);
        }

        Oxm oxm() {
            Field field = Field.valueOf(item());
            return new Oxm(field, get("value"), arguments.getOrDefault("value_mask", field.allBits()));
        }

        Row row() {
            Map<Column, Long> values = new HashMap<>();
            arguments.forEach((key, value) -> {
                String column = Map.of("lmep_id", "index", "drop_status", "drop")
                    .getOrDefault(key, NAMES.getOrDefault(key, key));
                if (!key.matches("xid|mod_command")) {
                    values.put(Column.valueOf(column.toUpperCase(Locale.ROOT)), value);
                }
            });
            return new Row(SptnTable.valueOf(item()), values);
        }

        Meter.Band band() {
            return new Meter.ColorSet(get("rate"), get("burst_size"), Meter.Mode.values()[(int) get("mode") - 1],
                get("color_aware") == 1, (int) get("color"));
        }
    }

    private static List<Vector> vectors() throws IOException {
        return Files.readAllLines(Shared.reference("wire-vectors.tsv")).stream().skip(1).map(line -> line.split("\t"))
            .map(cells -> new Vector(cells[0], Pattern.compile("(\\w+)=(0x\\w+|\\d+)").matcher(cells[1]).results()
                .collect(Collectors.toMap(it -> it.group(1), it -> Long.decode(it.group(2)))), cells[2],
                cells[3].contains("QUIRK"))).toList();
    }

    private static String hex(Consumer<ByteBuf> writer) {
        return HexFormat.of().formatHex(Wire.bytes(writer));
    }

    private static ByteBuf bytes(String hex) {
        return Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    private static String whole(int type, String prefix, Message message) {
        String body = prefix + HexFormat.of().formatHex(message.body());
        return "04%02x%04x00000001%s".formatted(type, 8 + body.length() / 2, body);
    }

    private static String encode(Vector vector, Experimenter id) {
        return switch (vector.name.substring(0, vector.name.indexOf('.'))) {
            case "oxm" -> hex(out -> OxmCodec.write(out, id, vector.oxm()));
            case "set_field" -> hex(out -> ActionCodec.write(out, id, new Action.SetField(vector.oxm())));
            case "action" -> hex(out -> ActionCodec.write(out, id, new Action.Sptn(SptnAction.valueOf(vector.item()),
                vector.get("lmep_id", "drop_index", "qos_index", "index"), (int) vector.get("drop_type", "color"))));
            case "meter_band" -> hex(out -> MeterCodec.writeBand(out, id, vector.band()));
            case "msg" -> whole(4, "", Messages.encode(id, new Change(Change.Operation.ADD, vector.row())));
            case "mp_request" -> whole(18, "ffff000000000000", TableCodec.query(id, vector.row()));
            default -> throw new AssertionError(vector.name);
        };
    }

    @Test
    void emitsEveryRowUnderEitherId() throws IOException {
        List<Vector> emitted = vectors().stream()
            .filter(vector -> !vector.quirk && !vector.name.startsWith("mp_reply"))
            .toList();
        assertThat(emitted).hasSizeGreaterThan(60).allSatisfy(vector -> {
            assertThat(encode(vector, BROADCOM)).as(vector.name).isEqualTo(vector.hex);
            assertThat(encode(vector, Experimenter.SPTN)).isEqualTo(vector.hex.replace("00001018", "ff00000a"));
        });
    }

    @Test
    void readsTheRepliesAndTheQuirksThatSwitchesSend() throws IOException {
        assertThat(vectors()).filteredOn(vector -> vector.name.startsWith("mp_reply")).hasSize(2).allSatisfy(vector ->
            assertThat(TableCodec.readReply(bytes(vector.hex).skipBytes(16)).rows()).containsExactly(vector.row()));
        assertThat(vectors()).filteredOn(vector -> vector.name.startsWith("meter_band")).hasSize(3).allSatisfy(vector ->
            assertThat(MeterCodec.readBand(bytes(vector.hex), BROADCOM)).isEqualTo(vector.band()));
        assertThat(vectors()).filteredOn(vector -> vector.name.equals("oxm.actset_output")).anyMatch(Vector::quirk)
            .allSatisfy(vector -> assertThat(OxmCodec.read(bytes(vector.hex), BROADCOM)).contains(vector.oxm()));
    }

    @Test
    void hasAllOfSectionNineAndTheFieldsThatOfdpaAdds() {
        assertThat(Field.values()).filteredOn(field -> field.space() == Field.Space.SPTN).extracting(Field::code)
            .containsExactly(2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21, 23, 24, 1, 9, 10, 22);
        assertThat(SptnAction.values()).extracting(SptnAction::code)
            .containsExactly(1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 14, 16, 17, 18, 19, 20);
    }

    @Test
    void layoutsFromTheText() {
        assertThat(hex(out -> ActionCodec.write(out, BROADCOM, new Action.CopyField(Field.MPLS_TC, 0, Field.PACKET_REG0,
            0, 3))))
            .isEqualTo("ffff00204f4e46000c8000000003000000000000800046018001000800000000");
        assertThat(hex(out -> ActionCodec.write(out, BROADCOM, SptnAction.OAM_SET_COUNTER_FIELDS.action(0x01020304))))
            .isEqualTo("ffff001000001018000c000001020304");
        assertThat(hex(out -> ActionCodec.write(out, BROADCOM, SptnAction.CLASS_BASED_COUNT.action(9))))
            .isEqualTo("ffff0010000010180013ff0000000009");
        assertThat(hex(new CopyFieldProperty(BROADCOM, true, false, List.of(Field.MPLS_TC, Field.COLOR))::write))
            .isEqualTo("fffe00184f4e460000000c8180004601ffff060500001018");
        assertThat(bytes("00001018 00000011 00000001 00000000 00000003 00000029 0030 000000000000"
            + "00010010 00000000 0064 000000000000 00020010 00000000 03e8 000000000000").array())
            .isEqualTo(Messages.encode(BROADCOM, new Change(Change.Operation.MODIFY,
                new QueueSetting.Rates(41, 3, OptionalInt.of(100), OptionalInt.of(1000)))).body());
        assertThat(bytes(
            "00001018 00000013 00000000 00000000 00000003 00000029 0050 000000000000 ffff0040 00000000 00001018"
            + "00000000 00020000 0000000a 000000010000000200000003 000000040000000500000006 000000070000000800000009"
            + "00000000 0000000b").array()).hasSize(108 - 8)
            .isEqualTo(Messages.encode(BROADCOM,
                new Change(Change.Operation.ADD, new QueueSetting.Congestion(41, 3, true, 10,
                11, new QueueSetting.Curve(1, 2, 3), new QueueSetting.Curve(4, 5, 6), new QueueSetting.Curve(7, 8, 9))))
                    .body());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        03 000000000000000a 000000000000000b 0000000000000002 00000007 05000000 \
        | [loss-counter index=7 traffic-class=5 transmit-packets=10 receive-packets=11 reference-count=2]
        05 00000007 01010000 00000008 00000000 \
        | [drop-status index=7 drop-type=1 drop=1, drop-status index=8 drop-type=0 drop=0]
        07 00000005 0401030201000000 00000000 \
        | [vpn-remark index=5 traffic-class=4 color=1 mpls-tc=3 vlan-pcp=2 vlan-dei=1]
        09 00000005 04030201 | [tunnel-remark index=5 traffic-class=4 mpls-tc=3 vlan-pcp=2 vlan-dei=1]
        09 00000005 0401030201000000 00000000 \
        | [tunnel-remark index=5 traffic-class=4 color=1 mpls-tc=3 vlan-pcp=2 vlan-dei=1]
        09 00000005 04030201 00000006 00000000 \
        | [tunnel-remark index=5 traffic-class=4 mpls-tc=3 vlan-pcp=2 vlan-dei=1, \
        tunnel-remark index=6 traffic-class=0 mpls-tc=0 vlan-pcp=0 vlan-dei=0]
        0d | []
        """)
    void repliesFromTheText(String typeAndRows, String rows) {
        assertThat(TableCodec.readReply(bytes("ff00000a000000" + typeAndRows)).rows()).hasToString(rows);
    }
}
