package org.sptn.impl.rig;

import static java.util.stream.Collectors.toMap;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.session.Count;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.PortCounters;
import org.sptn.api.session.SwitchSession;
import org.sptn.emulator.network.Device;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.intent.Site;

/**
 * Stands in for an Open vSwitch where a test needs the injected clock. It takes any entry, and moves only the
 * controller's own frames, by the labels and ports of the entries that it holds.
 */
final class PaperSwitch implements SwitchSession {
    private static final Duration DELAY = Duration.ofMillis(1);

    final Map<Key, Entry> entries = new LinkedHashMap<>();
    private final Rig rig;
    private final Site site;
    private final Deque<Runnable> held = new ArrayDeque<>();
    private final Set<Integer> downPorts = new HashSet<>();
    private boolean stalled;

    PaperSwitch(Rig rig, Site site) {
        this.rig = rig;
        this.site = site;
        rig.fabric.add(site.node(), new Device() {
            @Override
            public void receive(int port, byte[] frame) {
                entries.values().stream().filter(entry -> entry instanceof Flow flow && flow.key().match().fields()
                    .containsAll(List.of(Field.IN_PORT.is(port), Field.MPLS_LABEL.is(label(frame)))))
                    .map(entry -> ((Flow) entry).instructions()).toList().forEach(does -> {
                        if (does.apply().contains(BasicAction.POP_MPLS.action(0x8847))) {
                            toController(port, frame);
                        } else {
                            run(does.apply(), frame.clone());
                        }
                    });
            }

            @Override
            public void setPort(int port, boolean up) {
                if (up ? downPorts.remove(port) : downPorts.add(port)) {
                    later(() -> rig.engine.portsChanged(PaperSwitch.this));
                }
            }
        });
    }

    private static int label(byte[] frame) {
        return ByteBuffer.wrap(frame).getInt(14) >>> 12;
    }

    private void run(Collection<Action> actions, byte[] frame) {
        for (Action action : actions) {
            if (action instanceof Action.SetField set && set.oxm().field() == Field.MPLS_LABEL) {
                ByteBuffer bytes = ByteBuffer.wrap(frame);
                bytes.putInt(14, (int) set.oxm().value() << 12 | bytes.getInt(14) & 0xFFF);
            } else if (action instanceof Action.ToGroup to && entries.get(to.id()) instanceof Group group) {
                run(group.buckets().getFirst().actions(), frame);
            } else if (action.equals(Action.Output.CONTROLLER)) {
                toController(Action.Output.CONTROLLER.port(), frame);
            } else if (action instanceof Action.Output output) {
                rig.fabric.carry(new Fabric.Jack(site.node(), (int) output.port()), frame.clone(), 0);
            }
        }
    }

    private void toController(long port, byte[] frame) {
        later(() -> rig.engine.frameReceived(this, port, frame));
    }

    /** A stalled switch goes on forwarding, and its control channel stands still in both directions. */
    void setStalled(boolean value) {
        stalled = value;
        while (!stalled && !held.isEmpty()) {
            held.remove().run();
        }
    }

    private void later(Runnable task) {
        rig.clock.after(DELAY, () -> {
            held.add(task);
            setStalled(stalled);
        });
    }

    private <T> CompletableFuture<T> answer(Supplier<T> result) {
        return CompletableFuture.supplyAsync(result, this::later);
    }

    @Override
    public DatapathId datapathId() {
        return site.datapath();
    }

    @Override
    public CompletableFuture<Map<Change, String>> send(Experimenter experimenter, List<Change> changes) {
        return answer(() -> {
            changes.forEach(change -> {
                rig.sent.add(Map.entry(site.node(), change));
                entries.compute(change.entry().key(),
                    (key, old) -> change.operation() == Change.Operation.DELETE ? null : change.entry());
            });
            return Map.of();
        });
    }

    @Override
    public CompletableFuture<List<Entry>> read(Experimenter experimenter) {
        return answer(() -> List.copyOf(entries.values()));
    }

    @Override
    public CompletableFuture<Optional<Meter>> readMeter(Experimenter experimenter, MeterId id) {
        return answer(() -> Optional.ofNullable((Meter) entries.get(id)));
    }

    @Override
    public CompletableFuture<Map<Long, Boolean>> readPorts() {
        return answer(() -> IntStream.rangeClosed(1, 48).boxed()
            .collect(toMap(Long::valueOf, port -> !downPorts.contains(port))));
    }

    @Override
    public CompletableFuture<List<PortCounters>> readPortCounters() {
        return answer(List::of);
    }

    @Override
    public CompletableFuture<Map<Long, Duration>> readAges() {
        return answer(Map::of);
    }

    @Override
    public CompletableFuture<Map<Key, Count>> readCounts(Experimenter experimenter) {
        return answer(Map::of);
    }

    @Override
    public void emit(List<Action> actions, byte[] frame) {
        later(() -> run(actions, frame.clone()));
    }
}
