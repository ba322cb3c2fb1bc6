package org.sptn.emulator.tables;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Fault;

/** The settings of the two queue messages (TS-029 section 9.6). They are checked and kept; frames do not queue. */
final class Queues {
    static final int RATES = 17;
    static final int CONGESTION = 19;

    private final Map<String, String> settings = new TreeMap<>();

    /** Reads what follows the command of a queue message. */
    void modify(long type, boolean delete, ByteBuffer in, int experimenter) {
        long queue = Bytes.u32(in.position(in.position() + 4));
        long port = Bytes.u32(in);
        int length = Short.toUnsignedInt(Bytes.slice(in, 8).getShort());
        ByteBuffer properties = Bytes.slice(in, length - 16);
        Fault.BAD_QUEUE_PORT.unless(Tables.isPort(port));
        Fault.BAD_QUEUE.unless(queue <= 7);
        String key = "queue port=" + port + " id=" + queue + (type == RATES ? " rates" : " congestion");
        String value = type == RATES ? readRates(properties) : readCongestion(properties, in, experimenter);
        if (delete) {
            settings.remove(key);
        } else {
            settings.put(key, value);
        }
    }

    private static String readRates(ByteBuffer properties) {
        StringBuilder text = new StringBuilder();
        while (properties.hasRemaining()) {
            ByteBuffer property = Bytes.slice(properties, 16);
            int kind = property.getShort(0);
            Fault.BAD_QUEUE.unless((kind == 1 || kind == 2) && property.getShort(2) == 16);
            text.append(kind == 1 ? " min=" : " max=").append(Bytes.u16(property.position(8)));
        }
        return text.toString();
    }

    private static String readCongestion(ByteBuffer property, ByteBuffer rest, int experimenter) {
        Fault.BAD_LENGTH.unless(property.remaining() == 64 && property.getInt(0) == 0xFFFF_0040
            && (rest.remaining() == 4 || rest.remaining() == 8));
        Fault.BAD_EXPERIMENTER.unless(property.getInt(8) == experimenter);
        int mode = property.getShort(16);
        Fault.BAD_QUEUE.unless(mode == 1 || mode == 2);
        StringBuilder text = new StringBuilder(mode == 1 ? " tail-drop" : " wred").append(" priority=")
            .append(Bytes.u32(rest)).append(" weight=").append(Bytes.u32(property.position(20)));
        for (String color : List.of(" green=", " yellow=", " red=")) {
            text.append(color).append(Bytes.u32(property)).append('/').append(Bytes.u32(property)).append('/')
                .append(Bytes.u32(property));
        }
        return text.toString();
    }

    Stream<String> dump() {
        return settings.entrySet().stream().map(setting -> setting.getKey() + " ->" + setting.getValue());
    }
}
