package org.sptn.emulator.oam;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.pipeline.Pipeline;
import org.sptn.emulator.tables.SideTable;
import org.sptn.emulator.tables.Tables;

/** Single-ended loss measurement of one class, from the counters of the data plane (Y.1731 clause 8.1.2). */
final class LossMeter extends Tools.Tool {
    private static final long WHOLE = 100_000;

    /** The four counters of a reply: sent and received towards the far end, and then towards this one. */
    private record Sample(int farSent, int farReceived, int nearSent, int nearReceived) {
        long sent(Sample before, boolean near) {
            return Integer.toUnsignedLong(near ? nearSent - before.nearSent : farSent - before.farSent);
        }

        long lost(Sample before, boolean near) {
            return Math.max(0, sent(before, near)
                - Integer.toUnsignedLong(near ? nearReceived - before.nearReceived : farReceived - before.farReceived));
        }
    }

    private final EndPoint owner;
    private final Tables tables;
    private final int trafficClass;
    private final boolean proactive;
    private final Bins nearBins;
    private final Bins farBins;
    private Optional<Sample> first = Optional.empty();
    private Optional<Sample> last = Optional.empty();
    private long replies;

    LossMeter(EndPoint owner, Chassis chassis, Meg.Measurement settings, boolean proactive) {
        super(chassis.clock());
        this.owner = owner;
        this.proactive = proactive;
        tables = chassis.tables();
        trafficClass = settings.trafficClass();
        nearBins = new Bins(chassis.clock());
        farBins = new Bins(chassis.clock());
        timer.repeat(settings.nanos());
    }

    private static int sent(Tables tables, long point, int trafficClass) {
        return tables.row(new SideTable.Cell(SideTable.LOSS_COUNTER, point, trafficClass, 0))
            .map(row -> (int) row.values()[0]).orElse(0);
    }

    static Pdu answer(Pdu request, Pipeline.Trap trap, Tables tables) {
        Pdu reply = request.reply(Pdu.LMR);
        reply.fields().putInt(4, (int) trap.received()).putInt(8, sent(tables, trap.point(), trap.trafficClass()));
        return reply;
    }

    @Override
    void send() {
        owner.sendToPeer(Pdu.of(owner.level(), Pdu.LMM, 0,
            ByteBuffer.allocate(12).putInt(sent(tables, owner.mep().point(), trafficClass)).array()), trafficClass);
    }

    @Override
    void receive(Pdu pdu, Pipeline.Trap trap) {
        if (pdu.opcode() != Pdu.LMR || trap.trafficClass() != trafficClass) {
            return;
        }
        ByteBuffer in = pdu.fields();
        Sample sample = new Sample(in.getInt(0), in.getInt(4), in.getInt(8), (int) trap.received());
        // Counters that have gone back are those of a far end that has restarted.
        if (last.filter(before -> sample.farReceived - before.farReceived >= 0
                && sample.nearSent - before.nearSent >= 0).isEmpty()) {
            first = Optional.of(sample);
        } else {
            bin(nearBins, sample.sent(last.get(), true), sample.lost(last.get(), true));
            bin(farBins, sample.sent(last.get(), false), sample.lost(last.get(), false));
        }
        last = Optional.of(sample);
        replies++;
    }

    private static void bin(Bins bins, long sent, long lost) {
        if (sent > 0) {
            bins.add((double) lost * WHOLE / sent, sent);
        }
    }

    @Override
    List<Xml> results() {
        if (proactive) {
            return Stream.of(0, 1).map(bin -> Xml.of("pro-lm-pm-15min-24hr", nearBins.leaves(bin, "N_FLR"))
                .plus(farBins.leaves(bin, "F_FLR"))).toList();
        }
        return last.stream().map(now -> Xml.of("od-lm-pm-snapshot", Xml.leaf("tN_TFCnt", now.sent(first.get(), true)),
            Xml.leaf("tN_LFCnt", now.lost(first.get(), true)), Xml.leaf("tF_TFCnt", now.sent(first.get(), false)),
            Xml.leaf("tF_LFCnt", now.lost(first.get(), false)), Xml.leaf("sLMCnt", replies))).toList();
    }
}
