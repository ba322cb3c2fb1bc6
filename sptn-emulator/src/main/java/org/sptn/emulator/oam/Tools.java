package org.sptn.emulator.oam;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.clock.Timer;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.pipeline.Pipeline;

/** The tools of one end point: what it answers, and what it runs when its configuration enables them. */
final class Tools {
    private final EndPoint owner;
    private final Chassis chassis;
    /** Each tool that runs, by its settings. So an edit that leaves them alone leaves the tool alone. */
    private final Map<List<?>, Tool> running = new LinkedHashMap<>();

    /** Something that sends on a timer, or counts what comes, and has results. */
    abstract static class Tool {
        final Timer timer;

        Tool(EventClock clock) {
            timer = new Timer(clock, this::send);
        }

        abstract void send();

        abstract void receive(Pdu pdu, Pipeline.Trap trap);

        /** Returns the leaves of its state. */
        abstract List<Xml> results();
    }

    Tools(EndPoint owner, Chassis chassis) {
        this.owner = owner;
        this.chassis = chassis;
    }

    void configure(Meg.Tools settings) {
        Map<List<?>, Supplier<Tool>> wanted = new LinkedHashMap<>();
        EventClock clock = chassis.clock();
        settings.loopbacks().stream().filter(Meg.Loopback::enabled).forEach(it ->
            wanted.put(List.of("LB", Long.toString(it.instance()), it), () -> new Loopbacks(owner, clock, it)));
        settings.tests().stream().filter(Meg.Test::enabled).forEach(it ->
            wanted.put(List.of("TST", Long.toString(it.instance()), it), () -> new TestSignal(owner, clock, it)));
        settings.trace().ifPresent(it -> wanted.put(List.of("LT", "", it), () -> new LinkTrace(owner, clock, it)));
        settings.proactiveLoss().ifPresent(it ->
            wanted.put(List.of("Proactive_LM", "", it), () -> new LossMeter(owner, chassis, it, true)));
        settings.loss().ifPresent(it ->
            wanted.put(List.of("OnDemand_LM", "", it), () -> new LossMeter(owner, chassis, it, false)));
        settings.proactiveDelay().ifPresent(it ->
            wanted.put(List.of("Proactive_DM", "", it), () -> new DelayMeter(owner, clock, it, true)));
        settings.delay().ifPresent(it -> wanted.put(
            List.of(owner.meg().layer() == Meg.Layer.ETHERNET ? "ONDemand_DM" : "OnDemand_DM", "", it),
            () -> new DelayMeter(owner, clock, it, false)));
        running.entrySet().stream().filter(tool -> !wanted.containsKey(tool.getKey()))
            .forEach(tool -> tool.getValue().timer.stop());
        running.keySet().retainAll(wanted.keySet());
        wanted.forEach((key, start) -> running.computeIfAbsent(key, any -> start.get()));
    }

    void stop() {
        running.values().forEach(tool -> tool.timer.stop());
    }

    void receive(Pdu pdu, Pipeline.Trap trap) {
        Meg.Mep mep = owner.mep();
        Optional<Pdu> reply = switch (pdu.opcode()) {
            case Pdu.LBM -> Loopbacks.answer(pdu, owner.meg(), mep.mac(), Loopbacks.mepId(mep.id()));
            case Pdu.LTM -> LinkTrace.answer(pdu, mep.mac(), true);
            case Pdu.LMM -> Optional.of(LossMeter.answer(pdu, trap, chassis.tables()));
            case Pdu.DMM -> Optional.of(DelayMeter.answer(pdu, chassis.clock()));
            default -> Optional.empty();
        };
        reply.ifPresent(it -> owner.send(it, trap.trafficClass(), OptionalInt.empty()));
        running.values().forEach(tool -> tool.receive(pdu, trap));
    }

    /** Adds its results to a child of the end point's configuration. */
    Xml withResults(Xml child) {
        return running.entrySet().stream()
            .filter(tool -> tool.getKey().subList(0, 2).equals(List.of(child.name(), child.text("instance"))))
            .findAny().map(tool -> child.plus(tool.getValue().results())).orElse(child);
    }
}
