package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.MPLS;
import static org.sptn.impl.compile.Sptn.group;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Label;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Network;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Tunnel;

/** The entries of links and of tunnels. */
final class SptnTunnels {
    /** The pipeline needs a VLAN on a link's frames. It exists only inside the switch. */
    static final VlanId LINK_VLAN = new VlanId(1);

    private SptnTunnels() {
    }

    static List<Item> head(Tunnel tunnel, boolean watched) {
        Label incoming = tunnel.backward().getFirst();
        Block counters = Sptn.counters(SptnIds.colorCounters(incoming, false));
        List<Action> actions = new ArrayList<>(List.of(BasicAction.PUSH_MPLS.action(MPLS),
            set(Field.MPLS_LABEL, tunnel.forward().getFirst().value()), set(Field.MPLS_TTL, Sptn.TTL),
            SptnAction.SET_MPLS_TC_FROM_TUNNEL_TABLE.action(SptnIds.CLASS_MAP),
            SptnAction.COLOR_BASED_COUNT.action(counters.key().index()),
            group(SptnGroup.MPLS_INTERFACE.id(tunnel.trail().legs().getFirst().fromPort()))));
        if (watched) {
            actions.add(SptnAction.OAM_LM_TX_COUNT.action(SptnIds.point(incoming)));
        }
        // MPLS Tunnel Label 1
        return List.of(Item.body(counters),
            Item.body(Group.indirect(SptnGroup.TUNNEL.id(tunnel.id()), actions.toArray(Action[]::new))));
    }

    static List<Item> arrival(Tunnel tunnel, int index, Optional<Interval> check, Network network) {
        List<Leg> legs = tunnel.trail().legs();
        Leg leg = legs.get(index);
        Label label = tunnel.forward().get(index);
        long point = SptnIds.point(label);
        long cookie = Cookies.of(PartId.tunnel(tunnel.id()));
        boolean last = index == legs.size() - 1;
        Flow.Id arrival = id(SptnTables.MPLS_1, 1, Field.IN_PORT.is(leg.toPort()), Field.ETH_TYPE.is(MPLS),
            Field.MPLS_LABEL.is(label.value()), Field.MPLS_BOS.is(0));
        Block counters = Sptn.counters(SptnIds.colorCounters(label, true));
        Action count = SptnAction.COLOR_BASED_COUNT.action(counters.key().index());

        List<Entry> entries = new ArrayList<>(linkPort(leg));
        entries.addAll(SptnQos.CLASS_MAP);
        entries.add(counters);
        if (last) {
            // Pop Tunnel Label and forward based on next label
            Instructions pop = NONE.applying(BasicAction.POP_MPLS.action(MPLS)).writing(count)
                .thenTable(SptnTables.MPLS_2);
            entries.add(new Flow(arrival, cookie,
                check.isPresent() ? pop.writing(SptnAction.OAM_LM_RX_COUNT.action(point)) : pop));
            check.ifPresent(any -> entries.add(Sptn.lossCounters(point)));
        } else {
            // Swap Tunnel Label and forward based on this label
            GroupId swap = SptnGroup.SWAP.id(label.value());
            entries.add(Group.indirect(swap, set(Field.MPLS_LABEL, tunnel.forward().get(index + 1).value()),
                SptnAction.SET_MPLS_TC_FROM_VPN_TABLE.action(SptnIds.CLASS_MAP),
                group(SptnGroup.MPLS_INTERFACE.id(legs.get(index + 1).fromPort()))));
            entries.add(new Flow(arrival, cookie, NONE.applying(BasicAction.DEC_MPLS_TTL.action())
                .applying(Sptn.TRUST_LABEL.apply().toArray(Action[]::new)).applying(set(Field.MPLS_TYPE, Sptn.VPWS))
                .writing(group(swap), count).thenTable(SptnTables.LABEL_TRUST)));
        }
        if (check.isPresent() || last && network.hasOam(leg.to().node())) {
            // Even without OAM, or a stray PDU would lose its label and be taken for one of the section.
            entries.add(SptnOam.fromTunnel(arrival, point, last, cookie));
        }
        check.ifPresent(any -> entries.addAll(List.of(SptnOam.toEngine(point, cookie),
            SptnOam.intoTunnel(point, tunnel.backward().get(index), leg.toPort(), cookie))));
        return Stream.concat(entries.stream().map(Item::body), check.stream().map(interval ->
            last ? endPoint(tunnel, interval, network) : intermediatePoints(tunnel, index))).toList();
    }

    private static Item endPoint(Tunnel tunnel, Interval interval, Network network) {
        Leg leg = tunnel.trail().legs().getLast();
        boolean first = leg.to().node().compareTo(tunnel.trail().nodes().getFirst()) < 0;
        return Item.oam(OfConfig.mplsMep("lsp", "T" + tunnel.id(), new OfConfig.Mep(
            SptnIds.point(tunnel.forward().getLast()), first, interval, false, Optional.empty()),
            network.hasOam(leg.from().node()) ? SptnIds.section(leg.toPort()) : 0), Layer.TUNNEL);
    }

    /** A transit node has one point on each of its two ports, which answers towards that side. */
    private static Item intermediatePoints(Tunnel tunnel, int index) {
        List<Leg> legs = tunnel.trail().legs();
        return Item.oam(OfConfig.mplsMips("T" + tunnel.id(), legs.get(index).to(), Map.of(
            SptnIds.point(tunnel.forward().get(index)), legs.get(index).toPort(),
            SptnIds.point(tunnel.backward().get(index + 1)), legs.get(index + 1).fromPort())), Layer.INTERMEDIATE);
    }

    static List<Item> section(Leg leg, Interval check) {
        int port = leg.toPort();
        long point = SptnIds.section(port);
        long near = SptnIds.mac(leg.to(), port);
        long far = SptnIds.mac(leg.from(), leg.fromPort());
        return Stream.concat(Stream.concat(linkPort(leg).stream(),
            Stream.of(SptnOam.fromSection(port, LINK_VLAN, point), SptnOam.toEngine(point, Cookies.SHARED),
                SptnOam.intoSection(point, port))).map(Item::body),
            Stream.of(Item.oam(OfConfig.mplsMep("section", "S" + Long.toHexString(Math.min(near, far)),
                new OfConfig.Mep(point, near < far, check, false, Optional.empty()), 0), Layer.SECTION))).toList();
    }

    /** Returns what the far end of a leg needs to receive and to send on that link. Tunnels share it. */
    private static List<Entry> linkPort(Leg leg) {
        int port = leg.toPort();
        long mac = SptnIds.mac(leg.to(), port);
        Oxm inPort = Field.IN_PORT.is(port);
        GroupId untagged = SptnGroup.l2Interface(LINK_VLAN, port);
        Action setVlan = new Action.SetField(LINK_VLAN.tag());
        return List.of(
            // VLAN Assignment - Untagged
            new Flow(id(SptnTables.VLAN, 3, inPort, Field.VLAN_VID.is(0)), Cookies.SHARED,
                NONE.applying(BasicAction.PUSH_VLAN.action(Sptn.C_TAG), setVlan).thenTable(SptnTables.TERMINATION_MAC)),
            // Termination MAC: MPLS
            new Flow(id(SptnTables.TERMINATION_MAC, 2, inPort, Field.ETH_DST.is(mac), Field.ETH_TYPE.is(MPLS)),
                Cookies.SHARED, NONE.thenTable(SptnTables.MPLS_1)),
            Group.indirect(untagged, BasicAction.POP_VLAN.action(), set(Field.ALLOW_VLAN_TRANSLATION, 0),
                new Action.Output(port)),
            Group.indirect(SptnGroup.MPLS_INTERFACE.id(port), set(Field.ETH_SRC, mac),
                set(Field.ETH_DST, SptnIds.mac(leg.from(), leg.fromPort())), setVlan, group(untagged)));
    }
}
