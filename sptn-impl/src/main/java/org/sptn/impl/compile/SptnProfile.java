package org.sptn.impl.compile;

import static java.util.stream.Collectors.toSet;
import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Item.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Site;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/** ONF TS-029. Each entry below is named after, and has the priority of, its row in the table type pattern. */
final class SptnProfile implements Profile {
    static final Profile INSTANCE = new SptnProfile();

    static final int MPLS = 0x8847;
    private static final int C_TAG = 0x8100;
    private static final int BRIDGED = 0x6558;
    private static final int VPWS = 1;
    private static final int YELLOW = 1;
    private static final int RED = 2;
    private static final int TTL = 255;
    private static final int TUNNEL_ID_BASE = 0x1_0000;
    private static final int NETWORK_PORT_BASE = 0x2_0000;
    /** The pipeline needs a VLAN on a link's frames. It exists only inside the switch. */
    private static final VlanId LINK_VLAN = new VlanId(1);

    private SptnProfile() {
    }

    @Override
    public List<Item> tunnelHead(Tunnel tunnel) {
        Leg first = tunnel.trail().legs().getFirst();
        // MPLS Tunnel Label 1
        return List.of(body(Group.indirect(SptnGroup.TUNNEL.id(tunnel.id()), BasicAction.PUSH_MPLS.action(MPLS),
            set(Field.MPLS_LABEL, tunnel.forward().getFirst().value()), set(Field.MPLS_TTL, TTL),
            new Action.ToGroup(SptnGroup.MPLS_INTERFACE.id(first.fromPort())))));
    }

    @Override
    public List<Item> tunnelArrival(Tunnel tunnel, int index) {
        List<Leg> legs = tunnel.trail().legs();
        Leg leg = legs.get(index);
        int label = tunnel.forward().get(index).value();
        long cookie = Cookies.of(PartId.tunnel(tunnel.id()));
        Flow.Id arrival = id(SptnTables.MPLS_1, 1, Field.IN_PORT.is(leg.toPort()), Field.ETH_TYPE.is(MPLS),
            Field.MPLS_LABEL.is(label), Field.MPLS_BOS.is(0));
        List<Entry> entries = new ArrayList<>(linkPort(leg));
        if (index == legs.size() - 1) {
            // Pop Tunnel Label and forward based on next label
            entries.add(new Flow(arrival, cookie,
                NONE.applying(BasicAction.POP_MPLS.action(MPLS)).thenTable(SptnTables.MPLS_2)));
        } else {
            // Swap Tunnel Label and forward based on this label
            GroupId swap = SptnGroup.SWAP.id(label);
            entries.add(Group.indirect(swap, set(Field.MPLS_LABEL, tunnel.forward().get(index + 1).value()),
                new Action.ToGroup(SptnGroup.MPLS_INTERFACE.id(legs.get(index + 1).fromPort()))));
            entries.add(new Flow(arrival, cookie,
                NONE.applying(BasicAction.DEC_MPLS_TTL.action(), set(Field.MPLS_TYPE, VPWS))
                    .writing(new Action.ToGroup(swap)).thenTable(SptnTables.LABEL_TRUST)));
        }
        return entries.stream().map(Item::body).toList();
    }

    /** Returns what the far end of a leg needs to receive and to send on that link. Tunnels share it. */
    private static List<Entry> linkPort(Leg leg) {
        int port = leg.toPort();
        Oxm inPort = Field.IN_PORT.is(port);
        GroupId untagged = SptnGroup.l2Interface(LINK_VLAN, port);
        Action setVlan = new Action.SetField(LINK_VLAN.tag());
        return List.of(
            // VLAN Assignment - Untagged
            new Flow(id(SptnTables.VLAN, 3, inPort, Field.VLAN_VID.is(0)), Cookies.SHARED,
                NONE.applying(BasicAction.PUSH_VLAN.action(C_TAG), setVlan).thenTable(SptnTables.TERMINATION_MAC)),
            // Termination MAC: MPLS
            new Flow(id(SptnTables.TERMINATION_MAC, 2, inPort, Field.ETH_DST.is(mac(leg.to(), port)),
                Field.ETH_TYPE.is(MPLS)), Cookies.SHARED, NONE.thenTable(SptnTables.MPLS_1)),
            Group.indirect(untagged, BasicAction.POP_VLAN.action(), set(Field.ALLOW_VLAN_TRANSLATION, 0),
                new Action.Output(port)),
            Group.indirect(SptnGroup.MPLS_INTERFACE.id(port), set(Field.ETH_SRC, mac(leg.to(), port)),
                set(Field.ETH_DST, mac(leg.from(), leg.fromPort())), setVlan, new Action.ToGroup(untagged)));
    }

    /**
     * Returns a locally administered address for a port. It differs from port to port, so that a link which is
     * cabled otherwise than configured drops frames instead of giving their labels another meaning.
     */
    private static long mac(Site site, int port) {
        long id = site.datapath().value();
        return 0x02L << 40 | ((id ^ id >>> 24 ^ id >>> 48) & 0xFF_FFFF) << 16 | port;
    }

    @Override
    public List<Item> circuitEnd(Circuit circuit, Terminal near, Terminal far) {
        long cookie = Cookies.of(PartId.circuit(circuit.id()));
        List<Item> items = new ArrayList<>();
        delivery(near, far).forEach(group -> items.add(body(group)));
        circuit.policer().ifPresent(policer -> policing(near, policer, cookie).forEach(one -> items.add(body(one))));

        GroupId onward = delivery(far, near).getLast().key();
        if (circuit.route().isPresent()) {
            items.add(body(termination(near, delivery(near, far).getLast().key(), cookie)));
            onward = SptnGroup.L2_VPN.id(near.localId());
            // MPLS L2 VPN Label
            items.add(new Item(Group.indirect(onward, SptnAction.PUSH_L2_HEADER.action(),
                BasicAction.PUSH_VLAN.action(C_TAG), BasicAction.PUSH_MPLS.action(MPLS), SptnAction.PUSH_CW.action(),
                set(Field.MPLS_LABEL, far.label().orElseThrow().value()), set(Field.MPLS_BOS, 1),
                set(Field.MPLS_TTL, TTL), new Action.ToGroup(SptnGroup.TUNNEL.id(circuit.route().get().active()))),
                Item.Role.HEAD));
        }
        // MPLS L2 Port: MPLS
        items.add(new Item(new Flow(serviceFlow(SptnTables.L2_PORT, near), cookie,
            NONE.writing(new Action.ToGroup(onward)).thenTable(SptnTables.QOS_CLASS)), Item.Role.HEAD));
        items.add(new Item(ingress(near, far, cookie), Item.Role.INGRESS));
        return items;
    }

    /**
     * MPLS L2 Single Tag, or MPLS L2 All Traffic on Port. Between two VLANs the tag is translated here and crosses
     * with the frame, which keeps its PCP and DEI. Towards a whole port it is removed.
     */
    private static Flow ingress(Terminal near, Terminal far, long cookie) {
        List<Oxm> match = new ArrayList<>(List.of(Field.IN_PORT.is(near.end().port().number())));
        Instructions instructions = NONE;
        if (near.end().vlan().isPresent()) {
            match.add(near.end().vlan().get().tag());
            instructions = NONE.applying(far.end().vlan().<Action>map(vlan -> new Action.SetField(vlan.tag()))
                .orElse(BasicAction.POP_VLAN.action()));
        }
        return new Flow(id(SptnTables.VLAN, 6, match.toArray(Oxm[]::new)), cookie, instructions
            .applying(set(Field.MPLS_TYPE, VPWS), set(Field.TUNNEL_ID, TUNNEL_ID_BASE + near.localId()),
                set(Field.MPLS_L2_PORT, near.localId())).thenTable(SptnTables.L2_PORT));
    }

    /** L2 Switch (PW Terminate). */
    private static Flow termination(Terminal near, GroupId delivery, long cookie) {
        return new Flow(id(SptnTables.MPLS_1, 1, Field.ETH_TYPE.is(MPLS),
            Field.MPLS_LABEL.is(near.label().orElseThrow().value()), Field.MPLS_BOS.is(1)), cookie,
            NONE.applying(BasicAction.POP_MPLS.action(BRIDGED), SptnAction.POP_CW_OR_ACH.action(),
                BasicAction.POP_VLAN.action(), SptnAction.POP_L2_HEADER.action(),
                set(Field.TUNNEL_ID, TUNNEL_ID_BASE + near.localId()),
                set(Field.MPLS_L2_PORT, NETWORK_PORT_BASE + near.localId()), set(Field.MPLS_TYPE, VPWS))
                .writing(new Action.ToGroup(delivery)).thenTable(SptnTables.LABEL_TRUST));
    }

    /** Returns the groups that hand a frame to the customer at an end. Frames go to the last. */
    private static List<Group> delivery(Terminal to, Terminal from) {
        int port = to.end().port().number();
        Group out = Group.indirect(SptnGroup.l2Unfiltered(port), set(Field.ALLOW_VLAN_TRANSLATION, 1),
            new Action.Output(port));
        if (to.end().vlan().isEmpty() || from.end().vlan().isPresent()) {
            return List.of(out);
        }
        return List.of(out, Group.indirect(SptnGroup.L2_TAG.id(to.localId()), BasicAction.PUSH_VLAN.action(C_TAG),
            new Action.SetField(to.end().vlan().get().tag()), new Action.ToGroup(out.key())));
    }

    private static List<Entry> policing(Terminal near, Policer policer, long cookie) {
        MeterId meter = new MeterId(SptnGroup.RESERVED | near.localId());
        Oxm index = Field.COLOR_ACTIONS_INDEX.is(meter.value());
        return List.of(
            new Meter(meter, Meter.KBPS | Meter.BURST, List.of(
                new Meter.ColorSet(policer.cirKbps(), policer.cbsKbits(), Meter.Mode.TRTCM, false, YELLOW),
                new Meter.ColorSet(policer.pirKbps(), policer.pbsKbits(), Meter.Mode.TRTCM, false, RED))),
            // MPLS_L2_Port Meter
            new Flow(serviceFlow(SptnTables.POLICER, near), cookie,
                NONE.metered(meter).applying(new Action.SetField(index)).thenTable(SptnTables.POLICER_ACTIONS)),
            // Red Actions
            new Flow(id(SptnTables.POLICER_ACTIONS, 2, Field.COLOR.is(RED), index), cookie,
                NONE.clearing().thenTable(SptnTables.MPLS_TYPE)));
    }

    private static Flow.Id serviceFlow(int table, Terminal near) {
        return id(table, 2, Field.TUNNEL_ID.is(TUNNEL_ID_BASE + near.localId()), Field.MPLS_L2_PORT.is(near.localId()));
    }

    private static Flow.Id id(int table, int priority, Oxm... match) {
        return new Flow.Id(table, priority, Match.of(match));
    }

    private static Action set(Field field, long value) {
        return new Action.SetField(field.is(value));
    }

    @Override
    public boolean isReserved(Key key) {
        return key instanceof GroupId group && SptnGroup.isReserved(group)
            || key instanceof MeterId meter && meter.value() >>> 20 == SptnGroup.RESERVED >>> 20;
    }

    /** A switch copies MPLS 1 into MPLS 2 by itself, and may report both. */
    @Override
    public List<Entry> withoutCopies(List<Entry> reported) {
        Set<Key> keys = reported.stream().map(Entry::key).collect(toSet());
        return reported.stream().filter(entry -> !(entry.key() instanceof Flow.Id id && id.table() == SptnTables.MPLS_2
            && keys.contains(new Flow.Id(SptnTables.MPLS_1, id.priority(), id.match())))).toList();
    }

    @Override
    public Passage follow(List<Entry> entries, int inPort, Probe probe) {
        return new SptnWalk(entries, probe).from(inPort);
    }
}
