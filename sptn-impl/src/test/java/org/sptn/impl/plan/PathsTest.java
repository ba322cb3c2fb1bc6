package org.sptn.impl.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Network;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Trail;
import org.sptn.impl.rig.Intent;

/** Paths against a search of all of them. */
class PathsTest {
    private static List<String> find(Network network, boolean pair, String... via) {
        return new Paths(network).find(new Paths.Query("s", "t", List.of(via), pair, Avoid.NOTHING)).stream()
            .flatMap(List::stream).map(trail -> String.join(" ", trail.links())).toList();
    }

    @Test
    void pairIsFoundWhereTheShortestPathBlocksEverySecondOne() {
        Network trap = Intent.network("s-a:1", "a-b:1", "b-t:1", "s-b:5", "a-t:6");
        assertThat(find(trap, false)).containsExactly("s-a a-b b-t");
        assertThat(find(trap, true)).containsExactly("s-b b-t", "s-a a-t");
    }

    @Test
    void parallelLinksMakeAPairUnlessTheyShareARisk() {
        assertThat(find(Intent.network("s-t:1", "s-t':2"), true)).containsExactly("s-t", "s-t'");
        assertThat(find(Intent.network("s-t:1:7", "s-t':2:7", "s-t'':9"), true)).containsExactly("s-t", "s-t''");
        assertThat(find(Intent.network("s-t:1:7", "s-t':2:8:7"), true)).isEmpty();
    }

    @Test
    void explicitHopIsReachedWithoutUsingUpTheWayOn() {
        assertThat(find(Intent.network("s-x:1", "x-v:1", "x-t:1", "s-v:9"), false, "v")).containsExactly("s-v x-v x-t");
    }

    @Test
    void randomNetworksAgreeWithBruteForce() {
        Random random = new Random(1);
        int pairs = 0;
        for (int round = 0; round < 600; round++) {
            List<String> nodes = List.of("s", "t", "a", "b", "c", "d");
            boolean risks = round % 2 == 0;
            List<String> links = new ArrayList<>(List.of("s-a:9", "a-b:9", "b-t:9"));
            for (int i = 0; i < 6; i++) {
                int from = random.nextInt(nodes.size());
                links.add(nodes.get(from) + "-" + nodes.get((from + 1 + random.nextInt(5)) % 6) + "'".repeat(i + 1)
                    + ":"
                    + (1 + random.nextInt(9)) + (risks ? ":" + random.nextInt(6) : ""));
            }
            Network network = Intent.network(links.toArray(String[]::new));
            Paths paths = new Paths(network);
            List<Trail> all = walks(network, List.of(), "s").toList();
            List<String> via = round % 3 == 0 ? List.of("b") : List.of();
            List<Trail> working = all.stream().filter(trail -> trail.nodes().containsAll(via)).toList();

            assertThat(paths.find(new Paths.Query("s", "t", via, false, Avoid.NOTHING)).map(paths::metric))
                .isEqualTo(working.stream().map(trail -> paths.metric(List.of(trail))).min(Long::compare));
            Optional<List<Trail>> pair = paths.find(new Paths.Query("s", "t", via, true, Avoid.NOTHING));
            assertThat(pair.map(paths::metric)).as("%s via %s", links, via).isEqualTo(working.stream().flatMap(first ->
                all.stream().filter(second -> disjoint(network, first, second))
                    .map(second -> paths.metric(List.of(first, second)))).min(Long::compare));
            pair.ifPresent(found -> assertThat(disjoint(network, found.get(0), found.get(1))).isTrue());
            pairs += pair.isPresent() ? 1 : 0;
        }
        assertThat(pairs).isBetween(150, 450);
    }

    private static boolean disjoint(Network network, Trail first, Trail second) {
        Function<Trail, List<Object>> parts = trail -> Stream.<Object>concat(
            Stream.concat(trail.transitNodes().stream(), trail.links().stream()),
            trail.links().stream().flatMap(link -> network.links().get(link).risks().stream())).toList();
        return Collections.disjoint(parts.apply(first), parts.apply(second));
    }

    private static Stream<Trail> walks(Network network, List<Leg> sofar, String at) {
        if (at.equals("t")) {
            return Stream.of(new Trail(sofar));
        }
        return network.links().values().stream().filter(link -> link.at(at).node().equals(at))
            .map(link -> Leg.of(network, link, at))
            .filter(leg -> sofar.stream().noneMatch(earlier -> earlier.from().equals(leg.to())))
            .flatMap(leg -> walks(network, Stream.concat(sofar.stream(), Stream.of(leg)).toList(), leg.to().node()));
    }
}
