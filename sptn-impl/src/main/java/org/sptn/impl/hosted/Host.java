package org.sptn.impl.hosted;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sptn.api.entry.Action;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Injection;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.sync.Inlet;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/** Takes the frames that switches send to the controller, and hands each to its protocol. */
public final class Host {
    /** How many frames of one switch may wait. More are dropped, so that a flood leaves the others their turn. */
    private static final int BACKLOG = 2 * Probing.MAX_PER_SECOND;

    private final Scheduler scheduler;
    private final Checker checker;
    private final Loopbacks loopbacks;
    private final Discovery discovery;
    private final Map<DatapathId, Inlet> probes = new ConcurrentHashMap<>();
    /** LLDP waits apart, since a customer can send as much of it as a port takes. */
    private final Map<DatapathId, Inlet> others = new ConcurrentHashMap<>();

    /**
     * Makes one that is idle until its protocols are told of the network.
     *
     * @param down tells whether a link is down
     * @param onTunnel gets each tunnel of which there is news
     * @param onCables is called when there is news of cables
     */
    public Host(Sync sync, Scheduler scheduler, Supplier<Plan> plans, Predicate<String> down, IntConsumer onTunnel,
            Runnable onCables) {
        this.scheduler = scheduler;
        checker = new Checker(sync, scheduler, plans, down, onTunnel);
        loopbacks = new Loopbacks(sync, scheduler);
        discovery = new Discovery(sync, scheduler, plans, onCables);
    }

    public Checker checker() {
        return checker;
    }

    public Loopbacks loopbacks() {
        return loopbacks;
    }

    public Discovery discovery() {
        return discovery;
    }

    /** May be called on any thread. */
    public void receive(DatapathId from, long port, byte[] frame) {
        Optional<Lldp> lldp = Lldp.parse(frame);
        if (lldp.isPresent()) {
            others.computeIfAbsent(from, any -> new Inlet(scheduler, BACKLOG, () -> { }))
                .offer(() -> discovery.receive(from, port, lldp.get()));
        } else if (port == Action.Output.CONTROLLER.port()) {
            offer(from, () -> checker.receiveMarker(from, frame));
        } else {
            Labelled.parse(frame).filter(it -> it.labels().size() == 2)
                .ifPresent(it -> offer(from, () -> dispatch(from, it)));
        }
    }

    private void offer(DatapathId from, Runnable task) {
        probes.computeIfAbsent(from, any -> new Inlet(scheduler, BACKLOG, () -> checker.spoil(from))).offer(task);
    }

    /** May be called on any thread. */
    public void forget(DatapathId datapath) {
        probes.remove(datapath);
        others.remove(datapath);
    }

    private void dispatch(DatapathId from, Labelled frame) {
        if (frame.labels().getLast() == Injection.OAM_ALERT) {
            checker.receive(from, frame);
        } else if (frame.labels().getLast() == Loopbacks.GAL) {
            loopbacks.receive(from, frame);
        }
    }
}
