package org.sptn.impl.oam;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sptn.api.session.ConfigSession;
import org.sptn.impl.compile.Layer;
import org.sptn.impl.compile.Point;
import org.sptn.impl.intent.Ability;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.plan.Plan;

/** The two end points between which a tool runs. */
public record Span(Point near, Point far) {
    /** The layers that an operator can name, in the order of the model's enumeration. */
    public enum Depth { PSEUDOWIRE, TUNNEL, SERVICE }

    /**
     * Where an operator wants a tool to run.
     *
     * @param onProtection which side of a protected service; if absent, the active one
     */
    public record Choice(String service, Depth depth, Optional<Boolean> onProtection, EndName from) {
    }

    public static Span of(Plan plan, Lookout lookout, Choice choice) {
        Circuit circuit = circuit(plan, choice.service);
        String subject = "service " + choice.service;
        Route route = circuit.route().orElseThrow(() -> invalid(subject + " has both ends on one node, and so no OAM"));
        Site near = circuit.terminal(choice.from).site();
        Site far = circuit.terminal(choice.from.other()).site();
        PartId own = PartId.circuit(circuit.id());
        Predicate<PartId> switched = group -> lookout.selector(group, near).filter(ConfigSession.Selector::onProtection)
            .isPresent();
        if (choice.onProtection.orElse(false) && (choice.depth == Depth.SERVICE || route.backup().isEmpty()
                && (choice.depth == Depth.PSEUDOWIRE || route.protection().isEmpty()))) {
            throw invalid(subject + " has no protection side at that layer");
        }
        return switch (choice.depth) {
            case PSEUDOWIRE -> between(plan, lookout, own,
                Layer.ofPseudowire(choice.onProtection.orElseGet(() -> switched.test(own))), near, far, subject);
            case SERVICE -> between(plan, lookout, own, Layer.SERVICE, near, far, subject);
            case TUNNEL -> between(plan, lookout, PartId.tunnel(choice.onProtection
                .map(second -> route.tunnels().get(second ? 1 : 0))
                .or(() -> route.backup().filter(any -> switched.test(own)))
                .or(() -> route.protection().filter(any -> route.pair().map(PartId::pair).filter(switched).isPresent()))
                .orElse(route.active())), Layer.TUNNEL, near, far, subject);
        };
    }

    public static Span ofLink(Plan plan, Lookout lookout, String name, EndName from) {
        Network network = plan.network();
        Link link = Optional.ofNullable(network.links().get(name)).orElseThrow(() -> invalid("there is no link "
            + name));
        Leg leg = Leg.of(network, link, (from == EndName.A ? link.a() : link.z()).node());
        return between(plan, lookout, PartId.section(network, link), Layer.SECTION, leg.from(), leg.to(),
            "link " + name);
    }

    /** Returns it, if the nodes at both of its ends can do something. */
    public Span requiring(Ability ability, Network network) {
        network.nodes().values().stream().map(Node::site)
            .filter(site -> site.datapath().equals(near.datapath()) || site.datapath().equals(far.datapath()))
            .flatMap(site -> ability.lackIn(site).stream()).findFirst().ifPresent(why -> {
                throw invalid(why);
            });
        return this;
    }

    /** Returns the circuit of a service that an operator names. */
    public static Circuit circuit(Plan plan, String service) {
        return plan.circuitOf(service).orElseThrow(() -> invalid(plan.services().containsKey(service)
            ? "service " + service + " has no place" : "there is no service " + service));
    }

    private static Span between(Plan plan, Lookout lookout, PartId part, Layer layer, Site near, Site far,
            String subject) {
        Function<Site, Point> at = site -> lookout.point(part, layer, site).orElseThrow(() -> invalid(subject
            + Stream.of(near, far).map(Site::node).filter(node -> !plan.network().hasOam(node)).findFirst()
                .map(node -> " has no such OAM: " + plan.network().lackOfOam(node))
                .orElse(layer == Layer.SERVICE ? " has no oam/service" : " is not on its switches")));
        return new Span(at.apply(near), at.apply(far));
    }

    private static Refusal invalid(String message) {
        return new Refusal(Refusal.Kind.INVALID, message);
    }
}
