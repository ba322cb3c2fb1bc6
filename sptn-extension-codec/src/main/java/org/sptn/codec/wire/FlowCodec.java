package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.MeterId;
import org.sptn.api.session.Experimenter;

/** Flows and their instructions. */
final class FlowCodec {
    private static final int ADD = 0;
    private static final int MODIFY_STRICT = 2;
    private static final int DELETE_STRICT = 4;
    private static final int GOTO_TABLE = 1;
    private static final int WRITE_ACTIONS = 3;
    private static final int APPLY_ACTIONS = 4;
    private static final int CLEAR_ACTIONS = 5;
    private static final int METER = 6;
    private static final int ANY = -1;
    private static final int STATISTICS_HEADER = 48;

    private FlowCodec() {
    }

    static Message encode(Experimenter experimenter, Change.Operation operation, Flow flow) {
        int command = switch (operation) {
            case ADD -> ADD;
            case MODIFY -> MODIFY_STRICT;
            case DELETE -> DELETE_STRICT;
        };
        return Message.of(Message.FLOW_MOD, out -> {
            // The cookie mask keeps a modify or delete away from a flow that someone else has put there since.
            out.writeLong(flow.cookie()).writeLong(command == ADD ? 0 : ANY).writeByte(flow.key().table())
                .writeByte(command).writeZero(4).writeShort(flow.key().priority())
                .writeInt(ANY).writeInt(ANY).writeInt(ANY).writeZero(4);
            OxmCodec.writeMatch(out, experimenter, flow.key().match());
            if (command != DELETE_STRICT) {
                writeInstructions(out, experimenter, flow.instructions());
            }
        });
    }

    private static void writeInstructions(ByteBuf out, Experimenter experimenter, Instructions instructions) {
        instructions.meter().ifPresent(id -> Wire.writeTlv(out, METER, true, () -> out.writeInt((int) id.value())));
        writeActions(out, experimenter, APPLY_ACTIONS, instructions.apply());
        if (instructions.clear()) {
            Wire.writeTlv(out, CLEAR_ACTIONS, true, () -> out.writeZero(4));
        }
        writeActions(out, experimenter, WRITE_ACTIONS, instructions.write());
        instructions.next().ifPresent(table -> Wire.writeTlv(out, GOTO_TABLE, true, () -> out.writeByte(table)));
        instructions.unknown().forEach(hex -> Wire.writeHex(out, hex));
    }

    private static void writeActions(ByteBuf out, Experimenter experimenter, int type, Collection<Action> actions) {
        if (!actions.isEmpty()) {
            Wire.writeTlv(out, type, true, () -> {
                out.writeZero(4);
                actions.forEach(action -> ActionCodec.write(out, experimenter, action));
            });
        }
    }

    /** Reads one record of a flow statistics reply. */
    static Flow read(ByteBuf in, Experimenter experimenter) {
        ByteBuf flow = Wire.takeSized(in, 0, STATISTICS_HEADER + 8, "a flow").skipBytes(STATISTICS_HEADER);
        Flow.Id id = new Flow.Id(flow.getUnsignedByte(2), flow.getUnsignedShort(12),
            OxmCodec.readMatch(flow, experimenter));
        Instructions all = Instructions.NONE;
        List<String> unknown = new ArrayList<>();
        while (flow.isReadable()) {
            ByteBuf one = Wire.takeSized(flow, 2, 8, "an instruction").skipBytes(8);
            switch (one.getUnsignedShort(0)) {
                case GOTO_TABLE -> all = all.thenTable(one.getUnsignedByte(4));
                case METER -> all = all.metered(new MeterId(one.getUnsignedInt(4)));
                case CLEAR_ACTIONS -> all = all.clearing();
                case APPLY_ACTIONS -> all = all.applying(ActionCodec.readAll(one, experimenter).toArray(Action[]::new));
                case WRITE_ACTIONS -> all = all.writing(ActionCodec.readAll(one, experimenter).toArray(Action[]::new));
                default -> unknown.add(Wire.hex(one));
            }
        }
        return new Flow(id, flow.getLong(24),
            new Instructions(all.meter(), all.apply(), all.clear(), all.write(), all.next(), unknown));
    }
}
