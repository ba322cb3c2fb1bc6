package org.sptn.codec.binding;

import static org.sptn.codec.binding.Numbers.u16;
import static org.sptn.codec.binding.Numbers.u32;
import static org.sptn.codec.binding.Numbers.u8;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.ActionExtension;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.SptnActionBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.Kind;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CheckDropStatusCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CheckDropStatusCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.ClassBasedCountCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.ClassBasedCountCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.ColorBasedCountCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.ColorBasedCountCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CopyFieldCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CopyFieldCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CopyTcIn;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CopyTcInBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CopyTcOut;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.CopyTcOutBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.DecTtlMtu;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.DecTtlMtuBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.OamLmRxCount;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.OamLmRxCountBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.OamLmTxCount;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.OamLmTxCountBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.OamSetCounterFields;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.OamSetCounterFieldsBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PopCwOrAch;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PopCwOrAchBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PopL2Header;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PopL2HeaderBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PushCw;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PushCwBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PushL2Header;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.PushL2HeaderBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetFieldCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetFieldCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetMplsTcFromTunnelTable;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetMplsTcFromTunnelTableBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetMplsTcFromVpnTable;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetMplsTcFromVpnTableBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetPcpDeiFromTunnelTable;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetPcpDeiFromTunnelTableBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetPcpDeiFromVpnTable;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.SetPcpDeiFromVpnTableBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind._class.based.count._case.ClassBasedCountBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.check.drop.status._case.CheckDropStatusBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.color.based.count._case.ColorBasedCountBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.copy.field._case.CopyField;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.copy.field._case.CopyFieldBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.action.extension.sptn.action.kind.set.field._case.SetFieldBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.flow.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.InventoryFlowApplyAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.flow.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.InventoryFlowApplyActionBuilder;
import org.opendaylight.yangtools.yang.common.Empty;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.session.Experimenter;
import org.sptn.codec.wire.ActionCodec;

/** The cases of the sptn-action container. */
public final class ActionBindings {
    private ActionBindings() {
    }

    public static void write(ByteBuf out, ActionExtension extension) {
        var binding = extension.getSptnAction();
        if (binding == null || binding.getKind() == null) {
            throw new IllegalArgumentException("an sptn-action is empty");
        }
        toActions(binding.getKind()).forEach(action -> ActionCodec.write(out, Numbers.experimenter(binding), action));
    }

    private static List<? extends Action> toActions(Kind kind) {
        if (kind instanceof SetFieldCase set) {
            return FieldBindings.toOxms(set.nonnullSetField()).stream().map(Action.SetField::new).toList();
        }
        return List.of(switch (kind) {
            case PushL2Header it -> SptnAction.PUSH_L2_HEADER.action();
            case PopL2Header it -> SptnAction.POP_L2_HEADER.action();
            case PushCw it -> SptnAction.PUSH_CW.action();
            case PopCwOrAch it -> SptnAction.POP_CW_OR_ACH.action();
            case CopyTcIn it -> SptnAction.COPY_TC_IN.action();
            case CopyTcOut it -> SptnAction.COPY_TC_OUT.action();
            case DecTtlMtu it -> SptnAction.DEC_TTL_MTU.action();
            case SetMplsTcFromVpnTable it ->
                SptnAction.SET_MPLS_TC_FROM_VPN_TABLE.action(it.requireSetMplsTcFromVpnTable().longValue());
            case SetPcpDeiFromVpnTable it ->
                SptnAction.SET_PCP_DEI_FROM_VPN_TABLE.action(it.requireSetPcpDeiFromVpnTable().longValue());
            case SetMplsTcFromTunnelTable it ->
                SptnAction.SET_MPLS_TC_FROM_TUNNEL_TABLE.action(it.requireSetMplsTcFromTunnelTable().longValue());
            case SetPcpDeiFromTunnelTable it ->
                SptnAction.SET_PCP_DEI_FROM_TUNNEL_TABLE.action(it.requireSetPcpDeiFromTunnelTable().longValue());
            case OamLmTxCount it -> SptnAction.OAM_LM_TX_COUNT.action(it.requireOamLmTxCount().longValue());
            case OamLmRxCount it -> SptnAction.OAM_LM_RX_COUNT.action(it.requireOamLmRxCount().longValue());
            case OamSetCounterFields it ->
                SptnAction.OAM_SET_COUNTER_FIELDS.action(it.requireOamSetCounterFields().longValue());
            case CheckDropStatusCase it -> sptn(SptnAction.CHECK_DROP_STATUS,
                it.nonnullCheckDropStatus().requireIndex(), it.nonnullCheckDropStatus().getDropType());
            case ClassBasedCountCase it -> sptn(SptnAction.CLASS_BASED_COUNT,
                it.nonnullClassBasedCount().requireIndex(), it.nonnullClassBasedCount().getTrafficClass());
            case ColorBasedCountCase it -> sptn(SptnAction.COLOR_BASED_COUNT,
                it.nonnullColorBasedCount().requireIndex(), it.nonnullColorBasedCount().getColor());
            case CopyFieldCase it -> copyField(it.nonnullCopyField());
            default -> throw new IllegalArgumentException("unknown sptn-action " + kind);
        });
    }

    private static Action sptn(SptnAction kind, Uint32 index, @Nullable Number selector) {
        return new Action.Sptn(kind, index.longValue(), (int) Numbers.or(selector, kind.action().selector()));
    }

    private static Action copyField(CopyField copy) {
        return new Action.CopyField(FieldBindings.field(copy.requireSource()),
            (int) Numbers.or(copy.getSourceOffset(), 0), FieldBindings.field(copy.requireDestination()),
            (int) Numbers.or(copy.getDestinationOffset(), 0), copy.requireBits().intValue());
    }

    /**
     * Returns the binding of an action of section 9, or empty for any other. The binding codec takes this case in
     * place of its twins in the other places where actions occur.
     */
    public static Optional<InventoryFlowApplyAction> fromAction(Experimenter experimenter, Action action) {
        Optional<Kind> kind = switch (action) {
            case Action.Sptn sptn -> Optional.of(kind(sptn));
            case Action.SetField set when set.oxm().field().space() != Field.Space.BASIC ->
                Optional.of(new SetFieldCaseBuilder().setSetField(
                    new SetFieldBuilder(FieldBindings.fromOxms(experimenter, List.of(set.oxm()))).build()).build());
            case Action.CopyField copy -> Optional.of(new CopyFieldCaseBuilder().setCopyField(new CopyFieldBuilder()
                .setSource(FieldBindings.name(copy.source())).setSourceOffset(u8(copy.sourceOffset()))
                .setDestination(FieldBindings.name(copy.destination()))
                .setDestinationOffset(u8(copy.destinationOffset())).setBits(u8(copy.bits())).build()).build());
            default -> Optional.empty();
        };
        return kind.map(known -> new InventoryFlowApplyActionBuilder().setSptnAction(
            new SptnActionBuilder().setExperimenterId(Numbers.id(experimenter)).setKind(known).build()).build());
    }

    private static Kind kind(Action.Sptn action) {
        long index = action.index();
        return switch (action.kind()) {
            case PUSH_L2_HEADER -> new PushL2HeaderBuilder().setPushL2Header(Empty.value()).build();
            case POP_L2_HEADER -> new PopL2HeaderBuilder().setPopL2Header(Empty.value()).build();
            case PUSH_CW -> new PushCwBuilder().setPushCw(Empty.value()).build();
            case POP_CW_OR_ACH -> new PopCwOrAchBuilder().setPopCwOrAch(Empty.value()).build();
            case COPY_TC_IN -> new CopyTcInBuilder().setCopyTcIn(Empty.value()).build();
            case COPY_TC_OUT -> new CopyTcOutBuilder().setCopyTcOut(Empty.value()).build();
            case DEC_TTL_MTU -> new DecTtlMtuBuilder().setDecTtlMtu(Empty.value()).build();
            case SET_MPLS_TC_FROM_VPN_TABLE ->
                new SetMplsTcFromVpnTableBuilder().setSetMplsTcFromVpnTable(u16(index)).build();
            case SET_PCP_DEI_FROM_VPN_TABLE ->
                new SetPcpDeiFromVpnTableBuilder().setSetPcpDeiFromVpnTable(u16(index)).build();
            case SET_MPLS_TC_FROM_TUNNEL_TABLE ->
                new SetMplsTcFromTunnelTableBuilder().setSetMplsTcFromTunnelTable(u16(index)).build();
            case SET_PCP_DEI_FROM_TUNNEL_TABLE ->
                new SetPcpDeiFromTunnelTableBuilder().setSetPcpDeiFromTunnelTable(u16(index)).build();
            case OAM_LM_TX_COUNT -> new OamLmTxCountBuilder().setOamLmTxCount(u32(index)).build();
            case OAM_LM_RX_COUNT -> new OamLmRxCountBuilder().setOamLmRxCount(u32(index)).build();
            case OAM_SET_COUNTER_FIELDS -> new OamSetCounterFieldsBuilder().setOamSetCounterFields(u32(index)).build();
            case CHECK_DROP_STATUS -> new CheckDropStatusCaseBuilder().setCheckDropStatus(
                new CheckDropStatusBuilder().setIndex(u32(index)).setDropType(u16(action.selector())).build()).build();
            case CLASS_BASED_COUNT -> new ClassBasedCountCaseBuilder().setClassBasedCount(new ClassBasedCountBuilder()
                .setIndex(u32(index)).setTrafficClass(u8(action.selector())).build()).build();
            case COLOR_BASED_COUNT -> new ColorBasedCountCaseBuilder().setColorBasedCount(
                new ColorBasedCountBuilder().setIndex(u32(index)).setColor(u8(action.selector())).build()).build();
        };
    }
}
