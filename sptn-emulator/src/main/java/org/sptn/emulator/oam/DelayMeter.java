package org.sptn.emulator.oam;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.pipeline.Pipeline;

/** Two-way delay measurement of one class (Y.1731 clause 8.2.2). */
final class DelayMeter extends Tools.Tool {
    private static final long SECOND = Meg.PERIODS.get(Pdu.SECOND);
    private static final int MAX_SNAPSHOTS = 1000;

    private final EndPoint owner;
    private final EventClock clock;
    private final int trafficClass;
    private final boolean proactive;
    private final Bins bins;
    /** The timestamps of its own requests that are not yet answered, since another meter may run beside it. */
    private final Deque<Long> open = new ArrayDeque<>();
    private final List<Xml> snapshots = new ArrayList<>();

    DelayMeter(EndPoint owner, EventClock clock, Meg.Measurement settings, boolean proactive) {
        super(clock);
        this.owner = owner;
        this.clock = clock;
        this.proactive = proactive;
        trafficClass = settings.trafficClass();
        bins = new Bins(clock);
        timer.repeat(settings.nanos());
    }

    /** A timestamp is four bytes of seconds, and four of nanoseconds. */
    private static long stamp(EventClock clock) {
        return clock.nanos() / SECOND << 32 | clock.nanos() % SECOND;
    }

    private static long nanos(long stamp) {
        return (stamp >>> 32) * SECOND + (int) stamp;
    }

    static Pdu answer(Pdu request, EventClock clock) {
        Pdu reply = request.reply(Pdu.DMR);
        reply.fields().putLong(8, stamp(clock)).putLong(16, stamp(clock));
        return reply;
    }

    @Override
    void send() {
        open.add(stamp(clock));
        if (open.size() > MAX_SNAPSHOTS) {
            open.remove();
        }
        owner.sendToPeer(Pdu.of(owner.level(), Pdu.DMM, 0, ByteBuffer.allocate(32).putLong(stamp(clock)).array()),
            trafficClass);
    }

    @Override
    void receive(Pdu pdu, Pipeline.Trap trap) {
        ByteBuffer in = pdu.fields();
        if (pdu.opcode() == Pdu.DMR && open.remove(in.getLong(0))) {
            double micros = (clock.nanos() - nanos(in.getLong(0)) - (nanos(in.getLong(16)) - nanos(
                in.getLong(8)))) / 1e3;
            bins.add(micros, 1);
            if (!proactive && snapshots.size() < MAX_SNAPSHOTS) {
                snapshots.add(Xml.of("od-dm-pm-snapshot", Xml.leaf("tB_FD", Math.round(micros))));
            }
        }
    }

    @Override
    List<Xml> results() {
        return !proactive ? snapshots
            : Stream.of(0, 1).map(bin -> Xml.of("pro-dm-pm-15min-24hr", bins.leaves(bin, "B_FD"))).toList();
    }
}
