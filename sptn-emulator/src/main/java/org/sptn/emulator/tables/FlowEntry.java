package org.sptn.emulator.tables;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Condition;
import org.sptn.emulator.openflow.Fault;
import org.sptn.emulator.openflow.Oxm;
import org.sptn.emulator.openflow.Personality;

/**
 * A flow.
 *
 * @param meter the meter's id, or 0
 * @param next the next table, or 0
 * @param wire the match and the instructions as they were sent
 * @param addedAt the time of the clock at which it was added
 */
public record FlowEntry(int table, int priority, long cookie, List<Condition> match, long meter, List<Act> apply,
        boolean clear, List<Act> write, int next, byte[] wire, long addedAt) {
    /** Reads the match and the instructions of a flow mod. */
    static FlowEntry read(int table, int priority, long cookie, ByteBuffer in, Personality agent, long now) {
        byte[] wire = Bytes.copy(in);
        List<Condition> match = Condition.readMatch(in, agent.experimenter());
        Map<Integer, ByteBuffer> instructions = new HashMap<>();
        while (in.hasRemaining()) {
            int type = Bytes.u16(in);
            ByteBuffer body = Bytes.slice(in, Bytes.u16(in) - 4);
            Fault.BAD_LENGTH.unless(body.remaining() >= 4);
            Fault.UNKNOWN_INSTRUCTION.unless(type >= 1 && type <= 6);
            Fault.UNSUPPORTED_INSTRUCTION.unless(type != 2 && instructions.put(type, body) == null);
        }
        IntFunction<ByteBuffer> body = type -> instructions.getOrDefault(type, ByteBuffer.allocate(4));
        return new FlowEntry(table, priority, cookie, match, Bytes.u32(body.apply(6)),
            Act.readList(body.apply(4).position(4), agent), instructions.containsKey(5),
            Act.readSet(body.apply(3).position(4), agent), Bytes.u8(body.apply(1)), wire, now);
    }

    /** Returns the value that it matches in a field. */
    public OptionalLong matched(Oxm field) {
        return match.stream().filter(condition -> condition.field() == field).mapToLong(Condition::value).findAny();
    }

    public Stream<Act> acts() {
        return Stream.concat(apply.stream(), write.stream());
    }

    @Override
    public String toString() {
        return "flow table=" + table + " priority=" + priority + " cookie=0x" + Long.toHexString(cookie) + " "
            + join(match) + " ->" + (meter == 0 ? "" : " meter:0x" + Long.toHexString(meter))
            + (apply.isEmpty() ? "" : " apply(" + join(apply) + ")") + (clear ? " clear" : "")
            + (write.isEmpty() ? "" : " write(" + join(write) + ")") + (next == 0 ? "" : " goto:" + next);
    }

    static String join(List<?> items) {
        return items.stream().map(Object::toString).collect(joining(","));
    }
}
