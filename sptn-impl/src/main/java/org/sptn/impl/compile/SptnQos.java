package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.Marking;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Terminal;

/** The entries that classify, police and mark (TS-029 section 4.2). */
final class SptnQos {
    static final List<Integer> IP_TYPES = List.of(0x0800, 0x86DD);
    /** What every node of a tunnel needs to write a frame's class into its labels, and to read it from them. */
    static final List<Entry> CLASS_MAP = Stream.<Entry>concat(
        Stream.of(remarks(SptnTable.VPN_REMARK), remarks(SptnTable.TUNNEL_REMARK)),
        // MPLS-TP Trust
        TrafficClass.ALL.stream().map(it -> new Flow(id(SptnTables.LABEL_TRUST, 1,
            Field.QOS_INDEX.is(SptnIds.CLASS_MAP), Field.PACKET_REG0.is(it.ordinal())),
            Cookies.SHARED, mark(new Marking(it, Color.GREEN)).thenTable(SptnTables.MPLS_TYPE)))).toList();

    private SptnQos() {
    }

    private static Block remarks(SptnTable table) {
        return new Block(new Block.Id(table, SptnIds.CLASS_MAP), TrafficClass.ALL.stream()
            .map(it -> (long) it.ordinal()).flatMap(value -> Color.ALL.stream().map(color -> new Row(table,
                Map.of(Column.INDEX, (long) SptnIds.CLASS_MAP, Column.TRAFFIC_CLASS, value, Column.COLOR,
                    (long) color.ordinal(), Column.MPLS_TC, value, Column.VLAN_PCP, value, Column.VLAN_DEI, 0L))))
            .toList());
    }

    private static Instructions mark(Marking marking) {
        return NONE.applying(set(Field.TRAFFIC_CLASS, marking.trafficClass().ordinal()),
            set(Field.COLOR, marking.color().ordinal()));
    }

    /** MPLS-TP Trust Classification, or IPv4 and IPv6 Trust Classification. */
    static List<Flow> trust(int index, QosProfile profile) {
        Oxm own = Field.QOS_INDEX.is(index);
        Map<Flow.Id, Marking> rows = new LinkedHashMap<>();
        for (int value = 0; profile.trust() == QosProfile.Trust.PCP && value < 16; value++) {
            rows.put(id(SptnTables.PCP_TRUST, 1, own, Sptn.ANY_TAG, Field.VLAN_PCP.is(value >> 1),
                Field.VLAN_DEI.is(value & 1)), profile.ofPcp(value >> 1, (value & 1) == 1));
        }
        for (int value = 0; profile.trust() == QosProfile.Trust.DSCP && value < 128; value++) {
            rows.put(id(SptnTables.DSCP_TRUST, 1, own, Field.ETH_TYPE.is(IP_TYPES.get(value & 1)),
                Field.IP_DSCP.is(value >> 1)), profile.ofDscp(value >> 1));
        }
        return rows.entrySet().stream().map(row -> new Flow(row.getKey(), Cookies.SHARED,
            mark(row.getValue()).thenTable(SptnTables.QOS_CLASS))).toList();
    }

    /** Returns the entries of the MPLS L2 Port QoS Class table. A frame is best effort unless one says otherwise. */
    static List<Flow> rules(Terminal near, QosProfile profile, TrafficClass fallback, long cookie) {
        BiFunction<Flow.Id, Marking, Flow> flow = (key, marking) -> new Flow(key, cookie,
            mark(marking).thenTable(SptnTables.POLICER));
        return Stream.concat(profile.rules().stream().map(rule -> flow.apply(RuleMatch.of(rule,
            Sptn.fromCustomer(SptnTables.QOS_CLASS, 1, near)), rule.marking())),
            Stream.of(fallback).filter(it -> it != TrafficClass.BE).map(it ->
                flow.apply(Sptn.fromCustomer(SptnTables.QOS_CLASS, 1, near), new Marking(it, Color.GREEN)))).toList();
    }

    static List<Entry> policing(Terminal near, Policer policer, QosProfile profile, long cookie) {
        MeterId meter = meter(near);
        Oxm index = Field.COLOR_ACTIONS_INDEX.is(meter.value());
        // MPLS_L2_Port Meter
        List<Entry> entries = new ArrayList<>(List.of(new Meter(meter, Meter.KBPS | Meter.BURST, policer.bands()),
            new Flow(Sptn.fromCustomer(SptnTables.POLICER, 2, near), cookie,
                NONE.metered(meter).applying(new Action.SetField(index)).thenTable(SptnTables.POLICER_ACTIONS))));
        // Green Actions, Yellow Actions, Red Actions
        for (Color color : Color.ALL) {
            QosProfile.Treatment treatment = profile.treatment(color);
            if (profile.drops(color) || treatment.remarks()) {
                Instructions does = profile.drops(color) ? NONE.clearing()
                    : NONE.writing(Stream.of(treatment.trafficClass().map(it -> set(Field.TRAFFIC_CLASS, it.ordinal())),
                        treatment.pcp().map(it -> set(Field.VLAN_PCP, it)),
                        treatment.dscp().map(it -> set(Field.IP_DSCP, it)))
                        .flatMap(Optional::stream).toArray(Action[]::new));
                entries.add(new Flow(colorActions(near, color), cookie,
                    does.thenTable(SptnTables.MPLS_TYPE)));
            }
        }
        return entries;
    }

    private static MeterId meter(Terminal near) {
        return new MeterId(SptnGroup.RESERVED | near.localId());
    }

    static Flow.Id colorActions(Terminal near, Color color) {
        return id(SptnTables.POLICER_ACTIONS, 2, Field.COLOR.is(color.ordinal()),
            Field.COLOR_ACTIONS_INDEX.is(meter(near).value()));
    }
}
