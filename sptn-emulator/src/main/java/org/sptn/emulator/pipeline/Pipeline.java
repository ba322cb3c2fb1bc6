package org.sptn.emulator.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.LongPredicate;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Oxm;
import org.sptn.emulator.tables.FlowEntry;
import org.sptn.emulator.tables.GroupEntry;
import org.sptn.emulator.tables.SideTable;
import org.sptn.emulator.tables.Tables;

/** The passage of one frame through one switch. */
public final class Pipeline {
    private static final int END = 0;
    private static final int INJECTED = 9;
    private static final int VLAN = 10;
    private static final int MPLS_POINT = 26;
    private static final int MPLS_TYPE = 29;
    private static final int POLICY_ACL = 60;
    private static final int EGRESS_VLAN = 210;
    private static final int EGRESS_POINT = 226;
    private static final int EGRESS_TPID = 235;
    /** Where the built-in entries send a frame that matches nothing else. */
    private static final Map<Integer, Integer> MISS = Map.ofEntries(Map.entry(12, 13), Map.entry(13, POLICY_ACL),
        Map.entry(15, 17), Map.entry(16, 17), Map.entry(17, 18), Map.entry(18, MPLS_TYPE), Map.entry(19, MPLS_TYPE),
        Map.entry(23, 24), Map.entry(28, MPLS_TYPE), Map.entry(EGRESS_VLAN, 230), Map.entry(EGRESS_POINT, 230),
        Map.entry(230, EGRESS_TPID));
    /** The tables whose miss drops the frame. */
    private static final Set<Integer> DROP_ON_MISS = Set.of(INJECTED, 24, 25, MPLS_POINT);
    /** Those whose miss forwards nothing, and leaves the frame to the ACL. */
    private static final Set<Integer> ACL_ON_MISS = Set.of(VLAN, 11, 20);

    /** A frame that leaves a port. */
    public record Exit(int port, byte[] frame, int trafficClass, int color) {
    }

    /**
     * A frame for the OAM engine.
     *
     * @param received the point's count of received frames of that class, if an action has sampled it
     */
    public record Trap(long point, byte[] frame, int trafficClass, long received) {
    }

    /**
     * What a frame comes to. With no exit and no trap, it is dropped.
     *
     * @param copy the frame as the controller gets it
     */
    public record Outcome(Optional<Exit> exit, Optional<Trap> trap, Optional<byte[]> copy) {
    }

    private final Tables tables;
    private final LongPredicate live;
    private final Packet packet;
    private final long nanos;
    /** The colour counters of groups, which count the frame at the length with which it leaves. */
    private final List<long[]> leaving = new ArrayList<>(2);
    private final int arrivalLength;
    private final long arrivalTc;
    private Optional<Trap> trap = Optional.empty();
    private Optional<byte[]> copy = Optional.empty();
    private OptionalInt ttl = OptionalInt.empty();
    private boolean inGroup;
    private long sampled;
    private int outPort;

    /** Prepares a frame's passage. The predicate tells whether a liveness port is live. */
    public Pipeline(Tables tables, LongPredicate live, byte[] frame, long nanos) {
        this.tables = tables;
        this.live = live;
        this.nanos = nanos;
        packet = new Packet(frame);
        arrivalLength = frame.length;
        arrivalTc = packet.has(Oxm.MPLS_TC) ? packet.get(Oxm.MPLS_TC) : 0;
    }

    /** Takes the frame from a port. */
    public Outcome receive(int inPort) {
        packet.set(Oxm.IN_PORT, inPort);
        packet.arrive(tables.tpid(inPort));
        return run(VLAN);
    }

    /** Takes the frame from the OAM engine. A TTL replaces that of the outermost label of its injection entry. */
    public Outcome inject(long point, int trafficClass, OptionalInt labelTtl) {
        packet.set(Oxm.MP_ID, point);
        packet.set(Oxm.TRAFFIC_CLASS, trafficClass);
        ttl = labelTtl;
        return run(INJECTED);
    }

    private Outcome run(int first) {
        try {
            walk(first, false);
            if (outPort != 0) {
                packet.set(Oxm.ACTSET_OUTPUT, outPort);
                walk(EGRESS_VLAN, first == INJECTED);
            }
        } catch (Packet.Dropped e) {
            outPort = 0;
        }
        if (outPort == 0) {
            return new Outcome(Optional.empty(), trap, copy);
        }
        leaving.forEach(values -> count(values, packet.length()));
        return new Outcome(Optional.of(new Exit(outPort, packet.bytes(), (int) packet.get(Oxm.TRAFFIC_CLASS),
            (int) packet.get(Oxm.COLOR))), trap, copy);
    }

    /** Goes from table to table, and then runs the action set. What the engine sends is not trapped on its way out. */
    private void walk(int first, boolean own) {
        List<Act> set = new ArrayList<>();
        int table = first;
        while (table != END) {
            Optional<FlowEntry> flow = own && table == EGRESS_POINT ? Optional.empty() : tables.lookup(table, packet);
            if (flow.isPresent()) {
                table = follow(flow.get(), set);
            } else if (DROP_ON_MISS.contains(table) || table == MPLS_TYPE && packet.get(Oxm.MPLS_TYPE) != 1) {
                throw new Packet.Dropped();
            } else if (ACL_ON_MISS.contains(table)) {
                set.clear();
                table = POLICY_ACL;
            } else {
                table = table == MPLS_TYPE ? POLICY_ACL : MISS.getOrDefault(table, END);
            }
        }
        set.sort(Comparator.comparing(Act::verb));
        set.forEach(this::execute);
    }

    private int follow(FlowEntry flow, List<Act> set) {
        if (flow.meter() != 0) {
            packet.set(Oxm.COLOR,
                tables.meters().get(flow.meter()).mark(nanos, packet.length(), (int) packet.get(Oxm.COLOR)));
        }
        if (flow.table() == MPLS_POINT) {
            // A PDU has the class of its label. It is not dropped but delivered, so the layers below have counted it.
            packet.set(Oxm.TRAFFIC_CLASS, arrivalTc);
            set.stream().filter(act -> SideTable.of(act).isPresent()).forEach(this::execute);
        }
        // The entry for an S-tag is written as a pop and a push, and stands for a change of the type alone.
        long[] priority = flow.table() == EGRESS_TPID ? new long[] {packet.get(Oxm.VLAN_PCP), packet.get(Oxm.VLAN_DEI)}
            : null;
        flow.apply().forEach(this::execute);
        if (priority != null) {
            packet.set(Oxm.VLAN_PCP, priority[0]);
            packet.set(Oxm.VLAN_DEI, priority[1]);
        }
        if (flow.table() == INJECTED) {
            ttl.ifPresent(value -> packet.set(Oxm.MPLS_TTL, value));
        }
        if (flow.clear()) {
            set.clear();
            outPort = 0;
        }
        for (Act act : flow.write()) {
            // An action replaces one of its type. Counters of different blocks are different types.
            set.removeIf(old -> old.verb() == act.verb() && old.field() == act.field()
                && (SideTable.of(act).isEmpty() || old.argument() == act.argument()));
            set.add(act);
        }
        return flow.next();
    }

    private void execute(Act act) {
        switch (act.verb()) {
            case SET -> packet.set(requireNonNull(act.field()), act.argument());
            case COPY -> packet.set(requireNonNull(act.field()),
                packet.get(requireNonNull(act.source())) & -1L >>> 64 - act.argument());
            case PUSH_L2_HEADER -> packet.pushL2Header();
            case POP_L2_HEADER -> packet.popL2Header();
            case PUSH_VLAN -> packet.pushVlan((int) act.argument());
            case POP_VLAN -> packet.popVlan();
            case PUSH_MPLS -> packet.pushMpls();
            case POP_MPLS -> packet.popMpls((int) act.argument());
            case PUSH_CW -> packet.pushControlWord();
            case POP_CW -> packet.popControlWord();
            case COPY_TTL_IN, COPY_TTL_OUT -> packet.copyBetweenLabels(Oxm.MPLS_TTL,
                act.verb() == Act.Verb.COPY_TTL_IN);
            case COPY_TC_IN -> packet.copyBetweenLabels(Oxm.MPLS_TC, true);
            case DEC_MPLS_TTL -> {
                dropIf(packet.get(Oxm.MPLS_TTL) <= 1);
                packet.set(Oxm.MPLS_TTL, packet.get(Oxm.MPLS_TTL) - 1);
            }
            case CHECK_DROP_STATUS -> dropIf(tables.row(new SideTable.Cell(SideTable.DROP_STATUS, act.argument(), 0, 0))
                .filter(row -> row.values()[0] == 1).isPresent());
            case TC_FROM_VPN, TC_FROM_TUNNEL -> row(act).ifPresent(values -> packet.set(Oxm.MPLS_TC, values[0]));
            case PCP_FROM_VPN, PCP_FROM_TUNNEL -> row(act).ifPresent(values -> {
                packet.set(Oxm.VLAN_PCP, values[1]);
                packet.set(Oxm.VLAN_DEI, values[2]);
            });
            case CLASS_COUNT -> row(act).ifPresent(values -> count(values, packet.length()));
            case COLOR_COUNT -> row(act).ifPresent(inGroup ? leaving::add : values -> count(values, arrivalLength));
            case SET_COUNTER_FIELDS -> sampled = tables.row(new SideTable.Cell(SideTable.LOSS_COUNTER, act.argument(),
                (int) packet.get(Oxm.TRAFFIC_CLASS), 0)).map(row -> row.values()[1]).orElse(0L);
            case LM_TX_COUNT, LM_RX_COUNT ->
                row(act).ifPresent(values -> values[act.verb() == Act.Verb.LM_TX_COUNT ? 0 : 1]++);
            case GROUP -> enter(tables.groups().get(act.argument()));
            case OUTPUT -> output(act.argument());
        }
    }

    private static void count(long[] values, int bytes) {
        values[0]++;
        values[1] += bytes;
    }

    private void output(long port) {
        if (port == Act.LOCAL) {
            trap = Optional.of(new Trap(packet.get(Oxm.MP_ID), packet.bytes(), (int) packet.get(Oxm.TRAFFIC_CLASS),
                sampled));
        } else if (port == Act.CONTROLLER) {
            copy = Optional.of(packet.bytes());
        } else {
            outPort = (int) port;
        }
    }

    private void enter(GroupEntry group) {
        // An L2 Interface group passes its own VLAN only.
        dropIf(group.id() >>> 28 == 0 && packet.get(Oxm.VLAN_VID) != (0x1000 | group.id() >>> 16));
        inGroup = true;
        for (GroupEntry.Bucket bucket : group.buckets()) {
            if (group.buckets().size() == 1 || live.test(bucket.watchPort())) {
                bucket.acts().forEach(this::execute);
                return;
            }
        }
    }

    private Optional<long[]> row(Act act) {
        SideTable table = SideTable.of(act).orElseThrow();
        boolean given = act.selector() != 0xFF;
        int trafficClass = (int) packet.get(Oxm.TRAFFIC_CLASS);
        int color = (int) packet.get(Oxm.COLOR);
        return tables.row(switch (table) {
            case CLASS_COUNTER -> new SideTable.Cell(table, act.argument(), given ? act.selector() : trafficClass, 0);
            case COLOR_COUNTER -> new SideTable.Cell(table, act.argument(), 0, given ? act.selector() : color);
            case VPN_REMARK, TUNNEL_REMARK -> new SideTable.Cell(table, act.argument(), trafficClass, color);
            case LOSS_COUNTER, DROP_STATUS -> new SideTable.Cell(table, act.argument(), trafficClass, 0);
        }).map(SideTable.Row::values);
    }

    private static void dropIf(boolean condition) {
        if (condition) {
            throw new Packet.Dropped();
        }
    }
}
