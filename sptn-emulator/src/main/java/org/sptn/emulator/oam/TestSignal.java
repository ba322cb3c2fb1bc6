package org.sptn.emulator.oam;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.pipeline.Pipeline;

/** One side of a test signal. */
final class TestSignal extends Tools.Tool {
    private static final int TEST = 32;

    private final EndPoint owner;
    private final Meg.Test settings;
    private long sent;
    private long expected;
    private long received;
    private long outOfOrder;
    private long damaged;

    TestSignal(EndPoint owner, EventClock clock, Meg.Test settings) {
        super(clock);
        this.owner = owner;
        this.settings = settings;
        timer.keep(settings.sends() && total() > 0, settings.nanos());
    }

    private long total() {
        return settings.seconds() * Meg.PERIODS.get(Pdu.SECOND) / settings.nanos();
    }

    /** The checksum covers the TLV up to its own four bytes. */
    private static int checksum(ByteBuffer tlv) {
        CRC32 crc = new CRC32();
        crc.update(tlv.slice(0, tlv.limit() - 4));
        return (int) crc.getValue();
    }

    @Override
    void send() {
        byte[] value = new byte[settings.length() - Pdu.HEADERS - 8];
        value[0] = (byte) settings.pattern();
        // The sequence of x^31 + x^28 + 1.
        for (int bit = 8, register = -1; settings.pattern() >= 2 && bit < value.length * 8; bit++) {
            register = register << 1 | (register >> 30 ^ register >> 27) & 1;
            value[bit / 8] = (byte) (value[bit / 8] << 1 | register & 1);
        }
        ByteBuffer tlv = ByteBuffer.wrap(Pdu.tlv(TEST, value));
        if (settings.pattern() % 2 != 0) {
            tlv.putInt(tlv.limit() - 4, checksum(tlv));
        }
        if (++sent >= total()) {
            timer.stop();
        }
        owner.sendToPeer(Pdu.of(owner.level(), Pdu.TST, 0, Pdu.number(sent), tlv.array()), settings.trafficClass());
    }

    @Override
    void receive(Pdu pdu, Pipeline.Trap trap) {
        if (pdu.opcode() == Pdu.TST && !settings.sends()) {
            long number = Integer.toUnsignedLong(pdu.fields().getInt(0));
            received++;
            outOfOrder += number < expected ? 1 : 0;
            expected = Math.max(expected, number + 1);
            damaged += pdu.find(TEST).filter(tlv -> tlv.limit() >= 8
                && (tlv.get(3) % 2 == 0 || tlv.getInt(tlv.limit() - 4) == checksum(tlv))).isPresent() ? 0 : 1;
        }
    }

    @Override
    List<Xml> results() {
        return List.of(Xml.leaf("nbrOfTestOut", sent), Xml.leaf("nbrOfTestIn", received),
            Xml.leaf("nbrOfTstInOutOfOrder", outOfOrder), Xml.leaf("nbrOfTstInCrcError", damaged));
    }
}
