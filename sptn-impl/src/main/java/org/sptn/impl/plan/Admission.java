package org.sptn.impl.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Terminal;

/** Applies one commit to a plan: the whole of it, or none. */
public final class Admission {
    private final Consumer<Refusal> report;
    /** The services to place, in order, each with the circuit that its new ends replace. */
    private final Map<String, Optional<Circuit>> toPlace = new TreeMap<>();
    private Plan plan;

    private Admission(Plan plan, Consumer<Refusal> report) {
        this.plan = plan;
        this.report = report;
    }

    /**
     * Returns the plan after a commit.
     *
     * @throws Refusal if the network cannot carry it
     */
    public static Plan admit(Plan plan, Edit edit, Conditions conditions) {
        return force(plan, edit, conditions, refusal -> {
            throw refusal;
        });
    }

    /**
     * Returns the plan after a commit that can no longer be refused. What is wrong with it is reported and left out,
     * and a service that cannot be placed keeps its intent.
     */
    public static Plan force(Plan plan, Edit edit, Conditions conditions, Consumer<Refusal> report) {
        Admission admission = new Admission(plan, report);
        // All that the commit frees is freed first, so that its services can trade ports and bandwidth.
        edit.services().forEach(admission::release);
        edit.network().ifPresent(admission::changeNetwork);
        admission.plan = admission.plan.compiled();
        admission.place(new Planner(admission.plan.network(), conditions));
        edit.network().ifPresent(any -> admission.checkCapacity(plan.network()));
        return admission.plan;
    }

    private void release(String name, Optional<Service> service) {
        Optional<Circuit> circuit = plan.circuitOf(name);
        plan = plan.with(name, service);
        service.ifPresent(any -> toPlace.put(name, Optional.empty()));
        if (circuit.isEmpty()) {
            return;
        }
        if (service.filter(it -> it.a().equals(circuit.get().a().end()) && it.z().equals(circuit.get().z().end()))
                .isPresent()) {
            long kbps = service.get().committedKbps();
            plan = plan.holding(circuit.get().adjusted(route -> route.reserving(Math.min(kbps, route.reservedKbps()))));
        } else {
            plan = plan.holding(circuit.get().in(Circuit.Phase.RETIRED));
            toPlace.computeIfPresent(name, (key, none) -> circuit);
        }
    }

    private void changeNetwork(Network asked) {
        Network before = plan.network();
        Network after = Rules.sound(asked, before, report);
        plan = plan.with(after);
        boolean onlyGrows = !before.nodes().isEmpty() && before.nodes().values().stream().allMatch(node ->
            exists(node.site())) && before.links().values().stream().allMatch(link ->
                Leg.of(before, link, link.a().node()).existsIn(after));
        if (!onlyGrows) {
            plan.services().values().forEach(service -> checkSurvives(service, before));
        }
        replan(before, after);
        for (Link link : after.links().values()) {
            for (Port port : List.of(link.a(), link.z())) {
                plan.servicesAt(port).values().stream().distinct().forEach(service ->
                    evict(service, "link " + link.name() + ": " + port + " is an end of service " + service));
            }
            Link old = before.links().get(link.name());
            if (old != null && !old.risks().equals(link.risks())) {
                plan.servicesOn(link.name()).forEach(service -> toPlace.putIfAbsent(service, Optional.empty()));
            }
        }
    }

    /** Places again the services whose profile has changed, or whose nodes have gained or lost their OAM. */
    private void replan(Network before, Network after) {
        Set<String> profiles = Compiler.changed(before.policies().profiles(), after.policies().profiles(), it -> it);
        Set<String> nodes = Compiler.changed(before.nodes(), after.nodes(), node -> node.ofConfig().isPresent());
        nodes.removeIf(node -> !before.nodes().containsKey(node));
        if (profiles.isEmpty() && nodes.isEmpty()) {
            return;
        }
        for (Service service : plan.services().values()) {
            Optional<String> profile = service.qosProfile().filter(profiles::contains);
            profile.filter(name -> !after.policies().profiles().containsKey(name)).ifPresent(name -> report.accept(
                Rules.inUse("qos-profile " + name + " cannot be removed: service " + service.name() + " uses it")));
            if (profile.isPresent() || nodes.contains(service.a().node()) || nodes.contains(service.z().node())) {
                toPlace.putIfAbsent(service.name(), Optional.empty());
            }
        }
    }

    private boolean exists(Site site) {
        return Optional.ofNullable(plan.network().nodes().get(site.node())).filter(node -> node.site().equals(site))
            .isPresent();
    }

    /** Checks that the new network still has all that a service uses or names. */
    private void checkSurvives(Service service, Network before) {
        Network network = plan.network();
        Optional<Circuit> circuit = plan.circuitOf(service.name());
        List<Leg> legs = circuit.stream().flatMap(it -> it.routes().stream()).flatMap(route -> route.tunnels().stream())
            .flatMap(tunnel -> plan.trail(tunnel).legs().stream()).toList();
        Stream.concat(circuit.stream().flatMap(it -> it.terminals().stream()).map(Terminal::site),
                legs.stream().map(Leg::to)).filter(site -> !exists(site)).map(site -> "node " + site.node()
                + (network.nodes().containsKey(site.node()) ? " cannot become another switch" : " cannot be removed"))
            .findFirst()
            .or(() -> legs.stream().filter(leg -> !leg.existsIn(network)).findFirst().map(leg -> "link " + leg.link()
                + (network.links().containsKey(leg.link()) ? " cannot change its ends" : " cannot be removed")))
            .ifPresent(what -> evict(service.name(), what + ": service " + service.name() + " uses it"));

        Stream.concat(
            Stream.concat(service.via().stream(), service.avoid().nodes().stream()).filter(node ->
                before.nodes().containsKey(node) && !network.nodes().containsKey(node)).map(node -> "node " + node),
            service.avoid().links().stream().filter(link ->
                before.links().containsKey(link) && !network.links().containsKey(link)).map(link -> "link " + link))
            .forEach(what -> report.accept(Rules.inUse(what + " cannot be removed: the path of service "
                + service.name() + " names it")));
    }

    private void evict(String service, String why) {
        report.accept(Rules.inUse(why));
        plan.circuitOf(service).ifPresent(circuit -> plan = plan.holding(circuit.in(Circuit.Phase.RETIRED)));
        toPlace.putIfAbsent(service, Optional.empty());
    }

    /** Places the largest first, since they are the hardest to fit. */
    private void place(Planner planner) {
        List<Service> services = toPlace.keySet().stream().map(plan.services()::get)
            .sorted(Comparator.comparing(Service::committedKbps).reversed()).toList();
        for (Service service : services) {
            try {
                plan = planner.settle(plan, service, toPlace.get(service.name()));
            } catch (Refusal e) {
                report.accept(e);
            }
        }
    }

    private void checkCapacity(Network before) {
        if (!before.policies().probing().equals(plan.network().policies().probing())) {
            Rules.excessOfProbes(plan, List.of()).ifPresent(why -> report.accept(Rules.inUse("oam/y1711: " + why)));
        }
        for (Link link : plan.network().links().values()) {
            long reserved = plan.reservedKbps(link.name());
            if (reserved > link.bandwidthKbps()) {
                report.accept(Rules.inUse("link " + link.name() + ": bandwidth-kbps " + link.bandwidthKbps()
                    + " is below the " + reserved + " reserved by " + Refusal.some(plan.servicesOn(link.name()))));
            }
        }
        for (Node node : plan.network().nodes().values()) {
            if (!node.equals(before.nodes().get(node.name()))) {
                Usage usage = plan.usage(node.site());
                Node.Capacity capacity = node.capacity();
                usage.overflow(capacity)
                    .or(() -> outside("label", usage.labels(), capacity.minLabel(), capacity.maxLabel()))
                    .or(() -> outside("service end", usage.localIds(), 1, capacity.serviceEnds()))
                    .ifPresent(why -> report.accept(Rules.inUse("node " + node.name() + ": " + why)));
            }
        }
    }

    private static Optional<String> outside(String what, Pool pool, int min, int max) {
        return pool.holders().keySet().stream().filter(number -> number < min || number > max).findFirst()
            .map(number -> what + " " + number + " is in use, and outside the new range of " + min + " to " + max);
    }
}
