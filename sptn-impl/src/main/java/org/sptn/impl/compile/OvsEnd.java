package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.group;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.OvsAction;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Route;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/** The entries of one end of a circuit on an Open vSwitch. */
final class OvsEnd {
    /**
     * What all pseudowires share. Open vSwitch 3.1 does not set the bottom of the stack when it encapsulates a frame
     * that has labels itself, so the far end would take it for OAM. Such a frame is dropped here.
     */
    private static final List<Flow> SHARED = Stream.of(
        Stream.of(Sptn.MPLS, Sptn.MPLS + 1)
            .map(type -> new Flow(id(Ovs.TRUST, 3, Field.ETH_TYPE.is(type)), Cookies.SHARED, NONE)),
        Stream.of(Ovs.TRUST, Ovs.RULES)
            .map(table -> new Flow(id(table, 0), Cookies.SHARED, NONE.thenTable(table + 1))),
        // The tunnel's label starts as a copy of the pseudowire's.
        TrafficClass.ALL.stream().map(it -> new Flow(
            id(Ovs.CLASS, 1, Field.ETH_TYPE.is(Sptn.MPLS), Field.METADATA.is(it.ordinal())), Cookies.SHARED,
            NONE.applying(set(Field.MPLS_TC, it.ordinal()), BasicAction.PUSH_MPLS.action(Sptn.MPLS)))))
        .flatMap(flows -> flows).toList();

    private final Blueprint line;
    private final Circuit circuit;
    private final Terminal near;
    private final Terminal far;
    private final long cookie;
    private final List<Item> items = new ArrayList<>();

    OvsEnd(Blueprint line, EndName name) {
        this.line = line;
        circuit = line.circuit();
        near = circuit.terminal(name);
        far = circuit.terminal(name.other());
        cookie = Cookies.of(PartId.circuit(circuit.id()));
    }

    List<Item> items() {
        boolean local = circuit.route().isEmpty();
        Instructions does = far.end().vlan().filter(any -> near.end().vlan().isPresent())
            .map(vlan -> NONE.applying(new Action.SetField(vlan.tag()))).orElse(NONE);
        if (local) {
            does = does.applying(untagging()).applying(set(Field.TUNNEL_ID, far.localId())).thenTable(Ovs.DELIVERY);
        } else {
            pseudowire();
            does = does.applying(set(Field.TUNNEL_ID, Ovs.end(near).value()
                | circuit.trust().map(trust -> Ovs.qosIndex(trust.index()).value()).orElse(0L)),
                set(Field.METADATA, line.fallbackClass().ordinal())).thenTable(Ovs.TRUST);
        }
        if (circuit.policer().isPresent()) {
            items.add(Item.body(new Meter(Ovs.meter(near), Meter.KBPS | Meter.BURST,
                List.of(circuit.policer().get().dropBand()))));
            does = does.metered(Ovs.meter(near));
        }
        add(Ovs.delivery(near), near.end().vlan().filter(any -> far.end().vlan().isEmpty())
            .map(vlan -> NONE.applying(BasicAction.PUSH_VLAN.action(Sptn.C_TAG), new Action.SetField(vlan.tag())))
            .orElse(NONE).applying(near.end().port().equals(far.end().port()) ? Action.Output.BACK
                : new Action.Output(near.end().port().number())));
        items.add(new Item(new Flow(Sptn.fromEnd(Ovs.PORT, near.end()), cookie, does), Item.Role.INGRESS));
        return List.copyOf(items);
    }

    private void add(Flow.Id key, Instructions does) {
        items.add(Item.body(new Flow(key, cookie, does)));
    }

    private Action[] untagging() {
        return near.end().vlan().isPresent() && far.end().vlan().isEmpty()
            ? new Action[] {BasicAction.POP_VLAN.action()} : new Action[0];
    }

    private void pseudowire() {
        SHARED.forEach(flow -> items.add(Item.body(flow)));
        line.profile().rules().forEach(rule -> add(RuleMatch.of(rule, id(Ovs.RULES, 1, Ovs.end(near))),
            NONE.applying(set(Field.METADATA, rule.marking().trafficClass().ordinal())).thenTable(Ovs.PSEUDOWIRE)));
        // The customer's headers can be changed only in a later table than that which uncovers them.
        add(Ovs.fromPseudowire(near, true), NONE.applying(set(Field.TUNNEL_ID, near.localId()),
            OvsAction.DECAP.action(), OvsAction.DECAP_TO_ETHERNET.action()).thenTable(Ovs.DELIVERY));
        add(Ovs.fromPseudowire(near, false), NONE.applying(Action.Output.CONTROLLER));

        Route route = circuit.route().orElseThrow();
        route.standby().ifPresent(standby -> items.add(new Item(new Group(Ovs.failover(near), Group.Type.FAST_FAILOVER,
            Stream.of(route.active(), standby).map(this::bucket).toList()), Item.Role.HEAD)));
        items.add(new Item(new Flow(Ovs.intoPseudowire(near), cookie, NONE.applying(untagging())
            .applying(OvsAction.ENCAP_MPLS.action(), set(Field.MPLS_LABEL, far.label(false).value()),
                OvsAction.RESET_MPLS_TTL.action(), OvsAction.ENCAP_ETHERNET.action())
            .writing(Injection.into(route, near)).thenTable(Ovs.CLASS)), Item.Role.HEAD));
    }

    private Group.Bucket bucket(int id) {
        Tunnel tunnel = line.tunnels().stream().filter(it -> it.id() == id).findAny().orElseThrow();
        return new Group.Bucket(tunnel.trail().from(near.site().node()).legs().getFirst().fromPort(),
            Set.of(group(Ovs.tunnel(id))));
    }
}
