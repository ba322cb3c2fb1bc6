package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import java.util.List;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.session.Experimenter;

/** The two queue messages (TS-029 section 9.6). */
final class QueueCodec {
    private static final int QUEUE_MOD = 17;
    private static final int CONGESTION_MOD = 19;
    private static final int MIN_RATE = 1;
    private static final int MAX_RATE = 2;
    private static final int TAIL_DROP = 1;
    private static final int WRED = 2;

    private QueueCodec() {
    }

    static Message encode(Experimenter experimenter, Change.Operation operation, QueueSetting setting) {
        byte[] properties = Wire.bytes(out -> {
            switch (setting) {
                case QueueSetting.Rates rates -> {
                    rates.min().ifPresent(rate -> writeRate(out, MIN_RATE, rate));
                    rates.max().ifPresent(rate -> writeRate(out, MAX_RATE, rate));
                }
                case QueueSetting.Congestion congestion -> writeCongestion(out, experimenter, congestion);
            }
        });
        return Message.of(Message.EXPERIMENTER, out -> {
            out.writeInt(experimenter.id()).writeInt(setting instanceof QueueSetting.Rates ? QUEUE_MOD : CONGESTION_MOD)
                .writeInt(operation.ordinal()).writeZero(4).writeInt((int) setting.queue())
                .writeInt((int) setting.port()).writeShort(16 + properties.length).writeZero(6).writeBytes(properties);
            if (setting instanceof QueueSetting.Congestion congestion) {
                out.writeInt((int) congestion.priority());
            }
        });
    }

    private static void writeRate(ByteBuf out, int property, int rate) {
        Wire.writeTlv(out, property, true, () -> out.writeZero(4).writeShort(rate));
    }

    private static void writeCongestion(ByteBuf out, Experimenter experimenter, QueueSetting.Congestion congestion) {
        Wire.writeTlv(out, Wire.EXPERIMENTER, true, () -> {
            out.writeZero(4).writeInt(experimenter.id()).writeZero(4).writeShort(congestion.wred() ? WRED : TAIL_DROP)
                .writeZero(2).writeInt((int) congestion.weight());
            for (QueueSetting.Curve curve : List.of(congestion.green(), congestion.yellow(), congestion.red())) {
                out.writeInt((int) curve.start()).writeInt((int) curve.end()).writeInt((int) curve.slope());
            }
        });
    }
}
