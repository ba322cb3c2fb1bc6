package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnTable;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Marking;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/** Open vSwitch, with the head end, transit and tail end of draft-medved-pwe3-of-config. */
final class OvsProfile implements Profile {
    static final Profile INSTANCE = new OvsProfile();

    /**
     * The datapath of Open vSwitch 3.1 swaps a label by writing all of its 32 bits, as they were in the first frame
     * that it saw. These flows do nothing but make it tell the classes apart.
     */
    private static final List<Flow> KEEP_CLASS = TrafficClass.ALL.stream().map(it -> new Flow(id(Ovs.SWAPPED, 1,
        Field.ETH_TYPE.is(Sptn.MPLS), Field.MPLS_TC.is(it.ordinal())), Cookies.SHARED, NONE)).toList();

    private OvsProfile() {
    }

    @Override
    public List<Item> tunnelHead(Tunnel tunnel, boolean watched) {
        return List.of(Item.body(Group.indirect(Ovs.tunnel(tunnel.id()), onto(tunnel, 0))));
    }

    private static Action[] onto(Tunnel tunnel, int index) {
        Leg leg = tunnel.trail().legs().get(index);
        return new Action[] {set(Field.MPLS_LABEL, tunnel.forward().get(index).value()),
            set(Field.ETH_SRC, Injection.source(leg)), set(Field.ETH_DST, Injection.destination(leg)),
            new Action.Output(leg.fromPort())};
    }

    @Override
    public List<Item> tunnelArrival(Tunnel tunnel, int leg, Optional<Interval> check, Network network) {
        long cookie = Cookies.of(PartId.tunnel(tunnel.id()));
        if (leg < tunnel.forward().size() - 1) {
            return Stream.concat(KEEP_CLASS.stream(), Stream.of(new Flow(Ovs.arrival(tunnel, leg), cookie,
                NONE.applying(BasicAction.DEC_MPLS_TTL.action()).applying(onto(tunnel, leg + 1))
                    .thenTable(Ovs.SWAPPED)))).map(Item::body).toList();
        }
        int label = tunnel.forward().getLast().value();
        Oxm own = Field.TUNNEL_ID.is(label);
        List<Flow> flows = new ArrayList<>(List.of(
            new Flow(Ovs.arrival(tunnel, leg), cookie, NONE.applying(BasicAction.POP_MPLS.action(Sptn.MPLS),
                new Action.SetField(own)).thenTable(Ovs.TAIL)),
            // The label goes back on, so that the controller sees by which tunnel a probe has come.
            new Flow(id(Ovs.TAIL, 3, own, Field.ETH_TYPE.is(Sptn.MPLS), Field.MPLS_LABEL.is(Injection.OAM_ALERT)),
                cookie, NONE.applying(BasicAction.PUSH_MPLS.action(Sptn.MPLS), set(Field.MPLS_LABEL, label),
                    Action.Output.CONTROLLER))));
        if (tunnel.suppressedAt().contains(tunnel.trail().nodes().getLast())) {
            flows.add(new Flow(id(Ovs.TAIL, 2, own), cookie, NONE));
        }
        return flows.stream().map(Item::body).toList();
    }

    @Override
    public List<Item> circuitEnd(Blueprint line, EndName end) {
        return new OvsEnd(line, end).items();
    }

    @Override
    public List<Item> trust(int index, QosProfile profile) {
        Oxm own = Ovs.qosIndex(index);
        Map<Flow.Id, Marking> rows = new LinkedHashMap<>();
        for (int pcp = 0; profile.trust() == QosProfile.Trust.PCP && pcp < 8; pcp++) {
            rows.put(id(Ovs.TRUST, 1, own, Sptn.ANY_TAG, Field.VLAN_PCP.is(pcp)), profile.ofPcp(pcp, false));
        }
        for (int dscp = 0; profile.trust() == QosProfile.Trust.DSCP && dscp < 64; dscp++) {
            for (int type : SptnQos.IP_TYPES) {
                rows.put(id(Ovs.TRUST, 1, own, Field.ETH_TYPE.is(type), Field.IP_DSCP.is(dscp)), profile.ofDscp(dscp));
            }
        }
        return rows.entrySet().stream().map(row -> Item.body(new Flow(row.getKey(), Cookies.SHARED,
            NONE.applying(set(Field.METADATA, row.getValue().trafficClass().ordinal())).thenTable(Ovs.RULES))))
            .toList();
    }

    @Override
    public List<Item> discovery() {
        return List.of(Item.body(Injection.lldpTrap(Ovs.PORT, 1)));
    }

    @Override
    public List<SptnTable> tables() {
        return List.of();
    }

    @Override
    public Counting counting() {
        return Counting.IN_ENTRIES;
    }

    @Override
    public Key customerCounter(Terminal terminal, boolean received) {
        return received ? Sptn.fromEnd(Ovs.PORT, terminal.end()) : Ovs.delivery(terminal);
    }

    /** The entries after a meter count the frames that it drops too, so what a head end sends is not known. */
    @Override
    public Optional<Key> pseudowireCounter(Terminal terminal, boolean second, boolean received) {
        return received ? Optional.of(Ovs.fromPseudowire(terminal, true)) : Optional.empty();
    }

    @Override
    public Optional<Key> tunnelCounter(Tunnel tunnel, int links) {
        return links == 0 ? Optional.empty() : Optional.of(Ovs.arrival(tunnel, links - 1));
    }

    @Override
    public boolean isReserved(Key key) {
        return Ovs.isReserved(key);
    }

    @Override
    public Passage follow(List<Entry> entries, Set<Long> deadPorts, int inPort, Probe probe) {
        return new Walk(entries, deadPorts, probe).from(inPort, Ovs.PORT);
    }
}
