package org.sptn.impl.inspect;

import static java.util.stream.Collectors.toSet;

import java.util.Collection;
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
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.plan.Admission;
import org.sptn.impl.plan.Conditions;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.plan.Planner;
import org.sptn.impl.state.Placement;
import org.sptn.impl.sync.Findings;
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

    public Inspector(Plan plan, Conditions conditions, Sync sync) {
        this.plan = plan;
        this.conditions = conditions;
        this.sync = sync;
    }

    public Plan plan() {
        return plan;
    }

    /** Admits a change as a commit would, and rehearses it. */
    public Preview preview(Edit edit) {
        Plan moving = drain(Admission.admit(plan, edit, conditions));
        List<Circuit> circuits = moving.touched().stream().filter(part -> part.kind() == PartId.Kind.CIRCUIT)
            .flatMap(part -> Stream.ofNullable(moving.circuits().get(part.number()))).toList();
        Plan arrived = circuits.stream().filter(Circuit::isMoving).map(Circuit::arrived)
            .reduce(moving, Plan::with, (first, second) -> second);
        List<List<Program>> steps = Stream.of(moving, arrived)
            .map(step -> step.touched().stream().flatMap(part -> step.program(part).stream()).toList()).toList();
        Set<DatapathId> reached = steps.getLast().stream().flatMap(program -> program.items().keySet().stream())
            .collect(toSet());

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
        List<Node> nodes = (names.isEmpty() ? plan.network().nodes().keySet() : names).stream().sorted().map(this::node)
            .toList();
        return all(nodes.stream().map(node -> sync.read(node, repair).handle((findings, error) -> error == null
            ? new Audit(node.name(), Optional.of(findings), repair ? sync.shortfall(node) : Optional.empty())
            : new Audit(node.name(), Optional.empty(), Optional.of(error.getMessage())))).toList());
    }

    /** Reads the switches of a service, and walks it from a and from z. */
    public CompletableFuture<List<Trace>> trace(String name) {
        Circuit circuit = plan.circuitOf(name).orElseThrow(() -> new Refusal(Refusal.Kind.INVALID,
            plan.services().containsKey(name) ? "service " + name + " has no place" : "there is no service " + name));
        Set<String> nodes = Stream.concat(circuit.terminals().stream().map(terminal -> terminal.site().node()),
            circuit.routes().stream().flatMap(route -> route.tunnels().stream())
                .flatMap(tunnel -> plan.trail(tunnel).nodes().stream())).collect(toSet());
        return audit(nodes, false).thenApply(audits -> {
            Tracer tracer = new Tracer(plan.network(), audits, sync::isUp);
            return List.of(tracer.trace(circuit.a().end(), circuit.z().end()),
                tracer.trace(circuit.z().end(), circuit.a().end()));
        });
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
