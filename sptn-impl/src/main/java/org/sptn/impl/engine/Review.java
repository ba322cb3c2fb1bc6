package org.sptn.impl.engine;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Trail;
import org.sptn.impl.plan.Conditions;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.plan.Planner;
import org.sptn.impl.state.Availability;
import org.sptn.impl.state.Placement;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.sync.Obstacle;
import org.sptn.impl.sync.Scheduler;

/**
 * Looks after one service: decides from the state of the network, and not from events, what it needs next, and says
 * what its status is. One review serves all the services that are looked at in the same moment.
 */
final class Review {
    /** Long enough for the frames on an old route to arrive before it is taken down. */
    private static final Duration LINGER = Duration.ofMillis(500);

    /** Long enough for both ends to report a switchover that they have made. */
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private final Planner planner;
    private final Health health;
    private final Conditions conditions;
    private final Avoid failedLinks;
    private final Avoid maintenance;
    private final Scheduler scheduler;
    private final Consumer<String> again;

    /** Makes a review. It hands to again each service whose timer has fired. */
    Review(Network network, Conditions conditions, Set<String> failedLinks, Health health, Scheduler scheduler,
            Consumer<String> again) {
        this.conditions = conditions;
        this.failedLinks = Avoid.links(failedLinks);
        this.health = health;
        this.scheduler = scheduler;
        this.again = again;
        planner = new Planner(network, conditions);
        maintenance = Avoid.links(network.links().values().stream().filter(Link::maintenance).map(Link::name)
            .collect(toSet()));
    }

    /** Returns the plan with whatever the service needs next. */
    Plan tend(Plan before, Service service, Trouble trouble) {
        trouble.unmet = Optional.empty();
        Plan plan = trouble.isResting() ? before : recover(place(before, service, trouble), service, trouble);
        return plan.circuitOf(service.name()).filter(Circuit::isWanted)
            .map(circuit -> plan.with(advance(plan, choosePath(plan, circuit), trouble))).orElse(plan);
    }

    /** Gives the service a place that meets its intent, and moves it off links that have failed or are drained. */
    private Plan place(Plan before, Service service, Trouble trouble) {
        Optional<Circuit> circuit = before.circuitOf(service.name());
        Plan plan = circuit.filter(it -> it.phase() == Circuit.Phase.WITHDRAWN)
            .map(it -> before.with(it.in(Circuit.Phase.INSTALLING))).orElse(before);
        if (circuit.filter(it -> planner.fulfils(before, service, it)).isEmpty()) {
            try {
                return planner.settle(plan, service, Optional.empty());
            } catch (Refusal e) {
                trouble.unmet = Optional.of(e.getMessage());
            }
        }
        Optional<Route> route = circuit.flatMap(Circuit::route);
        Predicate<Avoid> uses = avoid -> route.stream().flatMap(it -> it.tunnels().stream())
            .anyMatch(tunnel -> plan.trail(tunnel).uses(avoid));
        boolean cutOff = !service.isProtected() && uses.test(failedLinks);
        if (!cutOff && !uses.test(maintenance)) {
            return plan;
        }
        Optional<Plan> moved = planner.move(plan, service, failedLinks.and(trouble.suspects), cutOff);
        if (moved.isEmpty()) {
            trouble.unmet = Optional.of(cutOff ? "no other path has room"
                : "it cannot leave a link in maintenance: no other path has room");
        }
        return moved.orElse(plan);
    }

    /** Answers a switch's refusal: another path if there is one, or else the install is undone for a while. */
    private Plan recover(Plan plan, Service service, Trouble trouble) {
        Optional<Circuit> found = plan.circuitOf(service.name());
        if (found.isEmpty()) {
            return plan;
        }
        Circuit circuit = found.get();
        Optional<Obstacle> refusal = health.obstacle(plan, circuit, false).filter(Review::isRefusal);
        List<Integer> tunnels = refusal.isPresent() ? List.of() : circuit.route().map(Route::tunnels).orElse(List.of());
        for (int tunnel : tunnels) {
            Optional<Obstacle> obstacle = health.obstacle(plan, PartId.tunnel(tunnel), false).filter(Review::isRefusal);
            if (obstacle.isPresent()) {
                refusal = obstacle;
                trouble.suspects = trouble.suspects.and(suspect(plan.trail(tunnel), obstacle.get().node()));
                Optional<Plan> moved = planner.move(plan, service, failedLinks.and(trouble.suspects), false);
                if (moved.isPresent()) {
                    trouble.refusal = obstacle.map(Obstacle::reason);
                    return moved.get();
                }
            }
        }
        return refusal.flatMap(why -> undo(plan, circuit).map(undone -> {
            rest(service, trouble, why);
            return plan.with(undone);
        })).orElse(plan);
    }

    private static boolean isRefusal(Obstacle obstacle) {
        return obstacle.kind() == Obstacle.Kind.REFUSED;
    }

    /** A transit node is avoided whole. At an end, only its link can be. */
    private static Avoid suspect(Trail trail, String node) {
        return trail.transitNodes().contains(node) ? Avoid.nodes(Set.of(node))
            : Avoid.links(Set.of(trail.from(node).links().getFirst()));
    }

    /** A circuit that has never worked is withdrawn, and one that was moving goes back. Any other stays as it is. */
    private Optional<Circuit> undo(Plan plan, Circuit circuit) {
        if (circuit.phase() != Circuit.Phase.PROVEN) {
            return Optional.of(circuit.in(Circuit.Phase.WITHDRAWN));
        }
        return circuit.routes().reversed().stream().skip(1)
            .filter(route -> health.obstacle(plan, PartId.tunnel(route.active()), false).filter(Obstacle::isFault)
                .isEmpty())
            .findFirst().map(circuit::movedTo);
    }

    private void rest(Service service, Trouble trouble, Obstacle why) {
        trouble.refusal = Optional.of(why.reason());
        trouble.cancelRetry = Optional.of(scheduler.after(Scheduler.backOff(++trouble.failures), () -> {
            trouble.cancelRetry = Optional.empty();
            trouble.refusal = Optional.empty();
            trouble.suspects = Avoid.NOTHING;
            again.accept(service.name());
        }));
    }

    /**
     * Where the ends cannot switch by themselves: leaves a broken path at once, and reverts when the other is sound.
     */
    private Circuit choosePath(Plan plan, Circuit circuit) {
        return circuit.adjusted(route -> route.standby().filter(standby -> {
            if (health.isBroken(plan, route.active())) {
                return !health.isBroken(plan, standby);
            }
            Trail other = plan.trail(standby);
            boolean sound = health.problem(plan, standby).isEmpty() && health.isSteady(plan, standby)
                && !other.uses(maintenance)
                && !other.uses(Avoid.links(conditions.untrusted()));
            return sound && (route.onProtection() || plan.trail(route.active()).uses(maintenance));
        }).map(any -> route.switched()).orElse(route));
    }

    /** Takes the steps that wait for the switches: marks a circuit as proven, and ends a move. */
    private Circuit advance(Plan plan, Circuit circuit, Trouble trouble) {
        boolean confirmed = health.isConfirmed(plan, circuit);
        boolean drained = trouble.drained.equals(Optional.of(circuit));
        trouble.drained = Optional.empty();
        if (confirmed && circuit.isMoving() && !drained) {
            if (trouble.cancelLinger.isEmpty()) {
                trouble.cancelLinger = Optional.of(scheduler.after(LINGER, () -> {
                    trouble.cancelLinger = Optional.empty();
                    trouble.drained = Optional.of(circuit);
                    again.accept(circuit.service());
                }));
            }
            return circuit;
        }
        if (confirmed && !trouble.isResting() && health.problem(plan, circuit, false).isEmpty()) {
            trouble.failures = 0;
            trouble.suspects = Avoid.NOTHING;
        }
        return !confirmed ? circuit : circuit.isMoving() ? circuit.arrived() : circuit.in(Circuit.Phase.PROVEN);
    }

    ServiceState state(Plan plan, Service service, Trouble trouble) {
        Placement placement = Placement.of(plan, service.name());
        Optional<String> note = trouble.describe();
        Optional<Circuit> circuit = plan.circuitOf(service.name()).filter(Circuit::isWanted);
        if (circuit.isEmpty()) {
            return new ServiceState(note.isPresent() ? ServiceState.Status.FAILED : ServiceState.Status.PENDING,
                note.or(() -> Optional.of("it is being placed")), placement, Map.of(), List.of());
        }
        Map<Protection.Level, ServiceState.GroupState> groups = health.groups(plan, circuit.get());
        List<Availability> availability = health.availability(circuit.get());
        return problem(plan, circuit.get(), trouble).map(problem -> new ServiceState(problem.status(),
            Optional.of(problem.reason() + note.map(more -> "; " + more).orElse("")), placement, groups, availability))
            .orElseGet(() -> new ServiceState(planner.fulfils(plan, service, circuit.get()) ? ServiceState.Status.UP
                : ServiceState.Status.DEGRADED, note, placement, groups, availability));
    }

    /** Keeps a service from reading "down" between a switch's report of a fault and its report of the switchover. */
    private Optional<Health.Problem> problem(Plan plan, Circuit circuit, Trouble trouble) {
        Optional<Health.Problem> strict = health.problem(plan, circuit, false);
        Optional<Health.Problem> patient = strict.filter(Health.Problem::isBroken).isPresent()
            ? health.problem(plan, circuit, true) : strict;
        if (patient.equals(strict)) {
            trouble.cancelPatience.ifPresent(Runnable::run);
            trouble.cancelPatience = Optional.empty();
            trouble.overdue = false;
        } else if (trouble.cancelPatience.isEmpty()) {
            trouble.cancelPatience = Optional.of(scheduler.after(PATIENCE, () -> {
                trouble.overdue = true;
                again.accept(circuit.service());
            }));
        }
        return trouble.overdue ? strict : patient;
    }
}
