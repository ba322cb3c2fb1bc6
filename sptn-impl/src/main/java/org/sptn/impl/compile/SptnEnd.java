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
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Label;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/**
 * The entries of one end of a circuit. One of a customer's tags crosses with the frame, so that its PCP and DEI can be
 * trusted and are kept: it is translated where the frame comes in, and added or removed where it goes out.
 */
final class SptnEnd {
    private static final int BRIDGED = 0x6558;
    private static final int NETWORK_PORT_BASE = 0x2_0000;
    /** What is added to an end's id to number the group of its second pseudowire. */
    private static final int SECOND = 0x1_0000;

    private final Blueprint line;
    private final Circuit circuit;
    private final EndName name;
    private final Terminal near;
    private final Terminal far;
    private final long cookie;
    private final List<Item> items = new ArrayList<>();

    SptnEnd(Blueprint line, EndName name) {
        this.line = line;
        this.name = name;
        circuit = line.circuit();
        near = circuit.terminal(name);
        far = circuit.terminal(name.other());
        cookie = Cookies.of(PartId.circuit(circuit.id()));
    }

    List<Item> items() {
        delivery(near, far).forEach(this::add);
        egress();
        SptnQos.rules(near, line.profile(), line.fallbackClass(), cookie).forEach(this::add);
        circuit.policer().ifPresent(policer -> SptnQos.policing(near, policer, line.profile(), cookie)
            .forEach(this::add));
        GroupId onward = circuit.route().isEmpty() ? delivery(far, near).getLast().key() : pseudowires();
        forward(onward);
        items.addAll(new SptnEthernetOam(line, name, cookie).items(onward));
        ingress();
        return List.copyOf(items);
    }

    private void add(Entry entry) {
        items.add(Item.body(entry));
    }

    private void addHead(Entry entry) {
        items.add(new Item(entry, Item.Role.HEAD));
    }

    /** Adds a block of counters, and returns the action that counts in it. */
    private Action count(Block.Id block) {
        add(Sptn.counters(block));
        return (block.table() == SptnTable.CLASS_COUNTER ? SptnAction.CLASS_BASED_COUNT : SptnAction.COLOR_BASED_COUNT)
            .action(block.index());
    }

    /** MPLS L2 Single Tag, MPLS L2 All Traffic on Port, or OF-DPA's Double Tag and Stacked VLAN Assignment. */
    private void ingress() {
        Oxm port = Field.IN_PORT.is(near.end().port().number());
        Optional<VlanId> own = near.end().vlan();
        Instructions translate = far.end().crossing().filter(any -> own.isPresent())
            .map(vlan -> NONE.applying(new Action.SetField(vlan.tag()))).orElse(NONE);
        Action count = count(SptnIds.classCounters(near, true));
        Flow.Id key = Sptn.fromEnd(SptnTables.VLAN, near.end());
        if (near.end().inner().isPresent()) {
            Oxm outer = Field.OVID.is(own.orElseThrow().tag().value());
            items.add(new Item(new Flow(key, Cookies.SHARED, NONE.applying(new Action.SetField(outer),
                BasicAction.POP_VLAN.action()).thenTable(SptnTables.INNER_VLAN)), Item.Role.INGRESS));
            key = id(SptnTables.INNER_VLAN, 1, port, near.end().inner().get().tag(), outer);
        }
        items.add(new Item(new Flow(key, cookie,
            translate.applying(set(Field.MPLS_TYPE, Sptn.VPWS), new Action.SetField(Sptn.tunnelId(near)),
                set(Field.MPLS_L2_PORT, near.localId())).writing(count)
                .thenTable(line.ethernetOam().isAt(name) ? SptnTables.INGRESS_POINT : SptnTables.L2_PORT)),
            Item.Role.INGRESS));
    }

    /**
     * MPLS, with MPLS PCP or MPLS v4 and v6 DSCP above it. The first always stays, so a change of trust loses no frame.
     */
    private void forward(GroupId onward) {
        Instructions send = NONE.writing(group(onward));
        addHead(new Flow(Sptn.fromCustomer(SptnTables.L2_PORT, 2, near), cookie, send.thenTable(SptnTables.QOS_CLASS)));
        circuit.trust().map(trust -> send.applying(set(Field.QOS_INDEX, trust.index()))).ifPresent(trusting -> {
            if (line.profile().trust() == QosProfile.Trust.PCP) {
                addHead(new Flow(Sptn.fromCustomer(SptnTables.L2_PORT, 3, near), cookie,
                    trusting.thenTable(SptnTables.PCP_TRUST)));
            } else {
                SptnQos.IP_TYPES.forEach(type -> addHead(new Flow(Sptn.fromCustomer(SptnTables.L2_PORT, 4, near,
                    Field.ETH_TYPE.is(type)), cookie, trusting.thenTable(SptnTables.DSCP_TRUST))));
            }
        });
    }

    /** Adds the pseudowires, and returns the group to which the customer's frames go. */
    private GroupId pseudowires() {
        terminate(false);
        // The other end may send on a second pseudowire for as long as any route has one.
        if (circuit.routes().stream().anyMatch(route -> route.backup().isPresent())) {
            terminate(true);
        }
        GroupId first = originate(false);
        if (!line.hasBackup()) {
            return first;
        }
        int guard = near.spare().orElseThrow().guard();
        Group failover = Sptn.failover(guard, first, originate(true));
        addHead(failover);
        if (line.isWatched()) {
            items.add(Item.oam(OfConfig.protection(guard, "pw", line.protection().switchover(), line.command(),
                SptnIds.point(near.label(false)), SptnIds.point(near.label(true))), Layer.SELECTOR));
        }
        return failover.key();
    }

    /** L2 Switch (PW Terminate). */
    private void terminate(boolean second) {
        Label label = near.label(second);
        long point = SptnIds.point(label);
        Flow.Id data = id(SptnTables.MPLS_1, 1, Field.ETH_TYPE.is(MPLS), Field.MPLS_LABEL.is(label.value()),
            Field.MPLS_BOS.is(1));
        Instructions does = Sptn.TRUST_LABEL.applying(BasicAction.POP_MPLS.action(BRIDGED),
            SptnAction.POP_CW_OR_ACH.action(), BasicAction.POP_VLAN.action(), SptnAction.POP_L2_HEADER.action(),
            new Action.SetField(Sptn.tunnelId(near)), set(Field.MPLS_L2_PORT, NETWORK_PORT_BASE + near.localId()),
            set(Field.MPLS_TYPE, Sptn.VPWS)).thenTable(SptnTables.LABEL_TRUST)
            .writing(group(delivery(near, far).getLast().key()), count(SptnIds.colorCounters(label, true)));
        add(SptnOam.fromPseudowire(data, point, cookie));
        if (line.isWatched()) {
            add(Sptn.lossCounters(point));
            add(SptnOam.toEngine(point, cookie));
        }
        add(new Flow(data, cookie, line.isWatched() ? does.writing(SptnAction.OAM_LM_RX_COUNT.action(point)) : does));
    }

    /** MPLS L2 VPN Label. */
    private GroupId originate(boolean second) {
        Tunnel tunnel = line.tunnel(near, second);
        GroupId onward = line.pair().filter(any -> !second).map(pair -> SptnGroup.FAST_FAILOVER.id(
            line.tunnels().getFirst().trail().startsAt(near.site().node()) ? pair.nearGuard() : pair.farGuard()))
            .orElse(SptnGroup.TUNNEL.id(tunnel.id()));
        List<Action> actions = new ArrayList<>(List.of(SptnAction.PUSH_L2_HEADER.action(),
            BasicAction.PUSH_VLAN.action(Sptn.C_TAG), BasicAction.PUSH_MPLS.action(MPLS), SptnAction.PUSH_CW.action(),
            set(Field.MPLS_LABEL, far.label(second).value()), set(Field.MPLS_BOS, 1), set(Field.MPLS_TTL, Sptn.TTL),
            SptnAction.SET_MPLS_TC_FROM_VPN_TABLE.action(SptnIds.CLASS_MAP),
            count(SptnIds.colorCounters(near.label(second), false)), group(onward)));
        if (line.isWatched()) {
            long point = SptnIds.point(near.label(second));
            actions.add(SptnAction.OAM_LM_TX_COUNT.action(point));
            if (circuit.orders().locked()) {
                // The engine sets this row while the end point is locked.
                add(new Block(new Block.Id(SptnTable.DROP_STATUS, point), List.of(new Row(SptnTable.DROP_STATUS,
                    Map.of(Column.INDEX, point, Column.DROP_TYPE, 0L, Column.DROP, 0L)))));
                actions.add(SptnAction.CHECK_DROP_STATUS.action(point));
            }
            addHead(SptnOam.intoPseudowire(point, far.label(second), onward, cookie));
            items.add(endPoint(point, second, tunnel));
        }
        GroupId id = SptnGroup.L2_VPN.id(near.localId() + (second ? SECOND : 0));
        addHead(Group.indirect(id, actions.toArray(Action[]::new)));
        return id;
    }

    private Item endPoint(long point, boolean second, Tunnel server) {
        Interval interval = line.oam().pseudowire().orElse(line.hasBackup() ? Interval.MS_100 : Interval.S_1);
        Optional<TrafficClass> measured = line.oam().performance().filter(any -> name == EndName.A && !second)
            .map(performance -> performance.trafficClass().orElse(line.fallbackClass()));
        return Item.oam(OfConfig.mplsMep("pw", (second ? "B" : "P") + circuit.id(),
            new OfConfig.Mep(point, name == EndName.A, interval, circuit.orders().locked(), measured),
            SptnIds.point(server.backward().getFirst())), Layer.ofPseudowire(second));
    }

    /** Returns the groups that hand a frame to the customer at an end. Frames go to the last. */
    private static List<Group> delivery(Terminal to, Terminal from) {
        int port = to.end().port().number();
        Group out = Group.indirect(SptnGroup.l2Unfiltered(port), set(Field.ALLOW_VLAN_TRANSLATION, 1),
            new Action.Output(port));
        if (to.end().vlan().isEmpty() || from.end().vlan().isPresent() && to.end().inner().isEmpty()) {
            return List.of(out);
        }
        return List.of(out, Group.indirect(SptnGroup.L2_TAG.id(to.localId()), BasicAction.PUSH_VLAN.action(Sptn.C_TAG),
            new Action.SetField(to.end().vlan().get().tag()), group(out.key())));
    }

    /** VLAN Translate, which counts what the customer gets, and removes the other end's tag on a whole port. */
    private void egress() {
        Optional<VlanId> tag = near.end().vlan().or(far.end()::vlan);
        Instructions does = near.end().vlan().isEmpty() && tag.isPresent()
            ? NONE.applying(BasicAction.POP_VLAN.action()) : NONE;
        add(new Flow(id(SptnTables.EGRESS_VLAN, 2, Stream.concat(tag.stream().map(VlanId::tag),
            Stream.of(Field.ACTSET_OUTPUT.is(near.end().port().number()), Field.ALLOW_VLAN_TRANSLATION.is(1)))
            .toArray(Oxm[]::new)), cookie, does.writing(count(SptnIds.classCounters(near, false)))
            .thenTable(line.ethernetOam().service().isPresent() ? SptnTables.EGRESS_POINT : SptnTables.EGRESS_REMARK)));
    }
}
