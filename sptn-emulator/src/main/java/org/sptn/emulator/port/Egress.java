package org.sptn.emulator.port;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.clock.Timer;
import org.sptn.emulator.tables.Queues;

/** The eight queues of a port, and the scheduler that serves them at the port's rate (TS-029 section 4.4). */
public final class Egress {
    /** What each queue holds. */
    public static final int QUEUE_BYTES = 256_000;

    /** The bytes that a weight of 1 may send in each round of WDRR. */
    private static final int QUANTUM = 1000;

    private static final class Queue {
        final Deque<byte[]> frames = new ArrayDeque<>();
        int bytes;
        long deficit;
        /** The times from which its minimum rate entitles it to a frame, and its maximum rate allows it one. */
        long entitledAt;
        long allowedAt;
    }

    private final int port;
    private final EventClock clock;
    private final Supplier<Queues> settings;
    private final ObjLongConsumer<byte[]> wire;
    private final List<Queue> queues = Stream.generate(Queue::new).limit(Queues.COUNT).toList();
    private final SplittableRandom random;
    private final Timer wake;
    private long kbps = 10_000_000;
    private long busyUntil;
    private int waiting;
    private int turn;

    /** Makes an idle one. The wire gets each frame as it starts to leave, with the time that this takes. */
    public Egress(int port, EventClock clock, Supplier<Queues> settings, ObjLongConsumer<byte[]> wire) {
        this.port = port;
        this.clock = clock;
        this.settings = settings;
        this.wire = wire;
        random = new SplittableRandom(port);
        wake = new Timer(clock, this::serve);
    }

    public long kbps() {
        return kbps;
    }

    public void setKbps(long rate) {
        kbps = Math.max(1, rate);
    }

    /** Puts a frame into the queue of its class, and tells whether there was room. */
    public boolean offer(byte[] frame, int trafficClass, int color) {
        Queue queue = queues.get(trafficClass);
        if (queue.bytes + frame.length > QUEUE_BYTES || dropsEarly(trafficClass, color)) {
            return false;
        }
        queue.frames.add(frame);
        queue.bytes += frame.length;
        waiting++;
        serve();
        return true;
    }

    private boolean dropsEarly(int id, int color) {
        return settings.get().congestion(port, id).filter(Queues.Congestion::wred).map(it -> it.curves().get(color))
            .filter(curve -> {
                double full = 100.0 * queues.get(id).bytes / QUEUE_BYTES;
                return full > curve.end() || full > curve.start()
                    && random.nextDouble() * curve.slope() < (full - curve.start()) / (curve.end() - curve.start());
            }).isPresent();
    }

    private void serve() {
        long now = clock.nanos();
        if (now >= busyUntil) {
            int id = pick(now);
            if (id >= 0) {
                send(id, now);
            }
        }
        if (waiting > 0) {
            wake.start(Math.max(busyUntil, queues.stream().filter(queue -> !queue.frames.isEmpty())
                .mapToLong(queue -> queue.allowedAt).min().orElseThrow()) - now);
        }
    }

    private void send(int id, long now) {
        Queue queue = queues.get(id);
        byte[] frame = queue.frames.remove();
        queue.bytes -= frame.length;
        waiting--;
        long nanos = frame.length * 8_000_000L / kbps;
        busyUntil = now + nanos;
        settings.get().rates(port, id).ifPresent(rates -> {
            queue.allowedAt = charged(queue.allowedAt, now, nanos, rates.max());
            queue.entitledAt = now < queue.entitledAt ? queue.entitledAt
                : charged(queue.entitledAt, now, nanos, rates.min());
        });
        wire.accept(frame, nanos);
    }

    /** A queue may catch up on one frame's time, which it can have lost by waiting for the port. */
    private static long charged(long due, long now, long nanos, OptionalInt perMille) {
        long cost = nanos * 1000 / Math.max(1, perMille.orElse(1000));
        return Math.max(due, now - cost) + cost;
    }

    /** Chooses among the queues below their minimum rate, else among the strict ones, else by weight. */
    private int pick(long now) {
        Queues.Mode mode = settings.get().mode(port).orElse(Queues.Mode.SP);
        int best = -1;
        long bestRank = -1;
        boolean weighted = false;
        for (int id = 0; id < Queues.COUNT; id++) {
            if (isEligible(id, now)) {
                boolean entitled = now >= queues.get(id).entitledAt && settings.get().rates(port, id)
                    .filter(rates -> rates.min().orElse(1000) < 1000).isPresent();
                long rank = (entitled ? Queues.COUNT : 0)
                    + settings.get().congestion(port, id).map(Queues.Congestion::priority).orElse((long) id);
                if (!entitled && weight(mode, id) > 0) {
                    weighted = true;
                } else if (rank >= bestRank) {
                    best = id;
                    bestRank = rank;
                }
            }
        }
        return best < 0 && weighted ? pickByWeight(mode, now) : best;
    }

    private int pickByWeight(Queues.Mode mode, long now) {
        boolean bytes = mode == Queues.Mode.WDRR || mode == Queues.Mode.SP_WDRR;
        while (true) {
            Queue queue = queues.get(turn);
            if (!isEligible(turn, now)) {
                queue.deficit = 0;
            } else if (queue.deficit >= (bytes ? queue.frames.element().length : 1)) {
                queue.deficit -= bytes ? queue.frames.element().length : 1;
                return turn;
            }
            turn = (turn + 1) % Queues.COUNT;
            queues.get(turn).deficit += weight(mode, turn) * (bytes ? QUANTUM : 1);
        }
    }

    private boolean isEligible(int id, long now) {
        return !queues.get(id).frames.isEmpty() && now >= queues.get(id).allowedAt;
    }

    /** Returns 0 for a queue that is served by strict priority. */
    private long weight(Queues.Mode mode, int id) {
        long set = settings.get().congestion(port, id).map(Queues.Congestion::weight).orElse(0L);
        return switch (mode) {
            case SP -> 0;
            case RR -> 1;
            case WRR, WDRR -> Math.max(1, set);
            case SP_WRR, SP_WDRR -> set;
        };
    }
}
