package org.sptn.emulator.tables;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Fault;

/** The settings of the queues (TS-029 section 9.6) and of each port's scheduler (section 4.4). */
public final class Queues {
    public static final int COUNT = 8;
    static final int RATES = 17;
    static final int CONGESTION = 19;

    /** The scheduling modes, by their names in OF-CONFIG. */
    public enum Mode { SP, RR, WRR, WDRR, SP_WRR, SP_WDRR }

    /** Rates in thousandths of the port's. */
    public record Rates(OptionalInt min, OptionalInt max) {
        @Override
        public String toString() {
            return (min.isPresent() ? " min=" + min.getAsInt() : "")
                + (max.isPresent() ? " max=" + max.getAsInt() : "");
        }
    }

    /** Between start and end, in percent of the queue, the chance of a drop rises to one in slope. */
    public record Curve(long start, long end, long slope) {
        @Override
        public String toString() {
            return start + "/" + end + "/" + slope;
        }
    }

    /** The scheduling and the congestion control of a queue, with a curve for each colour. */
    public record Congestion(boolean wred, long priority, long weight, List<Curve> curves) {
        @Override
        public String toString() {
            return (wred ? " wred" : " tail-drop") + " priority=" + priority + " weight=" + weight + " green="
                + curves.get(0) + " yellow=" + curves.get(1) + " red=" + curves.get(2);
        }
    }

    private final Map<Integer, Rates> rates = new HashMap<>();
    private final Map<Integer, Congestion> congestions = new HashMap<>();
    private final Map<Integer, Mode> modes = new HashMap<>();

    public Optional<Rates> rates(int port, int queue) {
        return Optional.ofNullable(rates.get(port * COUNT + queue));
    }

    public Optional<Congestion> congestion(int port, int queue) {
        return Optional.ofNullable(congestions.get(port * COUNT + queue));
    }

    public Optional<Mode> mode(int port) {
        return Optional.ofNullable(modes.get(port));
    }

    public void setMode(int port, Optional<Mode> mode) {
        modes.compute(port, (same, old) -> mode.orElse(null));
    }

    /** Reads what follows the command of a queue message. */
    void modify(long type, boolean delete, ByteBuffer in, int experimenter) {
        long queue = Bytes.u32(in.position(in.position() + 4));
        long port = Bytes.u32(in);
        int length = Short.toUnsignedInt(Bytes.slice(in, 8).getShort());
        ByteBuffer properties = Bytes.slice(in, length - 16);
        Fault.BAD_QUEUE_PORT.unless(Tables.isPort(port));
        Fault.BAD_QUEUE.unless(queue < COUNT);
        int key = (int) (port * COUNT + queue);
        if (type == RATES) {
            Rates value = readRates(properties);
            rates.compute(key, (same, old) -> delete ? null : value);
        } else {
            Congestion value = readCongestion(properties, in, experimenter);
            congestions.compute(key, (same, old) -> delete ? null : value);
        }
    }

    private static Rates readRates(ByteBuffer properties) {
        OptionalInt[] found = {OptionalInt.empty(), OptionalInt.empty()};
        while (properties.hasRemaining()) {
            ByteBuffer property = Bytes.slice(properties, 16);
            int kind = property.getShort(0);
            int rate = Bytes.u16(property.position(8));
            Fault.BAD_QUEUE.unless((kind == 1 || kind == 2) && property.getShort(2) == 16 && rate <= 1000);
            found[kind - 1] = OptionalInt.of(rate);
        }
        return new Rates(found[0], found[1]);
    }

    private static Congestion readCongestion(ByteBuffer property, ByteBuffer rest, int experimenter) {
        Fault.BAD_LENGTH.unless(property.remaining() == 64 && property.getInt(0) == 0xFFFF_0040
            && (rest.remaining() == 4 || rest.remaining() == 8));
        Fault.BAD_EXPERIMENTER.unless(property.getInt(8) == experimenter);
        int mode = property.getShort(16);
        long priority = Bytes.u32(rest);
        Fault.BAD_QUEUE.unless((mode == 1 || mode == 2) && priority < COUNT);
        return new Congestion(mode == 2, priority, Bytes.u32(property.position(20)), Stream.generate(() ->
            new Curve(Bytes.u32(property), Bytes.u32(property), Bytes.u32(property))).limit(3).toList());
    }

    Stream<String> dump() {
        return Stream.of(dump(rates, "rates"), dump(congestions, "congestion"), modes.entrySet().stream()
            .map(mode -> "port " + mode.getKey() + " -> scheduling=" + mode.getValue())).flatMap(lines -> lines);
    }

    private static Stream<String> dump(Map<Integer, ?> settings, String what) {
        return settings.entrySet().stream().map(setting -> "queue port=" + setting.getKey() / COUNT + " id="
            + setting.getKey() % COUNT + " " + what + " ->" + setting.getValue());
    }
}
