package org.sptn.codec.binding;

import static org.sptn.codec.binding.Numbers.u16;
import static org.sptn.codec.binding.Numbers.u32;
import static org.sptn.codec.binding.Numbers.u64;
import static org.sptn.codec.binding.Numbers.u8;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.FieldName;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.Fields;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.fields.PacketRegister;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.fields.PacketRegisterBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.fields.PacketRegisterKey;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.match.extension.SptnFields;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.match.extension.SptnFieldsBuilder;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Oxm;
import org.sptn.api.session.Experimenter;
import org.sptn.codec.wire.OxmCodec;

/** The leaves of the fields grouping. */
public final class FieldBindings {
    private record Leaf(Field field, Function<Fields, Number> getter, ObjLongConsumer<SptnFieldsBuilder> setter) {
    }

    private static final List<Leaf> LEAVES = List.of(
        new Leaf(Field.TRAFFIC_CLASS, Fields::getTrafficClass, (b, v) -> b.setTrafficClass(u8(v))),
        new Leaf(Field.COLOR, Fields::getColor, (b, v) -> b.setColor(u8(v))),
        new Leaf(Field.VLAN_DEI, Fields::getVlanDei, (b, v) -> b.setVlanDei(u8(v))),
        new Leaf(Field.QOS_INDEX, Fields::getQosIndex, (b, v) -> b.setQosIndex(u8(v))),
        new Leaf(Field.MP_ID, Fields::getMpId, (b, v) -> b.setMpId(u32(v))),
        new Leaf(Field.MPLS_TTL, Fields::getMplsTtl, (b, v) -> b.setMplsTtl(u8(v))),
        new Leaf(Field.MPLS_L2_PORT, Fields::getMplsL2Port, (b, v) -> b.setMplsL2Port(u32(v))),
        new Leaf(Field.MPLS_DATA_FIRST_NIBBLE, Fields::getMplsDataFirstNibble,
            (b, v) -> b.setMplsDataFirstNibble(u8(v))),
        new Leaf(Field.MPLS_ACH_CHANNEL, Fields::getMplsAchChannel, (b, v) -> b.setMplsAchChannel(u16(v))),
        new Leaf(Field.MPLS_NEXT_LABEL_IS_GAL, Fields::getMplsNextLabelIsGal, (b, v) -> b.setMplsNextLabelIsGal(u8(v))),
        new Leaf(Field.OAM_Y1731_MDL, Fields::getOamY1731Mdl, (b, v) -> b.setOamY1731Mdl(u8(v))),
        new Leaf(Field.OAM_Y1731_OPCODE, Fields::getOamY1731Opcode, (b, v) -> b.setOamY1731Opcode(u8(v))),
        new Leaf(Field.COLOR_ACTIONS_INDEX, Fields::getColorActionsIndex, (b, v) -> b.setColorActionsIndex(u32(v))),
        new Leaf(Field.TXFCL, Fields::getTxfcl, (b, v) -> b.setTxfcl(u64(v))),
        new Leaf(Field.RXFCL, Fields::getRxfcl, (b, v) -> b.setRxfcl(u64(v))),
        new Leaf(Field.RX_TIMESTAMP, Fields::getRxTimestamp, (b, v) -> b.setRxTimestamp(u64(v))),
        new Leaf(Field.PROTECTION_INDEX, Fields::getProtectionIndex, (b, v) -> b.setProtectionIndex(u8(v))),
        new Leaf(Field.MPLS_TYPE, Fields::getMplsType, (b, v) -> b.setMplsType(u16(v))),
        new Leaf(Field.ALLOW_VLAN_TRANSLATION, Fields::getAllowVlanTranslation,
            (b, v) -> b.setAllowVlanTranslation(u8(v))),
        new Leaf(Field.VRF, Fields::getVrf, (b, v) -> b.setVrf(u16(v))),
        new Leaf(Field.L3_IN_PORT, Fields::getL3InPort, (b, v) -> b.setL3InPort(u32(v))),
        new Leaf(Field.OVID, Fields::getOvid, (b, v) -> b.setOvid(u16(v))),
        new Leaf(Field.ETH_SUB_TYPE, Fields::getEthSubType, (b, v) -> b.setEthSubType(u8(v))),
        new Leaf(Field.ACTSET_OUTPUT, Fields::getActsetOutput, (b, v) -> b.setActsetOutput(u32(v))));

    private FieldBindings() {
    }

    /** Writes the fields of a match, prerequisites first. */
    public static void write(ByteBuf out, SptnFields fields) {
        toOxms(fields).forEach(oxm -> OxmCodec.write(out, Numbers.experimenter(fields), oxm));
    }

    static List<Oxm> toOxms(Fields fields) {
        List<Oxm> oxms = new ArrayList<>();
        for (Leaf leaf : LEAVES) {
            Number value = leaf.getter().apply(fields);
            if (value != null) {
                Number mask = leaf.field() == Field.MPLS_L2_PORT ? fields.getMplsL2PortMask() : null;
                oxms.add(new Oxm(leaf.field(), value.longValue(), Numbers.or(mask, leaf.field().allBits())));
            }
        }
        for (PacketRegister register : fields.nonnullPacketRegister().values()) {
            oxms.add(new Oxm(Field.find(Field.Space.REGISTER, register.getIndex().intValue()).orElseThrow(),
                register.requireValue().longValue(), Numbers.or(register.getMask(), -1)));
        }
        return new Match(oxms, List.of()).fields();
    }

    /** Returns the binding of fields that are not OpenFlow's basic ones. */
    public static SptnFields fromOxms(Experimenter experimenter, List<Oxm> oxms) {
        SptnFieldsBuilder builder = new SptnFieldsBuilder().setExperimenterId(Numbers.id(experimenter));
        Map<PacketRegisterKey, PacketRegister> registers = new LinkedHashMap<>();
        for (Oxm oxm : oxms) {
            if (oxm.field().space() == Field.Space.REGISTER) {
                PacketRegister register = new PacketRegisterBuilder().setIndex(u8(oxm.field().code()))
                    .setValue(u64(oxm.value())).setMask(oxm.masked() ? u64(oxm.mask()) : null).build();
                registers.put(register.key(), register);
            } else {
                LEAVES.stream().filter(leaf -> leaf.field() == oxm.field()).findAny().orElseThrow().setter()
                    .accept(builder, oxm.value());
                if (oxm.masked()) {
                    builder.setMplsL2PortMask(u32(oxm.mask()));
                }
            }
        }
        return builder.setPacketRegister(registers).build();
    }

    static Field field(FieldName name) {
        return Field.valueOf(name.getName().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static FieldName name(Field field) {
        return FieldName.ofName(field.toString().replace('_', '-'));
    }
}
