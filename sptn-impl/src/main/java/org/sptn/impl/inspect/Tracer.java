package org.sptn.impl.inspect;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.impl.compile.Probe;
import org.sptn.impl.compile.Profile;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Site;
import org.sptn.impl.sync.OpenFlowKeeper;
import org.sptn.impl.sync.Sync;

/** Follows a frame from switch to switch. It knows the links and what the switches reported, and nothing planned. */
final class Tracer {
    private final Network network;
    private final Map<Port, String> linkPorts;
    private final Map<String, Inspector.Audit> reports;
    private final Sync sync;

    Tracer(Network network, List<Inspector.Audit> reports, Sync sync) {
        this.network = network;
        this.reports = reports.stream().collect(Collectors.toMap(Inspector.Audit::node, report -> report));
        this.sync = sync;
        linkPorts = network.linkPorts();
    }

    Trace trace(End from, End to) {
        Probe probe = new Probe(from);
        List<Trace.Hop> hops = new ArrayList<>();
        Port in = from.port();
        while (true) {
            Optional<String> loss = cannotEnter(in, hops);
            if (loss.isPresent()) {
                return ended(hops, in, loss);
            }
            Site site = network.nodes().get(in.node()).site();
            Profile.Passage passage = Profile.of(site.family()).follow(
                reports.get(in.node()).findings().orElseThrow().entries(),
                Stream.concat(sync.config(site.datapath()).stream().flatMap(keeper -> keeper.deadPorts().stream()),
                    sync.openFlow(site.datapath()).stream().flatMap(OpenFlowKeeper::downPorts).map(Long::valueOf))
                    .collect(toSet()), in.number(), probe);
            hops.add(new Trace.Hop(in, passage.outPort(), probe.labels(), passage.used()));
            if (passage.outPort().isEmpty()) {
                return ended(hops, in, Optional.of(passage.loss()));
            }
            Port out = new Port(in.node(), (int) passage.outPort().getAsLong());
            if (isDown(out)) {
                return ended(hops, in, Optional.of(describe(out) + " is down"));
            }
            if (!linkPorts.containsKey(out)) {
                String arrived = out + " " + probe;
                String expected = to.port() + " " + new Probe(to);
                return ended(hops, in, arrived.equals(expected) ? Optional.empty()
                    : Optional.of("the frame leaves " + arrived + ", instead of " + expected));
            }
            in = network.links().get(linkPorts.get(out)).opposite(out.node());
        }
    }

    private Optional<String> cannotEnter(Port in, List<Trace.Hop> hops) {
        if (!reports.containsKey(in.node())) {
            return Optional.of("the frame arrives here, off the service's paths");
        }
        if (hops.stream().anyMatch(hop -> hop.in().equals(in))) {
            return Optional.of("the frame arrives here a second time");
        }
        return reports.get(in.node()).error()
            .or(() -> Optional.of(describe(in) + " is down").filter(any -> isDown(in)));
    }

    private String describe(Port port) {
        return linkPorts.containsKey(port) ? "link " + linkPorts.get(port) : port.toString();
    }

    private boolean isDown(Port port) {
        return !sync.isUp(network.nodes().get(port.node()), port.number()).orElse(true);
    }

    private static Trace ended(List<Trace.Hop> hops, Port at, Optional<String> loss) {
        return new Trace(List.copyOf(hops), loss.map(reason -> new Trace.Break(at.node(), reason)), List.of(),
            Optional.empty());
    }
}
