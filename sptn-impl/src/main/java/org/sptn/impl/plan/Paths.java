package org.sptn.impl.plan;

import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.alg.shortestpath.YenShortestPathIterator;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Trail;

/** Finds paths of least metric in one network. It remembers its answers. */
final class Paths {
    /** A frame starts with this TTL. */
    private static final int MAX_LEGS = 255;
    /** How many candidates are tried where no exact and fast method exists: for risk groups and explicit hops. */
    private static final int CANDIDATES = 200;
    private static final int CANDIDATES_PER_SEGMENT = 8;

    /** A question. The nodes to avoid do not include its ends. */
    record Query(String from, String to, List<String> via, boolean pair, Avoid avoid) {
    }

    /** A node is two vertices, and a link is one for each direction, so that disjoint edges mean disjoint nodes. */
    private record Vertex(String node, boolean leaving, String link) {
        static Vertex entering(String node) {
            return new Vertex(node, false, "");
        }

        static Vertex leaving(String node) {
            return new Vertex(node, true, "");
        }
    }

    private final Network network;
    private final Map<Query, Optional<List<Trail>>> answers = new HashMap<>();

    Paths(Network network) {
        this.network = network;
    }

    /** Returns one path, or a working and a protection path that share no link, transit node or risk group. */
    Optional<List<Trail>> find(Query query) {
        return answers.computeIfAbsent(query, asked -> search(asked)
            .filter(trails -> trails.stream().allMatch(trail -> trail.legs().size() <= MAX_LEGS)));
    }

    long metric(List<Trail> trails) {
        return trails.stream().flatMap(trail -> trail.links().stream())
            .mapToLong(link -> network.links().get(link).metric()).sum();
    }

    /** Returns what a protection path must stay off. */
    Avoid conflicts(Trail working) {
        Set<Long> risks = working.links().stream().flatMap(link -> network.links().get(link).risks().stream())
            .collect(toSet());
        Set<String> links = new HashSet<>(working.links());
        if (!risks.isEmpty()) {
            network.links().values().stream().filter(link -> !Collections.disjoint(link.risks(), risks))
                .forEach(link -> links.add(link.name()));
        }
        return new Avoid(Set.copyOf(working.transitNodes()), links);
    }

    private Optional<List<Trail>> search(Query query) {
        if (!query.pair) {
            return workingPaths(query).findFirst().map(List::of);
        }
        if (query.via.isEmpty()) {
            // Suurballe's algorithm finds the best pair whenever there is one, but knows nothing of risk groups.
            Graph<Vertex, DefaultWeightedEdge> graph = graph(query.avoid);
            List<Trail> pair = byMetric(new SuurballeKDisjointShortestPaths<>(graph)
                .getPaths(Vertex.leaving(query.from), Vertex.entering(query.to), 2).stream().map(this::trail));
            if (pair.size() < 2) {
                return Optional.empty();
            }
            if (!pair.get(1).uses(conflicts(pair.get(0)))) {
                return Optional.of(pair);
            }
        }
        return pairByTrial(query);
    }

    private Optional<List<Trail>> pairByTrial(Query query) {
        Optional<List<Trail>> best = Optional.empty();
        Iterator<Trail> candidates = workingPaths(query).limit(CANDIDATES).iterator();
        while (candidates.hasNext()) {
            Trail working = candidates.next();
            long bound = best.map(this::metric).orElse(Long.MAX_VALUE);
            // Without explicit hops, a better pair would have a shorter path that has been tried already.
            if (metric(List.of(working)) * (query.via.isEmpty() ? 2 : 1) >= bound) {
                break;
            }
            Optional<List<Trail>> better = shortest(query.from, query.to, query.avoid.and(conflicts(working)))
                .findFirst().map(protection -> List.of(working, protection)).filter(pair -> metric(pair) < bound);
            best = better.isPresent() ? better : best;
        }
        return best;
    }

    private Stream<Trail> workingPaths(Query query) {
        if (query.via.isEmpty()) {
            return shortest(query.from, query.to, query.avoid);
        }
        List<String> stops = Stream.of(List.of(query.from), query.via, List.of(query.to)).flatMap(List::stream)
            .toList();
        List<Trail> partial = List.of(new Trail(List.of()));
        for (int i = 1; i < stops.size(); i++) {
            String from = stops.get(i - 1);
            String to = stops.get(i);
            partial = byMetric(partial.stream().flatMap(head -> {
                Set<String> taken = new HashSet<>(stops);
                head.legs().forEach(leg -> taken.add(leg.to().node()));
                taken.removeAll(List.of(from, to));
                return shortest(from, to, query.avoid.and(Avoid.nodes(taken))).limit(CANDIDATES_PER_SEGMENT)
                    .map(tail -> new Trail(Stream.concat(head.legs().stream(), tail.legs().stream()).toList()));
            })).stream().limit(CANDIDATES_PER_SEGMENT * 4).toList();
        }
        return partial.stream();
    }

    /** Returns the paths without loops, shortest first. Each is computed when it is asked for. */
    private Stream<Trail> shortest(String from, String to, Avoid avoid) {
        Iterator<GraphPath<Vertex, DefaultWeightedEdge>> paths =
            new YenShortestPathIterator<>(graph(avoid), Vertex.leaving(from), Vertex.entering(to));
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(paths, Spliterator.ORDERED), false)
            .map(this::trail).filter(trail -> !trail.transitNodes().contains(from));
    }

    private List<Trail> byMetric(Stream<Trail> trails) {
        return trails.sorted(Comparator.comparing(trail -> metric(List.of(trail)))).toList();
    }

    private Graph<Vertex, DefaultWeightedEdge> graph(Avoid avoid) {
        Graph<Vertex, DefaultWeightedEdge> graph = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        for (String node : network.nodes().keySet()) {
            graph.addVertex(Vertex.entering(node));
            graph.addVertex(Vertex.leaving(node));
            if (!avoid.nodes().contains(node)) {
                Graphs.addEdge(graph, Vertex.entering(node), Vertex.leaving(node), 0);
            }
        }
        for (Link link : network.links().values()) {
            for (Port end : avoid.links().contains(link.name()) ? List.<Port>of() : List.of(link.a(), link.z())) {
                Vertex middle = new Vertex(end.node(), true, link.name());
                Graphs.addEdgeWithVertices(graph, Vertex.leaving(end.node()), middle, link.metric());
                Graphs.addEdge(graph, middle, Vertex.entering(link.opposite(end.node()).node()), 0);
            }
        }
        return graph;
    }

    private Trail trail(GraphPath<Vertex, DefaultWeightedEdge> path) {
        return new Trail(path.getVertexList().stream().filter(vertex -> !vertex.link.isEmpty())
            .map(vertex -> Leg.of(network, network.links().get(vertex.link), vertex.node)).toList());
    }
}
