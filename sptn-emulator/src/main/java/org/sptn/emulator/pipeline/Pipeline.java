package org.sptn.emulator.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Oxm;
import org.sptn.emulator.tables.FlowEntry;
import org.sptn.emulator.tables.GroupEntry;
import org.sptn.emulator.tables.SideTable;
import org.sptn.emulator.tables.Tables;

/** The passage of one frame through one switch. */
public final class Pipeline {
    private static final int END = 0;
    private static final int VLAN = 10;
    private static final int MPLS_TYPE = 29;
    private static final int POLICY_ACL = 60;
    private static final int EGRESS_VLAN = 210;
    /** Where the built-in entries send a frame that matches nothing else. */
    private static final Map<Integer, Integer> MISS = Map.of(13, POLICY_ACL, 15, 17, 16, 17, 17, 18, 18, MPLS_TYPE,
        19, MPLS_TYPE, 23, 24, 28, MPLS_TYPE, EGRESS_VLAN, 230, 230, 235);
    /** The tables whose miss drops the frame. */
    private static final Set<Integer> DROP_ON_MISS = Set.of(VLAN, 20, 24, 25);

    /** A frame that leaves a port. */
    public record Exit(int port, byte[] frame) {
    }

    private final Tables tables;
    private final Packet packet;
    private final long nanos;
    private int outPort;

    private Pipeline(Tables tables, Packet packet, long nanos) {
        this.tables = tables;
        this.packet = packet;
        this.nanos = nanos;
    }

    /** Returns the frame as it leaves, unless the switch drops it. */
    public static Optional<Exit> run(Tables tables, int inPort, byte[] frame, long nanos) {
        Packet packet = new Packet(frame);
        packet.set(Oxm.IN_PORT, inPort);
        try {
            return new Pipeline(tables, packet, nanos).run();
        } catch (Packet.Dropped e) {
            return Optional.empty();
        }
    }

    private Optional<Exit> run() {
        walk(VLAN);
        if (outPort == 0) {
            return Optional.empty();
        }
        packet.set(Oxm.ACTSET_OUTPUT, outPort);
        walk(EGRESS_VLAN);
        return Optional.of(new Exit(outPort, packet.bytes()));
    }

    /** Goes from table to table, and then runs the action set. */
    private void walk(int first) {
        List<Act> set = new ArrayList<>();
        int table = first;
        while (table != END) {
            Optional<FlowEntry> flow = tables.lookup(table, packet::find);
            if (flow.isPresent()) {
                table = follow(flow.get(), set);
            } else if (DROP_ON_MISS.contains(table) || table == MPLS_TYPE && packet.get(Oxm.MPLS_TYPE) != 1) {
                throw new Packet.Dropped();
            } else {
                table = MISS.getOrDefault(table, END);
            }
        }
        set.stream().sorted(Comparator.comparing(Act::verb)).forEach(this::execute);
    }

    private int follow(FlowEntry flow, List<Act> set) {
        if (flow.meter() != 0) {
            packet.set(Oxm.COLOR,
                tables.meters().get(flow.meter()).mark(nanos, packet.length(), (int) packet.get(Oxm.COLOR)));
        }
        flow.apply().forEach(this::execute);
        if (flow.clear()) {
            set.clear();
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
            case CLASS_COUNT, COLOR_COUNT -> row(act).ifPresent(values -> {
                values[0]++;
                values[1] += packet.length();
            });
            case LM_TX_COUNT, LM_RX_COUNT ->
                row(act).ifPresent(values -> values[act.verb() == Act.Verb.LM_TX_COUNT ? 0 : 1]++);
            case GROUP -> enter(tables.groups().get(act.argument()));
            case OUTPUT -> outPort = (int) act.argument();
        }
    }

    private void enter(GroupEntry group) {
        // An L2 Interface group passes its own VLAN only.
        dropIf(group.id() >>> 28 == 0 && packet.get(Oxm.VLAN_VID) != (0x1000 | group.id() >>> 16));
        // Without an OAM engine every liveness port is live, so a failover group takes its working bucket.
        group.buckets().getFirst().acts().forEach(this::execute);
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
