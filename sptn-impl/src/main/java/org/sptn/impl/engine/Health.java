package org.sptn.impl.engine;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sptn.api.session.ConfigSession;
import org.sptn.impl.compile.Layer;
import org.sptn.impl.compile.Program;
import org.sptn.impl.hosted.Checker;
import org.sptn.impl.hosted.Watch;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.oam.Defect;
import org.sptn.impl.oam.Lookout;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.plan.Conditions;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.Availability;
import org.sptn.impl.state.ServiceState;
import org.sptn.impl.sync.Obstacle;
import org.sptn.impl.sync.Sync;

/** What the switches, their OAM and the links say, at one moment, of tunnels and circuits. */
final class Health {
    /** Why something does not carry frames as it should, or is not known to. */
    record Problem(ServiceState.Status status, String reason) {
        static Problem of(Obstacle obstacle) {
            return new Problem(obstacle.isFault() ? ServiceState.Status.FAILED : ServiceState.Status.PENDING,
                obstacle.reason());
        }

        static Problem down(String reason) {
            return new Problem(ServiceState.Status.DOWN, reason);
        }

        /** Tells whether it is known not to work, and not merely unconfirmed or unprotected. */
        boolean isBroken() {
            return status == ServiceState.Status.DOWN || status == ServiceState.Status.FAILED;
        }
    }

    private final Sync sync;
    private final Journal journal;
    private final Conditions conditions;
    private final Lookout lookout;
    private final Checker checker;
    private final Map<List<?>, Optional<Obstacle>> obstacles = new HashMap<>();
    /** Many services share a tunnel. What is said of it holds for as long as its program is the same. */
    private final Map<Program, Optional<Problem>> tunnelProblems = new IdentityHashMap<>();

    Health(Sync sync, Journal journal, Conditions conditions, Lookout lookout, Checker checker) {
        this.checker = checker;
        this.sync = sync;
        this.journal = journal;
        this.conditions = conditions;
        this.lookout = lookout;
    }

    /** Returns what keeps a part from being confirmed: all of it, or only what carries frames. */
    Optional<Obstacle> obstacle(Plan plan, PartId part, boolean withOam) {
        return !journal.isApplied(plan, part) ? Optional.of(Sync.UNSTORED)
            : obstacles.computeIfAbsent(List.of(part, withOam), any -> sync.obstacle(part, withOam));
    }

    /** The same for a circuit and the parts that it needs. A pair counts whole, since it does not work without OAM. */
    Optional<Obstacle> obstacle(Plan plan, Circuit circuit, boolean withOam) {
        PartId own = PartId.circuit(circuit.id());
        return Stream.concat(Stream.of(own), plan.entries(own).orElseThrow().needs().stream())
            .flatMap(part -> obstacle(plan, part, withOam || part.kind() == PartId.Kind.PAIR).stream())
            .max(Comparator.comparing(Obstacle::kind));
    }

    Optional<Problem> problem(Plan plan, int tunnel) {
        return tunnelProblems.computeIfAbsent(plan.entries(PartId.tunnel(tunnel)).orElseThrow(),
            any -> findProblem(plan, tunnel));
    }

    private Optional<Problem> findProblem(Plan plan, int tunnel) {
        PartId part = PartId.tunnel(tunnel);
        Optional<Problem> unconfirmed = obstacle(plan, part, true).map(Problem::of);
        return plan.trail(tunnel).links().stream().filter(conditions.down()::contains).findFirst()
            .map(link -> Problem.down("link " + link + " is down")).or(() -> unconfirmed.filter(Problem::isBroken))
            .or(() -> defect(part, Layer.TUNNEL, "tunnel " + tunnel))
            .or(() -> hostedDefect(plan.tunnels().get(tunnel))).or(() -> unconfirmed)
            .or(() -> plan.tunnels().get(tunnel).probeRate(plan.network())
                .filter(any -> checker.watch(tunnel).filter(Watch::hasHeard).isEmpty())
                .map(any -> new Problem(ServiceState.Status.PENDING, "waiting for the probes of tunnel " + tunnel)));
    }

    private Optional<Problem> hostedDefect(Tunnel tunnel) {
        return checker.watch(tunnel.id()).filter(Watch::isLive).stream().flatMap(watch -> watch.sides().stream())
            .flatMap(side -> side.sink().defect().stream().map(defect -> side.site().node() + " has " + defect))
            .findFirst().or(() -> tunnel.suppressedAt().stream().sorted().findFirst().map(node -> node
                + " drops what arrives")).map(what -> Problem.down(what + " on tunnel " + tunnel.id()));
    }

    /** Tells whether the probes of a tunnel, if it has any, have crossed for as long as a link must be up. */
    boolean isSteady(Plan plan, int tunnel) {
        return checker.watch(tunnel).filter(watch -> !watch.isSteady(plan.network().holdUp())).isEmpty();
    }

    /** Returns what end a finds of each tunnel of a circuit that the controller watches. */
    List<Availability> availability(Circuit circuit) {
        return circuit.route().map(Route::tunnels).orElse(List.of()).stream().map(checker::watch)
            .takeWhile(Optional::isPresent).flatMap(watch -> watch.orElseThrow().sides().stream())
            .filter(side -> side.site().equals(circuit.a().site())).map(side -> side.sink().availability()).toList();
    }

    private Optional<Problem> defect(PartId part, Layer layer, String what) {
        return lookout.defects(part, layer).stream().filter(Defect::breaksPath).findFirst()
            .map(defect -> Problem.down(defect + " on " + what));
    }

    boolean isBroken(Plan plan, int tunnel) {
        return problem(plan, tunnel).filter(Problem::isBroken).isPresent();
    }

    /** Tells whether both ends send on the current route, and every switch of a path of it has confirmed. */
    boolean isConfirmed(Plan plan, Circuit circuit) {
        return obstacle(plan, circuit, false).isEmpty() && circuit.route().map(route -> route.carriers().stream()
            .anyMatch(tunnel -> obstacle(plan, PartId.tunnel(tunnel), false).isEmpty())).orElse(true);
    }

    /** Returns what the ends report of the protection groups of a circuit. */
    Map<Protection.Level, ServiceState.GroupState> groups(Plan plan, Circuit circuit) {
        Map<Protection.Level, ServiceState.GroupState> groups = new EnumMap<>(Protection.Level.class);
        for (Protection.Level level : Protection.Level.values()) {
            circuit.group(level).flatMap(part -> selectors(part, circuit).findFirst()).ifPresent(selector ->
                groups.put(level, new ServiceState.GroupState(selector, plan.command(circuit, level))));
        }
        return groups;
    }

    private Stream<ConfigSession.Selector> selectors(PartId group, Circuit circuit) {
        return circuit.terminals().stream().flatMap(end -> lookout.selector(group, end.site()).stream());
    }

    /**
     * Returns what keeps a circuit from being up, the gravest first.
     *
     * @param patient whether an end that is still on a lost path is taken to be about to leave it. A switch tells of
     *     the fault and of its switchover in separate messages.
     */
    Optional<Problem> problem(Plan plan, Circuit circuit, boolean patient) {
        PartId part = PartId.circuit(circuit.id());
        Optional<Problem> own = obstacle(plan, circuit, true).map(Problem::of);
        Optional<Problem> path = circuit.route().flatMap(route -> paths(plan, circuit, route, patient));
        return own.filter(Problem::isBroken).or(() -> Optional.of(Problem.down("it is locked"))
            .filter(any -> circuit.orders().locked() && own.isEmpty() && !lookout.points(part).isEmpty()))
            .or(() -> circuit.terminals().stream().map(terminal -> terminal.end().port()).filter(port ->
                !sync.isUp(plan.network().nodes().get(port.node()), port.number()).orElse(true)
                && obstacle(plan, circuit, false).isEmpty()).findFirst().map(port -> Problem.down(port + " is down")))
            .or(() -> path.filter(Problem::isBroken)).or(() -> defect(part, Layer.SERVICE, "the service"))
            .or(() -> defect(part, Layer.ACCESS, "the access")).or(() ->
                path.filter(problem -> problem.status == ServiceState.Status.PENDING)).or(() -> own).or(() -> path);
    }

    private Optional<Problem> paths(Plan plan, Circuit circuit, Route route, boolean patient) {
        List<Optional<Problem>> pseudowires = sides(plan, circuit, Protection.Level.PW, patient);
        return route.backup().isEmpty() ? pseudowires.getFirst()
            : choose(pseudowires, chosen(PartId.circuit(circuit.id()), circuit),
                plan.command(circuit, Protection.Level.PW), patient, "pseudowire");
    }

    /** Returns the problem of the working side of a level, and then that of the protection side if there is one. */
    List<Optional<Problem>> sides(Plan plan, Circuit circuit, Protection.Level level, boolean patient) {
        Route route = circuit.route().orElseThrow();
        List<Optional<Problem>> tunnels = Stream.concat(Stream.of(route.working()), route.protection().stream())
            .map(tunnel -> problem(plan, tunnel)).toList();
        if (level == Protection.Level.LSP) {
            return tunnels;
        }
        PartId part = PartId.circuit(circuit.id());
        Optional<Problem> below = tunnels.size() == 1 ? tunnels.getFirst() : choose(tunnels,
            route.pair().map(id -> chosen(PartId.pair(id), circuit)).orElse(Set.of(route.onProtection())),
            plan.command(circuit, Protection.Level.LSP), patient && route.pair().isPresent(), "path");
        return Stream.concat(Stream.of(worst(below, defect(part, Layer.PSEUDOWIRE, "the pseudowire"))),
            route.backup().stream().map(backup -> worst(problem(plan, backup),
                defect(part, Layer.PROTECTION_PSEUDOWIRE, "the protection pseudowire")))).toList();
    }

    private static Optional<Problem> worst(Optional<Problem> below, Optional<Problem> defect) {
        return below.filter(Problem::isBroken).or(() -> defect).or(() -> below);
    }

    /** Returns whether each end is on the protection side, or nothing unless both have said. */
    private Set<Boolean> chosen(PartId group, Circuit circuit) {
        List<Boolean> sides = selectors(group, circuit).map(ConfigSession.Selector::onProtection).toList();
        return sides.size() == 2 ? Set.copyOf(sides) : Set.of();
    }

    /** Returns the problem of a working and a protection side together, given the sides on which the ends send. */
    private static Optional<Problem> choose(List<Optional<Problem>> problems, Set<Boolean> sides,
            Optional<Protection.Command> command, boolean patient, String what) {
        List<Problem> broken = problems.stream().flatMap(Optional::stream).filter(Problem::isBroken).toList();
        if (broken.size() == 2) {
            return Optional.of(new Problem(broken.getFirst().status, "both " + what + "s are lost: "
                + broken.getFirst().reason + ", and " + broken.getLast().reason));
        }
        Optional<Problem> unconfirmed = problems.stream().flatMap(Optional::stream)
            .filter(problem -> problem.status == ServiceState.Status.PENDING).findFirst();
        boolean lockedOut = command.equals(Optional.of(Protection.Command.LOCKOUT));
        boolean secondLost = problems.getLast().filter(Problem::isBroken).isPresent();
        Optional<String> loss = broken.stream().findAny().map(problem -> "the "
            + (secondLost ? "protection " : "working ") + what + " is lost: " + problem.reason);
        if (loss.isPresent() && sides.contains(secondLost) && (!patient || lockedOut)) {
            return Optional.of(new Problem(broken.getFirst().status, loss.get()
                + (lockedOut ? ", and protection is locked out" : ", and the ends have not left it")));
        }
        return unconfirmed.or(() -> Optional.of(new Problem(ServiceState.Status.PENDING,
            loss.map(it -> it + "; ").orElse("") + "waiting for both ends to report their protection group"))
            .filter(any -> sides.isEmpty()))
            .or(() -> loss.or(() -> Optional.of("protection is locked out").filter(any -> lockedOut))
                .map(why -> new Problem(ServiceState.Status.DEGRADED, why))).or(() -> problems.getFirst());
    }
}
