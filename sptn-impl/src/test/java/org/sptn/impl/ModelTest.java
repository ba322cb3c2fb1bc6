package org.sptn.impl;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sptn.impl.state.ServiceState.Status.DEGRADED;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sptn.api.entry.VlanId;
import org.sptn.emulator.tables.Quirks;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.NodeState;
import org.sptn.impl.state.Placement;

/**
 * Thousands of random steps, each of which may land in the middle of the last. The seeds are fixed; set sptn.seeds to
 * run more of them.
 */
class ModelTest {
    private static final int STEPS = 500;
    private static final List<String> EDGES = List.of("pe1", "pe2", "pe3");
    private static final List<End> ENDS = EDGES.stream()
        .flatMap(node -> Stream.of(":1", ":2", ":1.10", ":1.20", ":2.10", ":3.10", ":3.20", ":3.30")
            .map(end -> Intent.end(node + end))).toList();

    private final List<String> falseDrift = new ArrayList<>();
    private Random random;
    private Rig rig;
    private List<String> nodes;
    private List<String> links;
    private boolean withOam;
    private int admitted;
    private int seenUp;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("sptn.seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void convergesAfterAnything(int seed) {
        random = new Random(seed);
        Network network = Intent.network("pe1-p1", "p1-pe2", "pe1-p2", "p2-p3", "p3-pe2", "pe3-p1", "pe3-p3",
            "p1-p2:25");
        for (String node : network.nodes().keySet()) {
            // Few labels and ids, so that they are used again and again.
            network = Intent.limited(network, node, new Node.Capacity(16, 45, 10, 200, 200, 200));
        }
        // In every fifth seed, rounds of audits land in the middle of things too.
        network = seed % 5 == 1 ? Intent.audited(network, 7) : network;
        // Every third seed has OAM, with checks slow enough for hours to pass, and one transit node without it.
        withOam = seed % 3 == 0;
        rig = new Rig(!withOam ? network : Intent.with(Intent.checked(
            Intent.managed(network, "pe1", "pe2", "pe3", "p1", "p3"), Interval.S_1), profile()));
        rig.fabric.node("pe2").quirks().roundMeters(64);
        rig.onPublish = update -> update.nodes().values().stream().flatMap(Optional::stream)
            .flatMap(node -> node.reason().stream()).filter(reason -> reason.contains("an audit with repair"))
            .forEach(falseDrift::add);
        Map<String, List<String>> bare = rig.dumps();
        nodes = List.copyOf(network.nodes().keySet());
        links = List.copyOf(network.links().keySet());

        for (int step = 1; step <= STEPS; step++) {
            step();
            rig.clock.run(Duration.ofMillis(pick(List.of(0, 0, 1, 3, 8, 20, 400, 3000))));
            checkIsolation();
            if (step % 25 == 0 || random.nextInt(12) == 0) {
                // The faults are still there, but the controller has had time to learn of them.
                rig.clock.run(Duration.ofSeconds(30));
                checkTruth();
            }
            if (step % 100 == 0) {
                heal();
                checkConverged();
            }
        }
        rig.commit(Intent.delete(rig.services.keySet().toArray(String[]::new)));
        rig.settle();
        assertThat(rig.dumps()).isEqualTo(bare);
        assertThat(rig.storedCircuits).isEmpty();
        assertThat(rig.storedTunnels).isEmpty();
        assertThat(falseDrift).as("changes put down to someone else").isEmpty();
        assertThat(admitted).as("commits admitted").isGreaterThan(60);
        assertThat(seenUp).as("services checked while up").isGreaterThan(15);
    }

    private void step() {
        String node = pick(nodes);
        String name = "s" + random.nextInt(8);
        Quirks quirks = rig.fabric.node(node).quirks();
        switch (random.nextInt(withOam ? 35 : 30)) {
            case 0, 1, 2, 3, 4, 5 -> commit(Intent.put(service(name, pick(ENDS), pick(ENDS))));
            case 6, 7, 8 -> Optional.ofNullable(rig.services.get(name))
                .ifPresent(old -> commit(Intent.put(service(name, old.a(), old.z()))));
            case 9, 10 -> commit(Intent.delete(name));
            // One customer's end goes to another in a single commit.
            case 11 -> Optional.ofNullable(rig.services.get(name))
                .ifPresent(old -> commit(new Edit(Optional.empty(), Map.of(
                    name, Optional.empty(), name + "x", Optional.of(service(name + "x", old.a(), pick(ENDS)))))));
            case 12 -> commit(Intent.delete(name + "x"));
            case 13 -> rig.fabric.cut(pick(links), withOam && random.nextBoolean());
            case 14, 15, 16 -> rig.fabric.restore(pick(links));
            case 17 -> rig.restartSwitch(node);
            case 18 -> rig.disconnect(node);
            case 19, 20, 21 -> rig.connect(node);
            case 22 -> rig.stall(node, random.nextBoolean());
            case 23 -> {
                String what = pick(List.of("flow", "group", "meter", "table=10", "table=24", "vpn", "swap", "MEG"));
                quirks.refuse(line -> line.contains(what));
                quirks.refuseRemoval(random.nextInt(3) == 0 ? line -> line.contains(what) : line -> false);
                if (random.nextBoolean()) {
                    // It then refuses what it held before, under services that were up.
                    rig.restartSwitch(node);
                }
            }
            case 24, 25 -> nodes.forEach(this::behave);
            case 26 -> rig.restartController();
            case 27 -> commit(Intent.put(Intent.maintenance(rig.network, pick(links), random.nextInt(3) == 0)));
            case 28 -> Optional.ofNullable(rig.services.get(name))
                .ifPresent(any -> rig.get(rig.engine.orders().reroute(name)));
            case 29 -> rig.engine.inspect(inspector -> inspector.audit(List.of(node), random.nextBoolean()));
            case 30 -> rig.cutConfig(node);
            case 31 -> commit(Intent.put(Intent.with(rig.network, profile())));
            case 32 -> rig.engine.orders().command(name, Optional.empty(),
                Optional.of(pick(List.of(Protection.Command.values()))).filter(any -> random.nextBoolean()));
            case 33 -> rig.engine.orders().lock(name, random.nextInt(3) == 0);
            default -> rig.engine.inspect(inspector -> inspector.trace(name));
        }
    }

    private QosProfile profile() {
        return Intent.profile("p", pick(List.of(QosProfile.Trust.values())));
    }

    private Service service(String name, End a, End z) {
        boolean local = a.node().equals(z.node());
        Service service = new Service(name, a, z, Optional.empty(), Optional.empty(),
            new Protection(!local && random.nextInt(4) == 0, false, Optional.empty()), Oam.DEFAULT,
            !local && random.nextInt(6) == 0 ? List.of(pick(List.of("p1", "p2", "p3"))) : List.of(),
            random.nextInt(5) == 0 ? Avoid.links(Set.of(pick(links))) : Avoid.NOTHING);
        if (withOam && !local) {
            service = random.nextInt(4) > 0 ? service : Intent.protect(service, pick(List.of("pw", "lsp-and-pw")));
            service = random.nextBoolean() ? service : Intent.classified(service, "p");
            service = Intent.watched(service, new Oam(Optional.of(Interval.S_1),
                Optional.of(new Oam.UpMeps(4, Interval.S_1, Optional.of(5)))
                    .filter(any -> a.vlan().isPresent() && z.vlan().isPresent()), Map.of(), Optional.empty()));
        }
        return random.nextBoolean() ? service : Intent.rate(service, pick(List.of(1001L, 250_000L, 450_001L)));
    }

    private void commit(Edit edit) {
        try {
            rig.commit(edit);
            admitted++;
        } catch (Refusal e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    private void behave(String node) {
        rig.fabric.node(node).quirks().refuse(line -> false);
        rig.fabric.node(node).quirks().refuseRemoval(line -> false);
        rig.stall(node, false);
    }

    private void heal() {
        links.forEach(rig.fabric::restore);
        links.forEach(link -> commit(Intent.put(Intent.maintenance(rig.network, link, false))));
        nodes.forEach(this::behave);
        nodes.stream().filter(node -> rig.nodeStates.get(node).status() == NodeState.Status.OFFLINE)
            .forEach(rig::connect);
        rig.clock.run(Duration.ofMinutes(3));
        for (String name : withOam ? rig.services.keySet() : Set.<String>of()) {
            rig.engine.orders().lock(name, false);
            Stream.of(Protection.Level.values())
                .forEach(level -> rig.engine.orders().command(name, Optional.of(level), Optional.empty()));
        }
        rig.clock.run(Duration.ofSeconds(20));
    }

    /** Whatever enters anywhere, at any moment, leaves at an end of a working service only if it is that service's. */
    private void checkIsolation() {
        for (End from : ENDS) {
            rig.send(from.port(), Rig.frame(from, false, 60)).ifPresent(seen -> {
                ByteBuffer frame = ByteBuffer.wrap(seen.frame());
                End to = new End(new Port(seen.from().node(), seen.from().port()), frame.getShort(12) == (short) 0x8100
                    ? Optional.of(new VlanId(frame.getShort(14) & 0xFFF)) : Optional.empty());
                working().forEach(service -> assertThat(takes(service, to)).as("%s to %s, and %s", from, to, service)
                    .isEqualTo(takes(service, from)));
            });
        }
    }

    private static boolean takes(Service service, End frame) {
        return Stream.of(service.a(), service.z())
            .anyMatch(end -> end.port().equals(frame.port()) && (end.vlan().isEmpty() || end.equals(frame)));
    }

    private Stream<Service> working() {
        return rig.services.values().stream()
            .filter(service -> Set.of(UP, DEGRADED).contains(rig.status(service.name())));
    }

    private void checkTruth() {
        assertThat(rig.states.keySet()).isEqualTo(rig.services.keySet());
        working().forEach(service -> {
            seenUp++;
            assertThat(rig.carries(service)).as("%s, which is %s", service, rig.states.get(service.name())).isTrue();
        });
        rig.states.values().forEach(state -> assertThat(state.status() == UP || state.reason().isPresent()).isTrue());
        rig.linkStates.forEach((link, state) -> assertThat(state.reservedKbps()).isBetween(0L, Intent.GIGABIT));
    }

    private void checkConverged() {
        checkTruth();
        rig.states.forEach((name, state) -> assertThat(state.status()).as("%s: %s", name, state.reason())
            .isEqualTo(UP));

        assertThat(rig.standing()).isEmpty();
        // Nothing is leaked: one circuit for each service, one route for each circuit, and no tunnel without a user.
        assertThat(rig.storedCircuits.values()).extracting(Circuit::service).containsExactlyInAnyOrderElementsOf(
            rig.services.keySet());
        assertThat(rig.storedCircuits.values()).noneMatch(Circuit::isMoving);
        assertThat(rig.storedTunnels.keySet()).isEqualTo(rig.storedCircuits.values().stream()
            .flatMap(circuit -> circuit.routes().stream()).flatMap(route -> route.tunnels().stream()).collect(toSet()));
        for (String link : links) {
            long reserved = rig.services.values().stream().filter(service -> {
                Placement placement = rig.states.get(service.name()).placement();
                return Stream.of(placement.working(), placement.protection(), placement.backup())
                    .flatMap(Optional::stream).anyMatch(tunnel -> tunnel.trail().links().contains(link));
            }).mapToLong(Service::committedKbps).sum();
            assertThat(rig.linkStates.get(link).reservedKbps()).isEqualTo(reserved);
        }

        // A restart changes nothing, and the switches hold exactly what empty ones would be given.
        Map<String, List<String>> before = rig.dumps();
        rig.sent.clear();
        rig.restartController();
        rig.settle();
        assertThat(rig.sent).isEmpty();
        nodes.forEach(rig::restartSwitch);
        rig.settle();
        assertThat(rig.dumps()).isEqualTo(before);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
