package org.sptn.emulator.oam;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.pipeline.Pipeline;

/** A run of loopbacks. G.8113.1 names the target in a TLV, and Y.1731 by its address. */
final class Loopbacks extends Tools.Tool {
    private static final int DATA = 3;
    private static final int TARGET = 33;
    private static final int REPLIER = 34;
    private static final int ID_LENGTH = 25;

    private final EndPoint owner;
    private final Meg.Loopback settings;
    /** The transaction ids of this run start here. */
    private final int first;
    private final byte[] data;
    private int sent;
    private int expected;
    private long received;
    private long outOfOrder;
    private long damaged;

    Loopbacks(EndPoint owner, EventClock clock, Meg.Loopback settings) {
        super(clock);
        this.owner = owner;
        this.settings = settings;
        first = (int) (settings.instance() << 24 ^ clock.nanos() / 1000 << 8);
        boolean ethernet = owner.meg().layer() == Meg.Layer.ETHERNET;
        data = Pdu.tlv(DATA, new byte[settings.length() - Pdu.HEADERS - 8 - (ethernet ? 0 : 3 + ID_LENGTH)]);
        timer.repeat(settings.nanos());
    }

    static byte[] mepId(int id) {
        return ByteBuffer.allocate(ID_LENGTH).put((byte) 2).putShort((short) id).array();
    }

    static byte[] mipId(String hex) {
        return ByteBuffer.allocate(ID_LENGTH).put((byte) 3).put(HexFormat.of().parseHex(hex)).array();
    }

    /** Returns the reply of a point to a loopback, if it is the target. */
    static Optional<Pdu> answer(Pdu request, Meg meg, long mac, byte[] id) {
        Pdu reply = request.reply(Pdu.LBR);
        if (meg.layer() == Meg.Layer.ETHERNET) {
            boolean forAll = meg.mep().isPresent() && request.destination() == Pdu.MULTICAST + request.level();
            return Optional.of(reply).filter(any -> forAll || request.destination() == mac);
        }
        return reply.find(TARGET).filter(tlv -> tlv.equals(ByteBuffer.wrap(Pdu.tlv(TARGET, id)))).map(tlv -> {
            tlv.put(0, (byte) REPLIER);
            return reply;
        });
    }

    @Override
    void send() {
        byte[] id = Pdu.number(first + sent++);
        if (sent >= settings.count()) {
            timer.stop();
        }
        if (owner.meg().layer() == Meg.Layer.ETHERNET) {
            owner.send(Pdu.of(owner.level(), Pdu.LBM, 0, id, data).to(settings.mac()), settings.trafficClass(),
                OptionalInt.empty());
        } else {
            byte[] target = settings.toMip() ? mipId(settings.destination())
                : mepId(owner.meg().peers().getOrDefault(settings.destination(), 0));
            owner.send(Pdu.of(owner.level(), Pdu.LBM, 0, id, Pdu.tlv(TARGET, target), data), settings.trafficClass(),
                OptionalInt.of(settings.ttl()));
        }
    }

    @Override
    void receive(Pdu pdu, Pipeline.Trap trap) {
        int number = pdu.opcode() == Pdu.LBR ? pdu.fields().getInt(0) - first : -1;
        if (number >= 0 && number < sent) {
            received++;
            outOfOrder += number < expected ? 1 : 0;
            damaged += pdu.find(DATA).equals(Optional.of(ByteBuffer.wrap(data))) ? 0 : 1;
            expected = Math.max(expected, number + 1);
        }
    }

    @Override
    List<Xml> results() {
        return List.of(Xml.leaf("resultOK", received == settings.count()), Xml.leaf("nbrOfLbrIn", received),
            Xml.leaf("nbrOfLbrInOutOfOrder", outOfOrder), Xml.leaf("nbrOfLbrBadMsdu", damaged));
    }
}
