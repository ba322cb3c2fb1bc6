package org.sptn.emulator.lab;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sptn.emulator.clock.Timer;
import org.sptn.emulator.network.Fabric;

/** Sends one frame again and again at a steady rate, and counts where the copies leave. */
final class Traffic {
    /** Long enough for the last frame to arrive. */
    private static final Duration DRAIN = Duration.ofMillis(300);

    private final Fabric fabric;
    private final Fabric.Jack entry;
    private final byte[] frame;
    private final long total;
    private final Timer timer;
    private final Runnable unwatch;
    private final Map<String, Long> arrivals = new TreeMap<>();
    private long sent;
    private boolean ended;

    Traffic(Fabric fabric, Fabric.Jack entry, byte[] frame, long perSecond, double seconds) {
        this.fabric = fabric;
        this.entry = entry;
        this.frame = frame;
        total = Math.max(1, Math.round(perSecond * seconds));
        timer = new Timer(fabric.clock(), this::send);
        // A line changes a frame's tags, but not its addresses.
        unwatch = fabric.watch(seen -> {
            if (seen.link().isEmpty() && Arrays.equals(seen.frame(), 0, 12, frame, 0, 12)) {
                arrivals.merge(seen.from().node() + " " + seen.from().port(), 1L, Long::sum);
            }
        });
        timer.repeat(Duration.ofSeconds(1).toNanos() / perSecond);
    }

    private void send() {
        fabric.offer(entry, frame);
        if (++sent == total) {
            stop();
        }
    }

    /** Sends no more. It has ended a moment later. */
    void stop() {
        timer.stop();
        fabric.clock().after(DRAIN.toNanos(), () -> {
            unwatch.run();
            ended = true;
        });
    }

    List<String> report() {
        List<String> lines = new ArrayList<>(List.of((ended ? "sent " : "sending ") + sent));
        arrivals.forEach((jack, count) -> lines.add("received " + count + " at " + jack));
        if (ended) {
            lines.add("lost " + (sent - arrivals.values().stream().mapToLong(Long::longValue).sum()));
        }
        return lines;
    }
}
