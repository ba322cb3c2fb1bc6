package org.sptn.impl.hosted;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Label;
import org.sptn.impl.compile.Injection;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.sync.Keeper;
import org.sptn.impl.sync.OpenFlowKeeper;
import org.sptn.impl.sync.Sync;

/**
 * The Y.1711 OAM of both directions of one tunnel. A slot begins with a probe each way. It ends when both switches
 * have sent theirs, half an interval has passed, and both have handed over what they have received. A switch or a
 * controller that pauses only makes a slot longer.
 */
public final class Watch {
    /** How long a slot may last before the state of the tunnel counts as unknown. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** One end: the tunnel as it leaves there, and the sink of what arrives. */
    public record Side(Tunnel way, Sink sink) {
        public Site site() {
            return way.trail().legs().getFirst().from();
        }

        Label incoming() {
            return way.backward().getFirst();
        }
    }

    private enum Phase {
        STOPPED, IDLE, SENDING, COLLECTING
    }

    private final Tunnel tunnel;
    private final Probing.Rate rate;
    private final long location;
    private final List<Side> sides;
    private final Sync sync;
    private final Markers markers;
    /** The slot in which each FDI and BDI that stands was last sent. */
    private final Map<List<?>, Long> indicated = new HashMap<>();
    private List<Long> epochs = List.of();
    private Phase phase = Phase.STOPPED;
    private long marker;
    private long slots;
    private long ticksWaited;
    private boolean spoilt;

    Watch(Tunnel tunnel, Probing.Rate rate, long location, Sync sync, Markers markers) {
        this.tunnel = tunnel;
        this.rate = rate;
        this.location = location;
        this.sync = sync;
        this.markers = markers;
        sides = Stream.of(tunnel, tunnel.from(tunnel.trail().nodes().getLast())).map(way -> new Side(way, new Sink(
            Pdu.Ttsi.of(way.trail().legs().getLast().to().datapath(), tunnel.id()), rate, location))).toList();
    }

    int id() {
        return tunnel.id();
    }

    Probing.Rate rate() {
        return rate;
    }

    long location() {
        return location;
    }

    public List<Side> sides() {
        return sides;
    }

    /** Returns the keepers of the ends that are known. */
    private List<OpenFlowKeeper> keepers() {
        return sides.stream().flatMap(side -> sync.openFlow(side.site().datapath()).stream()).filter(Keeper::isKnown)
            .toList();
    }

    /** Tells whether what the sinks say is of the present. */
    public boolean isLive() {
        return phase != Phase.STOPPED && rate.interval().multipliedBy(ticksWaited / 2).compareTo(PATIENCE) <= 0
            && keepers().stream().map(Keeper::epoch).toList().equals(epochs);
    }

    /** Tells whether probes cross both ways, as far as is known yet. */
    public boolean hasHeard() {
        return isLive() && sides.stream().allMatch(side -> side.sink.hasHeard());
    }

    public boolean isSteady(Duration time) {
        return sides.stream().allMatch(side -> side.sink.isSteady(time));
    }

    /** Returns the ends that must drop what arrives. One that has yet to judge stays as it was. */
    Set<String> suppressed(Set<String> before) {
        return sides.stream().filter(side -> side.sink.hasJudged() ? side.sink.stranger().isPresent()
            : before.contains(side.site().node())).map(side -> side.site().node()).collect(toSet());
    }

    /** Returns all that others can see of it, to be compared with what it was. */
    List<?> summary(Duration steadyAfter) {
        return List.of(isLive(), hasHeard(), isSteady(steadyAfter), sides.stream().map(side -> List.of(
            side.sink.defect(), side.sink.alarm(), side.sink.hasJudged(), side.sink.availability())).toList());
    }

    /**
     * Takes the next step, twice in each interval. A slot takes two steps, or more if an answer is late.
     *
     * @param down tells whether a link is down
     */
    void tick(Instant now, Predicate<String> down) {
        List<OpenFlowKeeper> keepers = keepers();
        List<Long> current = keepers.stream().map(Keeper::epoch).toList();
        if (!current.equals(epochs)) {
            epochs = current;
            phase = Phase.STOPPED;
            sides.forEach(side -> side.sink.interrupt());
        }
        collect(now);
        if (phase == Phase.SENDING || phase == Phase.COLLECTING) {
            boolean sent = phase == Phase.SENDING && haveAnswered(keepers);
            // Each tick asks again, since a marker can be lost.
            keepers.forEach(keeper -> marker = sent ? markers.ask(keeper) : Math.min(marker, markers.ask(keeper)));
            phase = sent ? Phase.COLLECTING : phase;
            ticksWaited++;
        } else if (mayProbe(keepers)) {
            phase = Phase.SENDING;
            for (int i = 0; i < sides.size(); i++) {
                Tunnel way = sides.get(i).way;
                send(keepers.get(i), way, 0, Pdu.probe(Pdu.Ttsi.of(sides.get(i).site().datapath(), id()), rate));
                indicateForward(sides.get(i), sides.get(1 - i).sink, down);
                marker = markers.ask(keepers.get(i));
            }
        } else {
            ticksWaited++;
        }
    }

    /** Begins the first slot, if it has yet to begin and can. */
    void start(Instant now, Predicate<String> down) {
        if (phase == Phase.STOPPED) {
            tick(now, down);
        }
    }

    /** OAM starts after the path is in, and stops before it goes (clause 6.1.5). */
    private boolean mayProbe(List<OpenFlowKeeper> keepers) {
        PartId part = PartId.tunnel(id());
        return keepers.size() == sides.size() && keepers.stream().allMatch(keeper -> keeper.holds(part))
            && sync.program(part).filter(program -> program.wanted()
                && (slots > 0 || !program.guarded() || sync.obstacle(part, false).isEmpty())).isPresent();
    }

    private boolean haveAnswered(List<OpenFlowKeeper> keepers) {
        return keepers.size() == sides.size() && keepers.stream().allMatch(it -> markers.hasReturned(it, marker));
    }

    /** Ends the slot if it is complete, and tells whether it was. */
    boolean collect(Instant now) {
        List<OpenFlowKeeper> keepers = phase == Phase.COLLECTING ? keepers() : List.of();
        if (!haveAnswered(keepers)) {
            return false;
        }
        phase = Phase.IDLE;
        if (spoilt) {
            spoilt = false;
            sides.forEach(side -> side.sink.voidSlot());
            return true;
        }
        slots++;
        ticksWaited = 0;
        for (int i = 0; i < sides.size(); i++) {
            Side side = sides.get(i);
            side.sink.endSlot(now);
            if (isDue(List.of(i), side.sink.defect().isPresent())) {
                send(keepers.get(i), side.way, 0, side.sink.indication().orElseThrow());
            }
        }
        return true;
    }

    /** Says that frames from one of its switches have been dropped. */
    void spoil() {
        spoilt = true;
    }

    /** The node after a failed link tells the sink (clause 6.4). */
    private void indicateForward(Side from, Sink sink, Predicate<String> down) {
        List<Leg> legs = from.way.trail().legs();
        int failed = IntStream.range(0, legs.size()).filter(i -> down.test(legs.get(i).link())).max().orElse(-1);
        if (isDue(List.of(from.site()), failed >= 0)) {
            Pdu fdi = new Pdu(Pdu.Function.FDI, Pdu.Ttsi.of(from.site().datapath(), id()), DefectType.SERVER.code(),
                location);
            if (failed == legs.size() - 1) {
                sink.receive(fdi);
            } else {
                sync.openFlow(legs.get(failed).to().datapath()).ifPresent(it -> send(it, from.way, failed + 1, fdi));
            }
        }
    }

    /** An indication goes out at once, and then each second for as long as it stands. */
    private boolean isDue(List<?> indication, boolean stands) {
        if (!stands) {
            indicated.remove(indication);
            return false;
        }
        boolean due = slots - indicated.getOrDefault(indication, -1000L) >= rate.perSecond();
        if (due) {
            indicated.put(indication, slots);
        }
        return due;
    }

    /** At the head a PDU takes the group that the customers' frames take, so that it tests that too. */
    private static void send(OpenFlowKeeper keeper, Tunnel way, int index, Pdu pdu) {
        Leg leg = way.trail().legs().get(index);
        keeper.emit(index == 0 ? Injection.into(way) : new Action.Output(leg.fromPort()),
            new Labelled(List.of(way.forward().get(index).value(), Injection.OAM_ALERT), pdu.bytes())
                .frame(Injection.destination(leg), Injection.source(leg)));
    }
}
