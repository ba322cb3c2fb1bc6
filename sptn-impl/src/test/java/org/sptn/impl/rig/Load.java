package org.sptn.impl.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sptn.emulator.clock.Timer;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.intent.Port;

/** A frame that a customer sends at a steady rate, and the copies that come out. */
public final class Load {
    /** Each copy as it left a customer's port. */
    public final List<Fabric.Sighting> arrivals = new ArrayList<>();
    public long sent;

    private final Runnable unwatch;
    private final Timer timer;

    /** Starts to send. The copies are known by their addresses, so loads that run together need different ones. */
    public Load(Rig rig, Port port, byte[] frame, Duration gap) {
        unwatch = rig.fabric.watch(seen -> {
            if (seen.link().isEmpty() && Arrays.equals(seen.frame(), 0, 12, frame, 0, 12)) {
                arrivals.add(seen);
            }
        });
        timer = new Timer(rig.fabric.clock(), () -> {
            sent++;
            rig.fabric.offer(new Fabric.Jack(port.node(), port.number()), frame);
        });
        timer.repeat(gap.toNanos());
    }

    /** Returns the gap between frames of a length that makes a rate. */
    public static Duration gap(int bytes, long kbps) {
        return Duration.ofNanos(bytes * 8_000_000L / kbps);
    }

    /** Sends no more. What is on its way still arrives. */
    public void stop() {
        timer.stop();
    }

    /** Counts no more arrivals either. */
    public void end() {
        stop();
        unwatch.run();
    }

    public long lost() {
        return sent - arrivals.size();
    }
}
