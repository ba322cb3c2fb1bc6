package org.sptn.impl.odl;

import static org.sptn.impl.odl.Leaves.constant;
import static org.sptn.impl.odl.Leaves.or;
import static org.sptn.impl.odl.Leaves.required;
import static org.sptn.impl.odl.Results.answer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.AcknowledgeAlarm;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.AcknowledgeAlarmOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.ClearAlarms;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.ClearAlarmsOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Command;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Lock;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.LockOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureDelay;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureDelayInput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureDelayOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureDelayOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureLoss;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureLossInput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureLossOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.MeasureLossOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Ping;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.PingInput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.PingOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.PingOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Probe;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Side;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Status;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.SwitchProtection;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.SwitchProtectionInput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.SwitchProtectionOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.SwitchProtectionOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.TestSignal;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.TestSignalInput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.TestSignalOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.TestSignalOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.measure.delay.output.RoundTripUsBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.measure.loss.output.AToZBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.measure.loss.output.ZToABuilder;
import org.opendaylight.yangtools.binding.EnumTypeObject;
import org.opendaylight.yangtools.binding.Rpc;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.sptn.impl.engine.Engine;
import org.sptn.impl.inspect.Inspector;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.AlarmRules;
import org.sptn.impl.intent.AlarmType;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.oam.Span;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.Counts;

/**
 * The RPCs of OAM, protection and alarms. An input that leaves every leaf out has no defaults, so they are here too.
 */
record OamOperations(Engine engine) {
    private static final int SHORTEST_FRAME = 64;

    List<Rpc<?, ?>> all() {
        return List.of(
            (Ping) input -> answer(() -> engine.inspect(inspector -> ping(input, inspector))),
            (MeasureLoss) input -> answer(() -> engine.inspect(inspector -> measureLoss(input, inspector))),
            (MeasureDelay) input -> answer(() -> engine.inspect(inspector -> measureDelay(input, inspector))),
            (TestSignal) input -> answer(() -> engine.inspect(inspector -> testSignal(input, inspector))),
            (SwitchProtection) input -> answer(() -> switchProtection(input)),
            (Lock) input -> answer(() -> engine.orders()
                .lock(Operations.name(input.getName()), !Boolean.FALSE.equals(input.getLocked()))
                .thenApply(status -> new LockOutputBuilder().setStatus(Status.ofValue(status.ordinal())).build())),
            (AcknowledgeAlarm) input -> answer(() -> engine.alarms(alarms -> {
                alarms.acknowledge(new Alarm.Id(required(input.getResource(), "input", "resource"),
                    AlarmType.values()[required(input.getType(), "input", "type").getIntValue()]),
                    Optional.ofNullable(input.getNote()).map(note -> Texts.check(note, "input", "note")));
                return new AcknowledgeAlarmOutputBuilder().build();
            })),
            (ClearAlarms) input -> answer(() -> engine.alarms(alarms -> new ClearAlarmsOutputBuilder()
                .setRemoved(Uint32.valueOf(alarms.purge(new AlarmRules.Mask(Optional.ofNullable(input.getResource()),
                    constant(input.getType(), AlarmType.class))))).build())));
    }

    private static EndName from(Probe input) {
        return constant(input.getFrom(), EndName.class).orElse(EndName.A);
    }

    private static Span span(Probe input, @Nullable Name link, Inspector inspector) {
        if (link != null && (input.getName() != null || input.getSide() != null)) {
            throw Leaves.invalid("input: link goes without name and side");
        }
        return link != null ? Span.ofLink(inspector.plan(), inspector.lookout(), link.getValue(), from(input))
            : Span.of(inspector.plan(), inspector.lookout(), choice(input));
    }

    private static Span.Choice choice(Probe input) {
        return new Span.Choice(Operations.name(input.getName()),
            constant(input.getLayer(), Span.Depth.class).orElse(Span.Depth.PSEUDOWIRE),
            Optional.ofNullable(input.getSide()).map(Side.Protection::equals), from(input));
    }

    /** Returns the class that is asked for, or else that of a frame of the service which no rule matches. */
    private static TrafficClass trafficClass(@Nullable EnumTypeObject asked, Probe input, Plan plan) {
        return constant(asked, TrafficClass.class).or(() -> Optional.ofNullable(input.getName())
            .map(name -> plan.services().get(name.getValue()))
            .map(service -> plan.network().profileOf(service).fallback(service.policer().isPresent())))
            .orElse(TrafficClass.CS7);
    }

    private static CompletableFuture<PingOutput> ping(PingInput input, Inspector inspector) {
        int count = (int) or(input.getCount(), 3);
        int size = (int) or(input.getSize(), SHORTEST_FRAME);
        return (input.getLink() == null ? inspector.ping(choice(input), count, size)
            : inspector.tools().ping(span(input, input.getLink(), inspector), count, size))
            .thenApply(result -> new PingOutputBuilder().setSent(Uint32.valueOf(result.sent()))
                .setReceived(Uint32.valueOf(result.received())).setOutOfOrder(Uint32.valueOf(result.outOfOrder()))
                .setDamaged(Uint32.valueOf(result.damaged())).build());
    }

    private static CompletableFuture<MeasureLossOutput> measureLoss(MeasureLossInput input, Inspector inspector) {
        return inspector.tools().measureLoss(
            span(input, null, inspector).requiring(Ability.LOSS_MEASUREMENT, inspector.plan().network()),
            trafficClass(input.getTrafficClass(), input, inspector.plan()),
            Duration.ofSeconds(or(input.getDurationS(), 5))).thenApply(loss -> {
                List<AToZBuilder> ways = List.of(new AToZBuilder().setSent(Uint32.valueOf(loss.sentOut()))
                    .setLost(Uint32.valueOf(loss.lostOut())), new AToZBuilder().setSent(Uint32.valueOf(loss.sentBack()))
                    .setLost(Uint32.valueOf(loss.lostBack())));
                return new MeasureLossOutputBuilder().setAToZ(ways.get(from(input).ordinal()).build())
                    .setZToA(new ZToABuilder(ways.get(from(input).other().ordinal()).build()).build()).build();
            });
    }

    private static CompletableFuture<MeasureDelayOutput> measureDelay(MeasureDelayInput input, Inspector inspector) {
        if (input.getLink() != null && input.getTrafficClass() != null) {
            throw Leaves.invalid("input: the OAM of a link has one class, so link goes without traffic-class");
        }
        return inspector.tools().measureDelay(span(input, input.getLink(), inspector),
            trafficClass(input.getTrafficClass(), input, inspector.plan()),
            Duration.ofSeconds(or(input.getDurationS(), 1))).thenApply(delays -> new MeasureDelayOutputBuilder()
                .setReplies(Uint32.valueOf(delays.getCount())).setRoundTripUs(delays.getCount() == 0 ? null
                    : new RoundTripUsBuilder(CountStates.spread(new Counts.Spread(delays.getMin(),
                        Math.round(delays.getAverage()), delays.getMax()))).build()).build());
    }

    private static CompletableFuture<TestSignalOutput> testSignal(TestSignalInput input, Inspector inspector) {
        return inspector.tools().testSignal(span(input, null, inspector), (int) or(input.getRate(), 100),
            (int) or(input.getSize(), SHORTEST_FRAME), Duration.ofSeconds(or(input.getDurationS(), 1)))
            .thenApply(result -> new TestSignalOutputBuilder().setSent(Uint32.valueOf(result.sent()))
                .setReceived(Uint32.valueOf(result.received())).setOutOfOrder(Uint32.valueOf(result.outOfOrder()))
                .setDamaged(Uint32.valueOf(result.damaged())).build());
    }

    private CompletableFuture<SwitchProtectionOutput> switchProtection(SwitchProtectionInput input) {
        Command command = required(input.getCommand(), "input", "command");
        return engine.orders().command(Operations.name(input.getName()),
            constant(input.getLevel(), Protection.Level.class),
            constant(command == Command.Clear ? null : command, Protection.Command.class))
            .thenApply(outcome -> new SwitchProtectionOutputBuilder().setActive(States.side(outcome.onProtection()))
                .setService(Leaves.toNames(outcome.services())).build());
    }
}
