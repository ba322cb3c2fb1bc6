package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.OvsAction;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.session.Experimenter;

/** Actions (TS-029 sections 9.8 and 9.10). */
public final class ActionCodec {
    public static final int SET_FIELD = 25;
    private static final int OUTPUT = 0;
    private static final int GROUP = 22;
    private static final int COPY_FIELD = 3200;
    private static final int NO_BUFFER = 0xFFFF;

    /** Nicira's NXAST_RAW_ENCAP and NXAST_RAW_DECAP, each with a packet type, and OpenFlow's SET_MPLS_TTL. */
    private static final Map<OvsAction, String> OVS = Map.of(
        OvsAction.ENCAP_MPLS, "ffff001000002320002e000000018847",
        OvsAction.ENCAP_ETHERNET, "ffff001000002320002e000000000000",
        OvsAction.DECAP, "ffff001000002320002f00000000fffe",
        OvsAction.DECAP_TO_ETHERNET, "ffff001000002320002f000000000000",
        OvsAction.RESET_MPLS_TTL, "000f0008ff000000");

    private ActionCodec() {
    }

    public static void write(ByteBuf out, Experimenter experimenter, Action action) {
        switch (action) {
            case Action.Output output -> Wire.writeTlv(out, OUTPUT, true,
                () -> out.writeInt((int) output.port()).writeShort(NO_BUFFER));
            case Action.ToGroup group -> Wire.writeTlv(out, GROUP, true, () -> out.writeInt((int) group.id().value()));
            case Action.SetField set -> Wire.writeTlv(out, SET_FIELD, true,
                () -> OxmCodec.write(out, experimenter, set.oxm()));
            case Action.Basic basic -> Wire.writeTlv(out, basic.kind().code(), true,
                () -> out.writeShort(basic.ethertype()));
            case Action.Sptn sptn -> Wire.writeTlv(out, Wire.EXPERIMENTER, true,
                () -> writeSptn(out, experimenter, sptn));
            case Action.Ovs ovs -> Wire.writeHex(out, OVS.get(ovs.kind()));
            case Action.CopyField copy -> Wire.writeTlv(out, Wire.EXPERIMENTER, true, () -> {
                out.writeInt(Wire.ONF).writeShort(COPY_FIELD).writeZero(2).writeShort(copy.bits())
                    .writeShort(copy.sourceOffset()).writeShort(copy.destinationOffset()).writeZero(2);
                OxmCodec.writeId(out, experimenter, copy.source(), false);
                OxmCodec.writeId(out, experimenter, copy.destination(), false);
            });
            case Action.Unknown unknown -> Wire.writeHex(out, unknown.hex());
        }
    }

    /** Returns by how many bits a switch's index of a remark action lies above the standard's. */
    private static int indexShift(Experimenter experimenter) {
        return experimenter.dialect() == Experimenter.Dialect.OFDPA_2_0_4 ? Byte.SIZE : 0;
    }

    private static void writeSptn(ByteBuf out, Experimenter experimenter, Action.Sptn action) {
        out.writeInt(experimenter.id()).writeShort(action.kind().code());
        switch (action.kind().arguments()) {
            case QOS_INDEX -> out.writeShort((int) action.index() << indexShift(experimenter));
            case COUNTER -> out.writeByte(action.selector()).writeZero(1).writeInt((int) action.index());
            case NONE, MP_ID, DROP_STATUS -> out.writeShort(action.selector()).writeInt((int) action.index());
        }
    }

    /** Takes the bytes of the next action. */
    public static ByteBuf take(ByteBuf in) {
        return Wire.takeSized(in, 2, 8, "an action");
    }

    /** Returns the experimenter id in an action or in its fields, unless it has none but the ONF's. */
    public static Optional<Experimenter> experimenter(ByteBuf action) {
        if (action.getUnsignedShort(0) == SET_FIELD) {
            return OxmCodec.experimenter(action.slice(4, action.writerIndex() - 4));
        }
        if (action.getInt(4) != Wire.ONF) {
            return Optional.of(new Experimenter(action.getInt(4)));
        }
        return action.writerIndex() <= 20 ? Optional.empty()
            : OxmCodec.experimenterOfIds(action.slice(20, action.writerIndex() - 20));
    }

    /** Reads the bytes that {@link #take} gave. */
    public static Action read(ByteBuf action, Experimenter experimenter) {
        ByteBuf in = action.duplicate();
        int type = in.readUnsignedShort();
        int length = in.readUnsignedShort();
        Optional<? extends Action> known = switch (type) {
            case OUTPUT -> Optional.of(new Action.Output(in.readUnsignedInt()));
            case GROUP -> Optional.of(new Action.ToGroup(new GroupId(in.readUnsignedInt())));
            case SET_FIELD -> OxmCodec.read(OxmCodec.take(in), experimenter).filter(oxm -> !oxm.masked())
                .map(Action.SetField::new);
            case Wire.EXPERIMENTER -> {
                int id = in.readInt();
                if (id == Wire.ONF) {
                    yield readCopyField(in, experimenter);
                }
                yield id == experimenter.id() ? readSptn(in, length, experimenter) : Optional.empty();
            }
            default -> Arrays.stream(BasicAction.values()).filter(kind -> kind.code() == type).findAny()
                .map(kind -> kind.action(kind.takesEthertype() ? in.readUnsignedShort() : 0));
        };
        if (known.isPresent()) {
            return known.get();
        }
        String hex = Wire.hex(action);
        return OVS.keySet().stream().filter(kind -> OVS.get(kind).equals(hex)).findAny().map(OvsAction::action)
            .orElseGet(() -> new Action.Unknown(hex));
    }

    private static Optional<Action> readSptn(ByteBuf in, int length, Experimenter experimenter) {
        int code = Wire.take(in, 2, "an SPTN action").readUnsignedShort();
        return Arrays.stream(SptnAction.values()).filter(kind -> kind.code() == code).findAny().map(kind -> {
            Wire.expectLength(length, 16, "the action " + kind);
            ByteBuf arguments = in.slice();
            // What the switch supplies when it runs the action may read back as anything.
            return switch (kind.arguments()) {
                case NONE -> kind.action();
                case QOS_INDEX -> kind.action(arguments.getUnsignedShort(0) >> indexShift(experimenter));
                case MP_ID -> kind.action(arguments.getUnsignedInt(2));
                case DROP_STATUS -> new Action.Sptn(kind, arguments.getUnsignedInt(2), arguments.getUnsignedShort(0));
                case COUNTER -> new Action.Sptn(kind, arguments.getUnsignedInt(2), arguments.getUnsignedByte(0));
            };
        });
    }

    private static Optional<Action> readCopyField(ByteBuf in, Experimenter experimenter) {
        if (Wire.take(in, 2, "an ONF action").readUnsignedShort() != COPY_FIELD) {
            return Optional.empty();
        }
        ByteBuf sizes = Wire.take(in, 10, "a copy-field action");
        Optional<Field> source = OxmCodec.readId(in, experimenter);
        Optional<Field> destination = OxmCodec.readId(in, experimenter);
        return source.flatMap(from -> destination.map(to -> new Action.CopyField(from, sizes.getUnsignedShort(4), to,
            sizes.getUnsignedShort(6), sizes.getUnsignedShort(2))));
    }

    static List<Action> readAll(ByteBuf in, Experimenter experimenter) {
        return Wire.repeat(in, rest -> read(take(rest), experimenter));
    }
}
