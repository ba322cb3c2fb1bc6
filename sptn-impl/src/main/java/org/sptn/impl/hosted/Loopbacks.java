package org.sptn.impl.hosted;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Injection;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.oam.Tools;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.sync.Keeper;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/** Loopbacks of G.8113.1 on the GAL channel of a pseudowire, with the controller at both of its ends. */
public final class Loopbacks {
    static final int GAL = 13;

    /** An associated channel header for Y.1731, and the start of a PDU at level 7. */
    private static final long HEADER = 0x1000_8902_E000_0004L;
    private static final int LBR = 2;
    private static final int LBM = 3;
    private static final int DATA = 3;
    /** The bytes of a frame that are not in the value of its data TLV. */
    private static final int OVERHEAD = 14 + 12 + 12 + 4;
    private static final Duration SECOND = Duration.ofSeconds(1);

    /** One run: its two ends, and which of its loopbacks have come back. */
    private static final class Run {
        final Circuit circuit;
        final Terminal near;
        final Terminal far;
        final int size;
        final int count;
        final BitSet answered = new BitSet();
        final CompletableFuture<Tools.Delivery> result = new CompletableFuture<>();
        long outOfOrder;
        long damaged;

        Run(Circuit circuit, EndName from, int count, int size) {
            this.circuit = circuit;
            this.count = count;
            this.size = size;
            near = circuit.terminal(from);
            far = circuit.terminal(from.other());
        }

        void end() {
            result.complete(new Tools.Delivery(count, answered.cardinality(), outOfOrder, damaged));
        }
    }

    private final Sync sync;
    private final Scheduler scheduler;
    /** The runs under way, by the upper half of their transaction ids. */
    private final Map<Short, Run> runs = new HashMap<>();
    private short nextRun;

    Loopbacks(Sync sync, Scheduler scheduler) {
        this.sync = sync;
        this.scheduler = scheduler;
    }

    /** Sends a loopback each second. */
    public CompletableFuture<Tools.Delivery> ping(Circuit circuit, EndName from, int count, int size) {
        for (Terminal end : circuit.terminals()) {
            if (sync.openFlow(end.site().datapath()).filter(Keeper::isKnown).isEmpty()) {
                throw new IllegalStateException("switch " + end.site().node() + " is offline");
            }
        }
        short id = nextRun++;
        Run run = new Run(circuit, from, count, size);
        runs.put(id, run);
        for (int i = 0; i < count; i++) {
            byte[] request = payload(LBM, id << 16 | i, size);
            scheduler.after(SECOND.multipliedBy(i), () -> send(run, run.near, run.far, request));
        }
        scheduler.after(SECOND.multipliedBy(count), run::end);
        return run.result.whenComplete((delivery, error) -> runs.remove(id));
    }

    private static byte[] payload(int opcode, int transaction, int size) {
        return ByteBuffer.allocate(16 + size - OVERHEAD).putLong(HEADER | opcode << 16).putInt(transaction)
            .put((byte) DATA).putShort((short) (size - OVERHEAD)).array();
    }

    private void send(Run run, Terminal from, Terminal to, byte[] payload) {
        int label = to.label(false).value();
        sync.openFlow(from.site().datapath()).ifPresent(keeper -> keeper.emit(
            Injection.into(run.circuit.route().orElseThrow(), from),
            new Labelled(List.of(label, label, GAL), payload).frame(0, 0)));
    }

    void receive(DatapathId at, Labelled frame) {
        ByteBuffer in = ByteBuffer.wrap(frame.payload());
        Run run = in.limit() < 12 ? null : runs.get(in.getShort(8));
        if (run == null || in.getShort(10) < 0 || in.getShort(10) >= run.count) {
            return;
        }
        Predicate<Terminal> reached = end -> end.site().datapath().equals(at)
            && end.label(false).value() == frame.labels().getFirst();
        if (in.get(5) == LBM && reached.test(run.far)) {
            send(run, run.far, run.near, in.put(5, (byte) LBR).array());
        } else if (in.get(5) == LBR && reached.test(run.near)) {
            run.outOfOrder += in.getShort(10) < run.answered.length() ? 1 : 0;
            run.damaged += Arrays.equals(in.array(), payload(LBR, in.getInt(8), run.size)) ? 0 : 1;
            run.answered.set(in.getShort(10));
            if (run.answered.cardinality() == run.count) {
                run.end();
            }
        }
    }
}
