package org.sptn.emulator.tables;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Fault;
import org.sptn.emulator.openflow.Fields;
import org.sptn.emulator.openflow.Oxm;
import org.sptn.emulator.openflow.Personality;

/** Everything that one switch holds. It takes nothing that refers to what is absent, and drops nothing in use. */
public final class Tables {
    public static final int PORTS = 48;
    private static final int ADD = 0;
    private static final int MODIFY = 1;
    private static final int DELETE = 2;
    private static final int ALL_TABLES = 0xFF;

    /** A group, a meter, or the rows of a side table that share an index. */
    private record Target(Object kind, long id) {
    }

    private final Personality agent;
    private final int experimenter;
    private final Quirks quirks;
    private final Map<Integer, FlowTable> flows = new TreeMap<>();
    private final Map<Long, GroupEntry> groups = new LinkedHashMap<>();
    private final Map<Long, MeterEntry> meters = new LinkedHashMap<>();
    private final Map<SideTable.Cell, SideTable.Row> rows = new LinkedHashMap<>();
    private final Map<Target, Integer> blockSizes = new HashMap<>();
    private final Map<Target, Integer> references = new HashMap<>();
    /** For each port, how many VLAN table entries match a tag (positive) or the whole port (negative). */
    private final Map<Long, Integer> portUse = new HashMap<>();
    private final Map<Long, Set<FlowEntry>> flowsOfPoint = new HashMap<>();
    private final Set<Long> serviceTagPorts = new HashSet<>();
    private final Queues queues = new Queues();
    private final LongSupplier nanos;

    public Tables(Personality agent, Quirks quirks, LongSupplier nanos) {
        this.agent = agent;
        experimenter = agent.experimenter();
        this.quirks = quirks;
        this.nanos = nanos;
        TablePattern.tables(agent).forEach(table -> flows.put(table, new FlowTable()));
    }

    public static boolean isPort(long port) {
        return port >= 1 && port <= PORTS;
    }

    public void modifyFlow(ByteBuffer in) {
        ByteBuffer head = Bytes.slice(in, 40);
        long cookie = head.getLong();
        long cookieMask = head.getLong();
        int table = Bytes.u8(head);
        int command = Bytes.u8(head);
        boolean permanent = head.getInt() == 0;
        FlowEntry flow = FlowEntry.read(table, Bytes.u16(head), cookie, in, agent, nanos.getAsLong());
        Fault.BAD_TABLE.unless(flows.containsKey(table) || table == ALL_TABLES && command == 3);
        Predicate<FlowEntry> selected = old -> ((old.cookie() ^ cookie) & cookieMask) == 0;
        switch (command) {
            case 0 -> {
                Fault.BAD_TIMEOUT.unless(permanent);
                putFlow(flow);
            }
            case 2 -> same(flow).filter(selected).ifPresent(old -> putFlow(new FlowEntry(table, flow.priority(),
                old.cookie(), flow.match(), flow.meter(), flow.apply(), flow.clear(), flow.write(), flow.next(),
                flow.wire(), old.addedAt())));
            case 3 -> flows(table).filter(selected).filter(old -> old.match().containsAll(flow.match())).toList()
                .forEach(this::removeFlow);
            case 4 -> same(flow).filter(selected).ifPresent(this::removeFlow);
            default -> throw Fault.BAD_FLOW_COMMAND.refusal();
        }
    }

    private Optional<FlowEntry> same(FlowEntry flow) {
        return flows.get(flow.table()).find(flow.match(), flow.priority());
    }

    private void putFlow(FlowEntry flow) {
        TablePattern.check(flow, agent);
        OfdpaPattern.filterFor(flow).filter(any -> !agent.isSptn()).ifPresent(filter ->
            Fault.BAD_SET_ARGUMENT.unless(flows(flow.table()).anyMatch(other -> other.match().equals(filter))));
        flow.match().forEach(condition -> Fault.BAD_VALUE.unless(isPort(condition.value())
            || condition.field() != Oxm.IN_PORT && condition.field() != Oxm.ACTSET_OUTPUT));
        Fault.UNKNOWN_METER.unless(flow.meter() == 0 || meters.containsKey(flow.meter()));
        flow.acts().forEach(this::checkTarget);
        Fault.OVERLAP.unless(flow.table() != 10
            || portUse.getOrDefault(flow.match().getFirst().value(), 0) * portUse(flow) >= 0);
        quirks.check(flow);
        same(flow).ifPresent(old -> count(old, -1));
        flows.get(flow.table()).put(flow);
        count(flow, 1);
    }

    private void removeFlow(FlowEntry flow) {
        quirks.checkRemoval(flow);
        flows.get(flow.table()).remove(flow);
        count(flow, -1);
    }

    private static int portUse(FlowEntry flow) {
        return flow.match().size() == 1 ? -1 : 1;
    }

    private void count(FlowEntry flow, int change) {
        count(flow.acts(), change);
        if (flow.meter() != 0) {
            references.merge(new Target(MeterEntry.class, flow.meter()), change, Integer::sum);
        }
        pointsOf(flow).forEach(point -> flowsOfPoint.compute(point, (same, old) -> {
            Set<FlowEntry> all = old == null ? Collections.newSetFromMap(new IdentityHashMap<>(2)) : old;
            include(all, flow, change > 0);
            return all.isEmpty() ? null : all;
        }));
        if (flow.table() == 235) {
            include(serviceTagPorts, flow.matched(Oxm.ACTSET_OUTPUT).orElseThrow(), change > 0);
        }
        if (flow.table() == 10) {
            portUse.merge(flow.match().getFirst().value(), change * portUse(flow), Integer::sum);
        }
    }

    private void count(Stream<Act> acts, int change) {
        acts.forEach(act -> (act.verb() == Act.Verb.GROUP ? Optional.of(GroupEntry.class) : SideTable.of(act))
            .ifPresent(kind -> references.merge(new Target(kind, act.argument()), change, Integer::sum)));
    }

    private static <T> void include(Set<T> set, T member, boolean present) {
        if (present) {
            set.add(member);
        } else {
            set.remove(member);
        }
    }

    private static LongStream pointsOf(FlowEntry flow) {
        return LongStream.concat(flow.matched(Oxm.MP_ID).stream(), flow.acts().filter(act ->
            act.verb() == Act.Verb.LM_RX_COUNT || act.field() == Oxm.MP_ID).mapToLong(Act::argument));
    }

    /** Returns the flows that inject for a maintenance point, that trap for it, or that count what it receives. */
    public Stream<FlowEntry> flowsOf(long point) {
        return flowsOfPoint.getOrDefault(point, Set.of()).stream();
    }

    /** Returns the type of tag that a port sends, which is also the one that it knows. */
    public int tpid(int port) {
        return serviceTagPorts.contains((long) port) ? 0x88A8 : 0x8100;
    }

    public Queues queues() {
        return queues;
    }

    private int references(Object kind, long id) {
        return references.getOrDefault(new Target(kind, id), 0);
    }

    private void checkTarget(Act act) {
        Fault.BAD_OUT_GROUP.unless(act.verb() != Act.Verb.GROUP || groups.containsKey(act.argument()));
        Fault.BAD_OUT_PORT.unless(act.verb() != Act.Verb.OUTPUT || isPort(act.argument())
            || act.argument() == Act.LOCAL || act.argument() == Act.CONTROLLER);
        SideTable.of(act).ifPresent(table ->
            Fault.BAD_ARGUMENT.unless(blockSizes.getOrDefault(new Target(table, act.argument()), 0) > 0));
    }

    public void modifyGroup(ByteBuffer in) {
        int command = Bytes.u16(in);
        int type = Bytes.u16(in) >> 8;
        long id = Bytes.u32(in);
        Fault.BAD_GROUP_COMMAND.unless(command <= DELETE);
        GroupEntry old = groups.get(id);
        if (command == DELETE) {
            Fault.GROUP_IN_USE.unless(references(GroupEntry.class, id) == 0);
            if (old != null) {
                quirks.checkRemoval(old);
                groups.remove(id);
            }
        } else {
            (command == ADD ? Fault.GROUP_EXISTS : Fault.UNKNOWN_GROUP).unless(old == null == (command == ADD));
            GroupEntry group = GroupEntry.read(id, type, in, agent);
            TablePattern.check(group);
            group.acts().forEach(this::checkTarget);
            quirks.check(group);
            groups.put(id, group);
            count(group.acts(), 1);
        }
        if (old != null) {
            count(old.acts(), -1);
        }
    }

    public void modifyMeter(ByteBuffer in) {
        int command = Bytes.u16(in);
        int flags = Bytes.u16(in);
        long id = Bytes.u32(in);
        Fault.BAD_METER_COMMAND.unless(command <= DELETE);
        if (command == DELETE) {
            Fault.METER_IN_USE.unless(references(MeterEntry.class, id) == 0);
            meters.remove(id);
            return;
        }
        (command == ADD ? Fault.METER_EXISTS : Fault.UNKNOWN_METER)
            .unless(meters.containsKey(id) == (command == MODIFY));
        MeterEntry meter = new MeterEntry(id, flags, in, experimenter, quirks.meterStepKbps());
        quirks.check(meter);
        meters.put(id, meter);
    }

    /** Handles an experimenter message. */
    public void modifyExtension(ByteBuffer in) {
        Fault.BAD_EXPERIMENTER.unless(in.getInt() == experimenter);
        long type = Bytes.u32(in);
        long command = Bytes.u32(in);
        Fault.NOT_PERMITTED.unless(command <= DELETE);
        if (type == Queues.RATES || type == Queues.CONGESTION && agent.isSptn()) {
            queues.modify(type, command == DELETE, in, experimenter);
            return;
        }
        SideTable table = sideTable(type);
        SideTable.Row row = table.readMod(in);
        Target block = new Target(table, row.cell().index());
        Fault.NOT_PERMITTED.unless(rows.containsKey(row.cell()) == (command != ADD));
        if (command == DELETE) {
            Fault.NOT_PERMITTED.unless(references(table, block.id) == 0);
            rows.remove(row.cell());
            blockSizes.merge(block, -1, Integer::sum);
        } else {
            quirks.check(row);
            blockSizes.merge(block, rows.put(row.cell(), row) == null ? 1 : 0, Integer::sum);
        }
    }

    /** Returns the records that answer an experimenter multipart request. */
    public List<byte[]> readExtension(ByteBuffer in) {
        Fault.BAD_EXPERIMENTER.unless(in.getInt() == experimenter);
        SideTable table = sideTable(Bytes.u32(in) - 1);
        // OF-DPA reports both of its tables without the colour.
        SideTable layout = agent.isSptn() ? table : SideTable.TUNNEL_REMARK;
        Predicate<SideTable.Cell> asked = table.readRequest(in);
        return rows.values().stream().filter(row -> asked.test(row.cell()))
            .map(row -> layout.describe(row, references(table, row.cell().index()))).toList();
    }

    private SideTable sideTable(long modType) {
        return SideTable.ofModType(modType).filter(table -> agent.isSptn() || table.isRemark())
            .orElseThrow(Fault.BAD_EXP_TYPE::refusal);
    }

    /** Returns the flow that a frame matches. Table 25 mirrors those of table 24 that do not lead to it. */
    public Optional<FlowEntry> lookup(int table, Fields frame) {
        return Optional.ofNullable(flows.get(table == 25 ? 24 : table))
            .flatMap(found -> found.lookup(frame, flow -> table != 25 || isMirrored(flow)));
    }

    public static boolean isMirrored(FlowEntry flow) {
        return flow.table() == 24 && flow.next() != 25;
    }

    public Set<Integer> tableIds() {
        return Collections.unmodifiableSet(flows.keySet());
    }

    /** Returns the flows of one table, or with 255 of all. */
    public Stream<FlowEntry> flows(int table) {
        return flows.entrySet().stream().filter(entry -> table == ALL_TABLES || entry.getKey() == table)
            .flatMap(entry -> entry.getValue().flows());
    }

    public Map<Long, GroupEntry> groups() {
        return Collections.unmodifiableMap(groups);
    }

    public Map<Long, MeterEntry> meters() {
        return Collections.unmodifiableMap(meters);
    }

    public Optional<SideTable.Row> row(SideTable.Cell cell) {
        return Optional.ofNullable(rows.get(cell));
    }

    /** Returns one line for each entry, sorted, without counters. */
    public List<String> dump() {
        return Stream.of(flows(ALL_TABLES), groups.values().stream(), meters.values().stream(), rows.values().stream(),
            queues.dump()).flatMap(entries -> entries.map(Object::toString)).sorted().toList();
    }
}
