package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.Marking;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.TrafficClass;

/** The entries for the settings of a port: its scheduler, its queues, and what it writes into frames. */
final class SptnPorts {
    private static final int S_TAG = 0x88A8;

    private SptnPorts() {
    }

    static List<Item> items(PortSettings settings) {
        int port = settings.number();
        List<Item> items = new ArrayList<>();
        items.add(item(new Resource(new Resource.Id(Resource.Kind.PORT, Integer.toString(port)),
            settings.scheduling().stream().map(mode -> Tree.leaf("scheduling-mode", mode.name())).toList()),
            settings.scheduling().isPresent()));
        for (TrafficClass trafficClass : TrafficClass.ALL) {
            items.addAll(queue(port, trafficClass.ordinal(), Optional.ofNullable(settings.queues().get(trafficClass))));
            Optional.ofNullable(settings.remarks().get(trafficClass)).ifPresent(remark -> Color.ALL.forEach(color ->
                remarks(port, new Marking(trafficClass, color), remark).forEach(flow -> items.add(Item.body(flow)))));
        }
        if (settings.serviceTag()) {
            int bits = Field.VLAN_VID.bits();
            // S-Tag
            items.add(Item.body(new Flow(id(SptnTables.EGRESS_TPID, 2, Field.ACTSET_OUTPUT.is(port), Sptn.ANY_TAG),
                Cookies.SHARED, NONE.applying(new Action.CopyField(Field.VLAN_VID, 0, Field.PACKET_REG1, 0, bits),
                    BasicAction.POP_VLAN.action(), BasicAction.PUSH_VLAN.action(S_TAG),
                    new Action.CopyField(Field.PACKET_REG1, 0, Field.VLAN_VID, 0, bits)))));
        }
        return items;
    }

    private static Item item(Entry entry, boolean wanted) {
        return new Item(entry, wanted ? Item.Role.BODY : Item.Role.ABSENT);
    }

    private static List<Item> queue(int port, int id, Optional<PortSettings.Queue> queue) {
        Function<Function<PortSettings.Queue, Optional<Integer>>, OptionalInt> leaf = getter ->
            queue.flatMap(getter).stream().mapToInt(Integer::intValue).findAny();
        QueueSetting.Rates rates = new QueueSetting.Rates(port, id, leaf.apply(PortSettings.Queue::minRate),
            leaf.apply(PortSettings.Queue::maxRate));
        OptionalInt weight = leaf.apply(PortSettings.Queue::weight);
        OptionalInt priority = leaf.apply(PortSettings.Queue::priority);
        Optional<List<QueueSetting.Curve>> wred = queue.map(PortSettings.Queue::curves).filter(all -> !all.isEmpty());
        List<QueueSetting.Curve> curves = wred.orElse(Collections.nCopies(Color.ALL.size(), QueueSetting.Curve.NONE));
        return List.of(item(rates, rates.min().isPresent() || rates.max().isPresent()),
            item(new QueueSetting.Congestion(port, id, wred.isPresent(), weight.orElse(0),
                priority.orElse(id), curves.get(0), curves.get(1), curves.get(2)),
                wred.isPresent() || weight.isPresent() || priority.isPresent()));
    }

    /** Remark PCP, and Remark PCP DSCP for IPv4 and IPv6. */
    private static List<Flow> remarks(int port, Marking marking, PortSettings.Remark remark) {
        Oxm out = Field.ACTSET_OUTPUT.is(port);
        Oxm trafficClass = Field.TRAFFIC_CLASS.is(marking.trafficClass().ordinal());
        Oxm color = Field.COLOR.is(marking.color().ordinal());
        Instructions tag = remark.pcp().map(pcp -> NONE.applying(set(Field.VLAN_PCP, pcp),
            set(Field.VLAN_DEI, marking.color() == Color.GREEN ? 0 : 1)))
            .orElse(NONE).thenTable(SptnTables.EGRESS_TPID);
        return Stream.concat(remark.pcp().stream()
            .map(any -> new Flow(id(SptnTables.EGRESS_REMARK, 1, out, trafficClass, color), Cookies.SHARED, tag)),
            remark.dscp().stream().flatMap(dscp -> SptnQos.IP_TYPES.stream().map(type ->
                new Flow(id(SptnTables.EGRESS_REMARK, 2, Field.ETH_TYPE.is(type), out, trafficClass, color),
                    Cookies.SHARED, tag.applying(set(Field.IP_DSCP, dscp)))))).toList();
    }
}
