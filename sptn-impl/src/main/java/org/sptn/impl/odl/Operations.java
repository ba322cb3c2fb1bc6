package org.sptn.impl.odl;

import static org.sptn.impl.odl.Results.answer;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.PortNumber;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.SetPassword;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.SetPasswordOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Audit;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.AuditOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.AuditOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Plan;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.PlanInput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.PlanOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.PlanOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Reroute;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.RerouteOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.RerouteOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.TraceOutput;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.TraceOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.audit.output.NodeBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.plan.output.ElineBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.trace.output.Direction;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.trace.output.DirectionBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.trace.output.direction.HopBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.trace.output.direction.OamHopBuilder;
import org.opendaylight.yangtools.binding.Rpc;
import org.opendaylight.yangtools.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.sptn.impl.engine.Engine;
import org.sptn.impl.inspect.Inspector;
import org.sptn.impl.inspect.Trace;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Policies;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.state.Placement;

/** The RPCs that plan, inspect and move services, and the one that sets a switch's password. */
record Operations(Engine engine) {
    List<Rpc<?, ?>> all() {
        return List.of(
            (Plan) input -> answer(() -> engine.inspect(inspector ->
                CompletableFuture.completedFuture(plan(inspector.preview(edit(input, inspector)))))),
            (Audit) input -> answer(() -> engine.inspect(inspector ->
                inspector.audit(Leaves.names(input.getNode()).toList(), Boolean.TRUE.equals(input.getRepair())))
                .thenApply(audits -> audit(audits, Boolean.TRUE.equals(input.getRepair())))),
            (org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Trace) input -> answer(() ->
                engine.inspect(inspector -> inspector.trace(name(input.getName()))).thenApply(Operations::trace)),
            (Reroute) input -> answer(() -> reroute(name(input.getName()))),
            (SetPassword) input -> answer(() -> engine.setPassword(
                Leaves.required(input.getNode(), "input", "node").getValue(),
                Leaves.required(input.getPassword(), "input", "password"))
                .thenApply(done -> new SetPasswordOutputBuilder().build())));
    }

    static String name(@Nullable Name name) {
        return Leaves.required(name, "input", "name").getValue();
    }

    private CompletableFuture<RerouteOutput> reroute(String name) {
        return engine.orders().reroute(name).thenCompose(moved -> engine.inspect(inspector ->
            CompletableFuture.completedFuture(new RerouteOutputBuilder(States.placement(Placement.of(inspector.plan(),
                name)).build()).setMoved(moved).build())));
    }

    private static Edit edit(PlanInput input, Inspector inspector) {
        Map<String, Optional<Service>> services = new HashMap<>();
        input.nonnullEline().values().stream().map(Intents::service)
            .forEach(service -> services.put(service.name(), Optional.of(service)));
        Leaves.names(input.getDeleteEline()).forEach(name -> {
            if (!inspector.plan().services().containsKey(name)) {
                throw new Refusal(Refusal.Kind.INVALID, "there is no service " + name);
            }
            if (services.put(name, Optional.empty()) != null) {
                throw new Refusal(Refusal.Kind.INVALID, "service " + name + " is in eline and in delete-eline");
            }
        });
        Network before = inspector.plan().network();
        Policies policies = input.nonnullQosProfile().values().stream()
            .map(profile -> QosIntents.profile(profile.requireName().getValue(), profile))
            .reduce(before.policies(), Policies::with, (first, second) -> second);
        return new Edit(Optional.of(Intents.with(before.with(policies), input.nonnullNode().values(),
            input.nonnullLink().values()))
            .filter(after -> !after.equals(before)), services);
    }

    private static PlanOutput plan(Inspector.Preview preview) {
        return new PlanOutputBuilder()
            .setEline(preview.services().entrySet().stream().map(service ->
                new ElineBuilder(States.placement(service.getValue()).build()).setName(new Name(service.getKey()))
                    .build())
                .collect(BindingMap.toOrderedMap()))
            .setNode(preview.changes().entrySet().stream().map(node ->
                new org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.plan.output.NodeBuilder()
                    .setName(new Name(node.getKey())).setChange(texts(node.getValue())).build())
                .collect(BindingMap.toOrderedMap())).build();
    }

    private static AuditOutput audit(List<Inspector.Audit> audits, boolean repair) {
        return new AuditOutputBuilder().setNode(audits.stream().map(audit -> {
            NodeBuilder node = new NodeBuilder().setName(new Name(audit.node())).setError(audit.error().orElse(null))
                .setRepaired(repair ? Boolean.valueOf(audit.error().isEmpty()) : null);
            audit.findings().ifPresent(found -> node.setMissing(leaves(found.missing()))
                .setChanged(leaves(found.changed())).setStray(leaves(found.stray()))
                .setForeignEntries(Uint32.valueOf(found.foreign())));
            return node.build();
        }).collect(BindingMap.toOrderedMap())).build();
    }

    private static TraceOutput trace(List<Trace> traces) {
        return new TraceOutputBuilder().setDirection(BindingMap.ordered(direction(Direction.From.A, traces.getFirst()),
            direction(Direction.From.Z, traces.getLast()))).build();
    }

    private static Direction direction(Direction.From from, Trace trace) {
        DirectionBuilder builder = new DirectionBuilder().setFrom(from).setDelivered(trace.broken().isEmpty());
        trace.broken().ifPresent(broken -> builder.setBrokenAt(new Name(broken.node())).setReason(broken.reason()));
        builder.setOamError(trace.oamError().orElse(null)).setOamHop(trace.echoes().stream().map(echo ->
            new OamHopBuilder().setIndex(Uint16.valueOf(echo.links())).setNode(new Name(echo.node()))
                .setReplied(echo.replied()).build()).toList());
        return builder.setHop(IntStream.range(0, trace.hops().size()).mapToObj(i -> {
            Trace.Hop hop = trace.hops().get(i);
            HopBuilder one = new HopBuilder().setIndex(Uint16.valueOf(i + 1)).setNode(new Name(hop.in().node()))
                .setInPort(new PortNumber(Uint16.valueOf(hop.in().number()))).setEntry(texts(hop.entries()));
            hop.outPort().ifPresent(port -> one.setOutPort(Uint32.valueOf(port))
                .setLabel(hop.labels().isEmpty() ? null : hop.labels().stream().map(Uint32::valueOf).toList()));
            return one.build();
        }).toList()).build();
    }

    private static @Nullable List<String> texts(List<?> things) {
        return things.isEmpty() ? null : things.stream().map(Object::toString).toList();
    }

    /** An empty leaf-list is left out, as a client expects. */
    private static @Nullable Set<String> leaves(List<String> values) {
        return values.isEmpty() ? null : new LinkedHashSet<>(values);
    }
}
