package org.sptn.impl.engine;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.sptn.impl.compile.Layer;
import org.sptn.impl.compile.Point;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.oam.Span;
import org.sptn.impl.oam.Tools;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.plan.Planner;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.sync.Obstacle;
import org.sptn.impl.sync.Scheduler;

/** An operator's orders to a service that runs. Each is stored with its placement, and sent by the same diff. */
public final class Orders {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** What came of a command: the side on which end a sends, and the services that share the group. */
    public record Outcome(boolean onProtection, Set<String> services) {
    }

    private final Engine engine;
    private final Scheduler scheduler;

    Orders(Engine engine, Scheduler scheduler) {
        this.engine = engine;
        this.scheduler = scheduler;
    }

    /** Moves a service if there are better paths. The result tells whether it moves. */
    public CompletableFuture<Boolean> reroute(String name) {
        return engine.amend(name, (plan, conditions) -> new Planner(plan.network(), conditions)
            .improve(plan, plan.services().get(name)).orElse(plan));
    }

    /** Locks or unlocks a service, and returns its status once both ends have confirmed. */
    public CompletableFuture<ServiceState.Status> lock(String name, boolean locked) {
        return engine.amend(name, (plan, conditions) -> {
            Circuit circuit = Span.circuit(plan, name);
            if (locked) {
                // It throws the reason if there is no end point to lock.
                Span.of(plan, engine.lookout(),
                    new Span.Choice(name, Span.Depth.PSEUDOWIRE, Optional.empty(), EndName.A))
                    .requiring(Ability.LOCK, plan.network());
            }
            return plan.with(circuit.ordered(new Circuit.Orders(locked, circuit.orders().command())));
        }).thenCompose(changed -> confirmed(name, circuit -> Optional.of(PartId.circuit(circuit.id()))))
            .thenCompose(points -> engine.visibleState(name)).thenApply(ServiceState::status);
    }

    /**
     * Gives a protection group a command, or clears it.
     *
     * @param asked which group of a service with two; if absent, that of its tunnels
     */
    public CompletableFuture<Outcome> command(String name, Optional<Protection.Level> asked,
            Optional<Protection.Command> command) {
        Function<Circuit, Protection.Level> levelOf = circuit -> asked.orElse(
            circuit.group(Protection.Level.LSP).isEmpty() && circuit.group(Protection.Level.PW).isPresent()
                ? Protection.Level.PW : Protection.Level.LSP);
        return engine.amend(name, (plan, conditions) -> {
            Circuit circuit = Span.circuit(plan, name);
            return commanded(plan, circuit, levelOf.apply(circuit), command);
        }).thenCompose(changed -> confirmed(name, circuit -> circuit.group(levelOf.apply(circuit))))
            .thenCompose(points -> CompletableFuture.allOf(points.stream().filter(point -> command.isEmpty()
                && point.layer() == Layer.SELECTOR && point.resource().tree().covers(Tools.UNCOMMANDED))
                .map(engine.tools()::clear).toArray(CompletableFuture<?>[]::new)))
            .thenCompose(done -> engine.visibleState(name)).thenApply(state -> {
                Circuit circuit = Span.circuit(engine.plan(), name);
                Protection.Level level = levelOf.apply(circuit);
                return new Outcome(state.isOnProtection(level).orElseThrow(() ->
                    new IllegalStateException("the command is given, but no end has reported its side")),
                    circuit.group(level).stream().flatMap(engine.plan()::users).map(Circuit::service).collect(toSet()));
            });
    }

    private Plan commanded(Plan plan, Circuit circuit, Protection.Level level, Optional<Protection.Command> command) {
        String subject = "service " + circuit.service();
        PartId group = circuit.group(level).orElseThrow(() -> new Refusal(Refusal.Kind.INVALID, subject
            + (level == Protection.Level.LSP && circuit.route().flatMap(Route::standby).isPresent()
                ? " is switched by the controller, which takes no commands: " + plan.network().lackOfOam(
                    circuit.terminals().stream().map(end -> end.site().node())
                        .filter(node -> !plan.network().hasOam(node)).findFirst().orElse(circuit.a().site().node()))
                : " has no protection at level " + level.name().toLowerCase(Locale.ROOT))));
        // Left standing, a command that a fault outranks would move the frames by surprise after the repair.
        List<Optional<Health.Problem>> sides = engine.health().sides(plan, circuit, level, false);
        command.filter(it -> it != Protection.Command.LOCKOUT).stream()
            .flatMap(it -> sides.stream().skip(it == Protection.Command.FORCED_SWITCH ? 1 : 0))
            .flatMap(Optional::stream).filter(Health.Problem::isBroken).findFirst().ifPresent(problem -> {
                throw new Refusal(Refusal.Kind.IN_USE, subject + ": a fault outranks the command: " + problem.reason());
            });
        return level == Protection.Level.LSP ? plan.with(plan.pairs().get(group.number()).commanded(command))
            : plan.with(circuit.ordered(new Circuit.Orders(circuit.orders().locked(), command)));
    }

    /** Waits until the switches have confirmed a part of a service, and returns its points. */
    private CompletableFuture<List<Point>> confirmed(String name, Function<Circuit, Optional<PartId>> which) {
        return CompletableFuture.completedFuture(name)
            .thenComposeAsync(any -> confirmed(name, which, scheduler.now().plus(PATIENCE)), scheduler);
    }

    private CompletableFuture<List<Point>> confirmed(String name, Function<Circuit, Optional<PartId>> which,
            Instant deadline) {
        PartId part = which.apply(Span.circuit(engine.plan(), name))
            .orElseThrow(() -> new IllegalStateException("service " + name + " was changed meanwhile"));
        Optional<Obstacle> obstacle = engine.health().obstacle(engine.plan(), part, true);
        if (obstacle.isEmpty()) {
            return CompletableFuture.completedFuture(engine.lookout().points(part));
        }
        if (obstacle.get().isFault() || scheduler.now().isAfter(deadline)) {
            throw new IllegalStateException("the order is stored, and not yet in force: " + obstacle.get().reason());
        }
        return scheduler.pause(POLL).thenCompose(due -> confirmed(name, which, deadline));
    }
}
