package org.sptn.impl.inspect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.sptn.api.entry.Change;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.compile.Program;
import org.sptn.impl.hosted.Loopbacks;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.oam.Lookout;
import org.sptn.impl.oam.Span;
import org.sptn.impl.oam.Tools;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.plan.Admission;
import org.sptn.impl.plan.Conditions;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.plan.Planner;
import org.sptn.impl.state.Placement;
import org.sptn.impl.sync.Findings;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/** Answers questions about one moment of the controller. It is used on the engine's thread only. */
public final class Inspector {
    /** What a change would do: where its services would run, and what each node would be sent. */
    public record Preview(Map<String, Placement> services, Map<String, List<Change>> changes) {
    }

    /**
     * The audit of one switch.
     *
     * @param error why there are no findings, or why a repair fell short
     */
    public record Audit(String node, Optional<Findings> findings, Optional<String> error) {
    }

    private final Plan plan;
    private final Conditions conditions;
    private final Sync sync;

    private final Loopbacks loopbacks;
    private final Scheduler scheduler;

    public Inspector(Plan plan, Conditions conditions, Sync sync, Loopbacks loopbacks, Scheduler scheduler) {
        this.loopbacks = loopbacks;
        this.scheduler = scheduler;
        this.plan = plan;
        this.conditions = conditions;
        this.sync = sync;
    }

    public Plan plan() {
        return plan;
    }

    public Lookout lookout() {
        return new Lookout(sync, plan.network().policies().alarms());
    }

    public Tools tools() {
        return new Tools(sync, scheduler);
    }

    /** Sends loopbacks. On a pseudowire whose ends have no OAM engine the controller does that itself. */
    public CompletableFuture<Tools.Delivery> ping(Span.Choice choice, int count, int size) {
        Circuit circuit = Span.circuit(plan, choice.service());
        return choice.depth() == Span.Depth.PSEUDOWIRE && choice.onProtection().isEmpty()
            && circuit.route().isPresent() && !circuit.a().site().family().has(Ability.OAM_ENGINE)
            ? loopbacks.ping(circuit, choice.from(), count, size)
            : tools().ping(Span.of(plan, lookout(), choice), count, size);
    }

    /** Admits a change as a commit would, and rehearses it. */
    public Preview preview(Edit edit) {
        Plan moving = drain(Admission.admit(plan, edit, conditions));
        List<Circuit> circuits = moving.touched().stream().filter(part -> part.kind() == PartId.Kind.CIRCUIT)
            .flatMap(part -> Stream.ofNullable(moving.circuits().get(part.number()))).toList();
        Plan arrived = circuits.stream().filter(Circuit::isMoving).map(Circuit::arrived)
            .reduce(moving, Plan::with, (first, second) -> second);
        List<Map<PartId, Optional<Program>>> steps = Stream.of(moving, arrived).<Map<PartId, Optional<Program>>>map(
            step -> step.touched().stream().collect(toMap(part -> part, step::program, (first, second) -> first,
                LinkedHashMap::new))).toList();
        Set<DatapathId> reached = arrived.touched().stream().flatMap(part -> Stream.of(plan, arrived).flatMap(it ->
            it.entries(part).stream())).flatMap(program -> program.items().keySet().stream()).collect(toSet());

        Map<String, List<Change>> changes = new TreeMap<>();
        plan.network().nodes().plusAll(moving.network().nodes()).values().stream().map(Node::site)
            .filter(site -> reached.contains(site.datapath()))
            .forEach(site -> changes.put(site.node(), sync.rehearse(site, steps)));
        changes.values().removeIf(List::isEmpty);
        Map<String, Placement> services = new TreeMap<>();
        Stream.concat(edit.services().keySet().stream(), circuits.stream().map(Circuit::service))
            .filter(moving.services()::containsKey).forEach(name -> services.put(name, Placement.of(moving, name)));
        return new Preview(services, changes);
    }

    /** Moves services off the links that the change puts into maintenance, as the engine would straight after it. */
    private Plan drain(Plan admitted) {
        Planner planner = new Planner(admitted.network(), conditions);
        return admitted.network().links().values().stream()
            .filter(link -> link.maintenance() && !link.equals(plan.network().links().get(link.name())))
            .flatMap(link -> admitted.servicesOn(link.name()).stream()).distinct().sorted()
            .reduce(admitted, (before, name) -> planner.move(before, before.services().get(name), Avoid.NOTHING, false)
                .orElse(before), (first, second) -> second);
    }

    /** Audits the nodes, or all if none is named. */
    public CompletableFuture<List<Audit>> audit(Collection<String> names, boolean repair) {
        return all((names.isEmpty() ? plan.network().nodes().keySet() : names).stream().sorted().map(this::node)
            .toList().stream().map(node -> read(node, repair).thenCompose(audit -> withConfig(node, audit, repair)))
            .toList());
    }

    private CompletableFuture<Audit> read(Node node, boolean repair) {
        return sync.read(node, repair).handle((findings, error) -> new Audit(node.name(), Optional.ofNullable(findings),
            Optional.ofNullable(error).map(Throwable::getMessage)));
    }

    /** OAM waits for the flows that it uses, so OF-CONFIG is read and repaired after OpenFlow. */
    private CompletableFuture<Audit> withConfig(Node node, Audit first, boolean repair) {
        return first.findings().flatMap(found -> sync.readConfig(node, repair).map(read -> read.handle((more,
            error) -> new Audit(node.name(), Optional.of(error == null ? found.and(more) : found),
                Optional.ofNullable(error).map(Throwable::getMessage)))))
            .orElse(CompletableFuture.completedFuture(first)).thenApply(audit -> new Audit(node.name(),
                audit.findings(), audit.error().or(() -> sync.shortfall(node).filter(any -> repair))));
    }

    /** Reads the switches of a service, and walks it from a and from z. */
    public CompletableFuture<List<Trace>> trace(String name) {
        Circuit circuit = Span.circuit(plan, name);
        Set<String> nodes = Stream.concat(circuit.terminals().stream().map(terminal -> terminal.site().node()),
            circuit.routes().stream().flatMap(route -> route.tunnels().stream())
                .flatMap(tunnel -> plan.trail(tunnel).nodes().stream())).collect(toSet());
        return all(nodes.stream().map(node -> read(node(node), false)).toList()).thenCompose(audits -> {
            Tracer tracer = new Tracer(plan.network(), audits, sync);
            return all(Stream.of(EndName.values()).map(from -> withEchoes(circuit, from,
                tracer.trace(circuit.terminal(from).end(), circuit.terminal(from.other()).end()))).toList());
        });
    }

    /** Adds what the nodes of the active tunnel answer to loopbacks, where there is OAM. */
    private CompletableFuture<Trace> withEchoes(Circuit circuit, EndName from, Trace walk) {
        if (circuit.route().isEmpty() || !plan.network().hasOam(circuit.a().site().node(), circuit.z().site().node())) {
            return CompletableFuture.completedFuture(walk);
        }
        return CompletableFuture.completedFuture(lookout()).thenCompose(lookout -> {
            Span span = Span.of(plan, lookout,
                new Span.Choice(circuit.service(), Span.Depth.TUNNEL, Optional.empty(), from));
            PartId tunnel = span.near().part();
            List<Leg> legs = plan.trail(tunnel.number()).from(circuit.terminal(from).site().node()).legs();
            return tools().sound(span, legs, lookout.points(tunnel)).thenApply(answers -> answers.entrySet().stream()
                .map(hop -> new Trace.Echo(hop.getKey(), legs.get(hop.getKey() - 1).to().node(), hop.getValue()))
                .toList());
        }).handle((echoes, error) -> new Trace(walk.hops(), walk.broken(), requireNonNullElse(echoes, List.of()),
            Optional.ofNullable(error).map(it -> requireNonNullElse(it.getCause(), it).getMessage())));
    }

    private Node node(String name) {
        return Optional.ofNullable(plan.network().nodes().get(name))
            .orElseThrow(() -> new Refusal(Refusal.Kind.INVALID, "there is no node " + name));
    }

    private static <T> CompletableFuture<List<T>> all(List<CompletableFuture<T>> results) {
        return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
            .thenApply(done -> results.stream().map(CompletableFuture::join).toList());
    }
}
