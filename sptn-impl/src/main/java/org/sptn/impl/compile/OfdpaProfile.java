package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.SptnTable;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.PartId;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/** OF-DPA 2.01. TS-029 grew out of it, so it is written as what must change in the entries of an SPTN switch. */
final class OfdpaProfile extends SptnProfile {
    static final Profile INSTANCE = new OfdpaProfile();

    private static final List<SptnTable> TABLES = List.of(SptnTable.VPN_REMARK, SptnTable.TUNNEL_REMARK);
    /** CCM, LBR, LBM, AIS, LCK, TST, APS, DMR, DMM and CSF. */
    private static final List<Integer> OPCODES = List.of(1, 2, 3, 33, 35, 37, 39, 46, 47, 52);

    private OfdpaProfile() {
    }

    @Override
    public List<Item> tunnelHead(Tunnel tunnel, boolean watched) {
        return adapt(super.tunnelHead(tunnel, watched));
    }

    @Override
    public List<Item> tunnelArrival(Tunnel tunnel, int leg, Optional<Interval> check, Network network) {
        return adapt(super.tunnelArrival(tunnel, leg, check, network));
    }

    @Override
    public List<Item> section(Leg leg, Interval check) {
        return adapt(super.section(leg, check));
    }

    @Override
    public List<Item> trust(int index, QosProfile profile) {
        return adapt(super.trust(index, profile));
    }

    /** There is no table 17, so the policer's actions give a frame its fixed class. */
    @Override
    public List<Item> circuitEnd(Blueprint line, EndName end) {
        Terminal near = line.circuit().terminal(end);
        Map<Key, Item> items = new LinkedHashMap<>();
        adapt(super.circuitEnd(line, end)).forEach(item -> items.put(item.entry().key(), item));
        for (Color color : line.circuit().policer().isPresent() ? Color.ALL : List.<Color>of()) {
            Flow.Id key = SptnQos.colorActions(near, color);
            Instructions does = Optional.ofNullable(items.get(key)).map(item -> ((Flow) item.entry()).instructions())
                .orElse(NONE.thenTable(SptnTables.MPLS_TYPE)).applying(set(Field.COLOR_ACTIONS_INDEX, 0));
            boolean fixed = !does.clear() && line.fallbackClass() != TrafficClass.BE
                && line.profile().treatment(color).trafficClass().isEmpty();
            items.put(key, Item.body(new Flow(key, Cookies.of(PartId.circuit(line.circuit().id())),
                fixed ? does.writing(set(Field.TRAFFIC_CLASS, line.fallbackClass().ordinal())) : does)));
        }
        return List.copyOf(items.values());
    }

    /** A port's queues are not this controller's here, so it does not remove their settings. */
    @Override
    public List<Item> port(PortSettings settings) {
        return super.port(settings).stream().filter(item -> !item.isConfig()).toList();
    }

    @Override
    public List<SptnTable> tables() {
        return TABLES;
    }

    @Override
    public Counting counting() {
        return Counting.NOWHERE;
    }

    private static List<Item> adapt(List<Item> items) {
        return items.stream().flatMap(item -> switch (item.entry()) {
            case Block block -> Stream.of(item).filter(any -> TABLES.contains(block.key().table()));
            case Group group -> Stream.of(item.with(new Group(group.key(), group.type(), group.buckets().stream()
                .map(bucket -> new Group.Bucket(bucket.watchPort(), new LinkedHashSet<>(known(bucket.actions()))))
                .toList())));
            case Flow flow -> adapt(item, flow);
            default -> Stream.of(item);
        }).toList();
    }

    private static Stream<Item> adapt(Item item, Flow flow) {
        Flow.Id key = flow.key();
        Instructions old = flow.instructions();
        int next = old.next().orElse(0);
        Instructions does = new Instructions(old.meter(), known(old.apply()), old.clear(),
            new LinkedHashSet<>(known(old.write())), old.next(), List.of());
        BiFunction<Flow.Id, Instructions, Item> as = (id, instructions) ->
            item.with(new Flow(id, flow.cookie(), instructions));
        if (key.table() == SptnTables.VLAN && next == SptnTables.TERMINATION_MAC) {
            // VLAN Filtering, without which the VLAN cannot be assigned.
            Flow.Id filter = id(SptnTables.VLAN, 2, key.match().fields().getFirst(), SptnTunnels.LINK_VLAN.tag());
            return Stream.of(as.apply(filter, NONE.thenTable(next)),
                new Item(flow, item.role(), item.layer(), Optional.of(filter)));
        }
        return switch (key.table()) {
            case SptnTables.INJECTED_OAM -> Stream.of(as.apply(narrowed(key, Field.ETH_TYPE.is(Sptn.OAM)), does));
            // Every entry must go to a trust table. Under this index there are no rows, so the class stays.
            case SptnTables.L2_PORT -> Stream.of(as.apply(key, next != SptnTables.QOS_CLASS ? does
                : does.applying(set(Field.QOS_INDEX, SptnIds.CLASS_MAP)).thenTable(SptnTables.PCP_TRUST)));
            case SptnTables.DSCP_TRUST, SptnTables.PCP_TRUST ->
                Stream.of(as.apply(key, does.thenTable(SptnTables.POLICER)));
            case SptnTables.QOS_CLASS -> Stream.empty();
            case SptnTables.MPLS_1 ->
                Stream.of(as.apply(key, next == SptnTables.MPLS_POINT ? does : decrementing(does)));
            case SptnTables.MPLS_POINT ->
                OPCODES.stream().map(opcode -> as.apply(narrowed(key, Field.OAM_Y1731_OPCODE.is(opcode)), does));
            case SptnTables.EGRESS_VLAN -> Stream.of(as.apply(key, does))
                .filter(any -> !does.apply().isEmpty() || next == SptnTables.EGRESS_POINT);
            default -> Stream.of(as.apply(key, does));
        };
    }

    private static Flow.Id narrowed(Flow.Id key, Oxm more) {
        return id(key.table(), key.priority(),
            Stream.concat(key.match().fields().stream(), Stream.of(more)).toArray(Oxm[]::new));
    }

    /** Table 75 of OF-DPA demands it for every frame that is forwarded. */
    private static Instructions decrementing(Instructions does) {
        return new Instructions(does.meter(), Stream.concat(Stream.of(BasicAction.DEC_MPLS_TTL.action()),
            does.apply().stream()).distinct().toList(), does.clear(), does.write(), does.next(), List.of());
    }

    private static List<Action> known(Collection<Action> actions) {
        return actions.stream().filter(action -> !(action instanceof Action.Sptn sptn)
            || sptn.kind() != SptnAction.OAM_SET_COUNTER_FIELDS
                && sptn.kind().table().filter(table -> !TABLES.contains(table)).isEmpty()).toList();
    }
}
