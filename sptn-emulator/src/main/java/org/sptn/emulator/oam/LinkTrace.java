package org.sptn.emulator.oam;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.pipeline.Pipeline;

/** One Ethernet link trace. */
final class LinkTrace extends Tools.Tool {
    private static final int REPLY_INGRESS = 5;
    private static final int REQUEST_EGRESS_ID = 7;
    private static final int REPLY_EGRESS_ID = 8;
    private static final int FORWARDED = 0x40;
    private static final int TERMINAL = 0x20;

    private final EndPoint owner;
    private final Meg.LinkTrace settings;
    private final int transaction;
    private final List<Xml> replies = new ArrayList<>();

    LinkTrace(EndPoint owner, EventClock clock, Meg.LinkTrace settings) {
        super(clock);
        this.owner = owner;
        this.settings = settings;
        transaction = (int) (clock.nanos() / 1000);
        timer.start(0);
    }

    private static boolean goesOn(Pdu request, long mac) {
        return Pdu.mac(request.fields(), 11) != mac && Byte.toUnsignedInt(request.body()[4]) > 1;
    }

    /** Returns the reply of a point, unless the request has run out of hops. */
    static Optional<Pdu> answer(Pdu request, long mac, boolean terminal) {
        ByteBuffer in = request.fields();
        long last = request.find(REQUEST_EGRESS_ID).filter(tlv -> tlv.limit() == 11).map(tlv -> tlv.getLong(3))
            .orElse(0L);
        int flags = request.flags() & 0x80 | (terminal ? TERMINAL : goesOn(request, mac) ? FORWARDED : 0);
        return Optional.of(Pdu.of(request.level(), Pdu.LTR, flags, ByteBuffer.allocate(6).putInt(in.getInt(0))
            .put((byte) (in.get(4) - 1)).put((byte) (Pdu.mac(in, 11) == mac ? 1 : 2)).array(),
            Pdu.tlv(REPLY_EGRESS_ID, ByteBuffer.allocate(16).putLong(last).putLong(mac).array()),
            Pdu.tlv(REPLY_INGRESS, Pdu.putMac(ByteBuffer.allocate(7).put((byte) 1), mac).array())).to(Pdu.mac(in, 5)))
            .filter(any -> in.get(4) != 0);
    }

    /** Returns the request as an intermediate point passes it on, if it does. */
    static Optional<Pdu> forward(Pdu request, long mac) {
        Pdu next = request.reply(Pdu.LTM).to(request.destination());
        next.body()[4]--;
        next.find(REQUEST_EGRESS_ID).filter(tlv -> tlv.limit() == 11).ifPresent(tlv -> tlv.putLong(3, mac));
        return Optional.of(next).filter(any -> goesOn(request, mac));
    }

    @Override
    void send() {
        long mac = owner.mep().mac();
        ByteBuffer fixed = ByteBuffer.allocate(17).putInt(transaction).put((byte) settings.ttl());
        owner.send(Pdu.of(owner.level(), Pdu.LTM, 0x80, Pdu.putMac(Pdu.putMac(fixed, mac), settings.mac()).array(),
            Pdu.tlv(REQUEST_EGRESS_ID, ByteBuffer.allocate(8).putLong(mac).array()))
            .to(Pdu.TRACE_MULTICAST + owner.level()));
    }

    @Override
    void receive(Pdu pdu, Pipeline.Trap trap) {
        if (pdu.opcode() == Pdu.LTR && pdu.fields().getInt(0) == transaction && replies.size() < settings.ttl()) {
            replies.add(Xml.of("LT_Reply", Xml.leaf("receiveOrder", replies.size() + 1),
                Xml.leaf("isForwarded", (pdu.flags() & FORWARDED) != 0),
                Xml.leaf("terminalMep", (pdu.flags() & TERMINAL) != 0), Xml.leaf("ltrIngressAddress",
                    HexFormat.ofDelimiter(":").formatHex(Pdu.putMac(ByteBuffer.allocate(6), pdu.source()).array()))));
        }
    }

    @Override
    List<Xml> results() {
        return replies;
    }
}
