package org.sptn.impl.compile;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Terminal;

/** The words in which the entries of the SPTN table type pattern are written. */
final class Sptn {
    static final int MPLS = 0x8847;
    static final int OAM = 0x8902;
    static final int C_TAG = 0x8100;
    static final int VPWS = 1;
    static final int TTL = 255;
    static final Oxm ANY_TAG = new Oxm(Field.VLAN_VID, VlanId.PRESENT, VlanId.PRESENT);
    static final Action TO_ENGINE = new Action.Output(0xFFFF_FFFEL);
    /** What makes table 28 take the class from the outermost label. */
    static final Instructions TRUST_LABEL = Instructions.NONE.applying(
        new Action.CopyField(Field.MPLS_TC, 0, Field.PACKET_REG0, 0, Field.MPLS_TC.bits()),
        set(Field.QOS_INDEX, SptnIds.CLASS_MAP));

    private static final int TUNNEL_ID_BASE = 0x1_0000;

    private Sptn() {
    }

    static Flow.Id id(int table, int priority, Oxm... match) {
        return new Flow.Id(table, priority, Match.of(match));
    }

    static Action set(Field field, long value) {
        return new Action.SetField(field.is(value));
    }

    static Action group(GroupId id) {
        return new Action.ToGroup(id);
    }

    static Oxm tunnelId(Terminal terminal) {
        return Field.TUNNEL_ID.is(TUNNEL_ID_BASE + terminal.localId());
    }

    /** Returns the id of the flow that takes the frames of an end's port and outer VLAN. */
    static Flow.Id fromEnd(int table, End end) {
        return id(table, 6, Stream.concat(Stream.of(Field.IN_PORT.is(end.port().number())),
            end.vlan().stream().map(VlanId::tag)).toArray(Oxm[]::new));
    }

    /** Returns the id of a flow for what an end's customer sends. */
    static Flow.Id fromCustomer(int table, int priority, Terminal terminal, Oxm... more) {
        return new Flow.Id(table, priority, new Match(Stream.concat(Stream.of(more),
            Stream.of(tunnelId(terminal), Field.MPLS_L2_PORT.is(terminal.localId()))).toList(), List.of()));
    }

    /** Returns a block with a row for each class, or for green and for yellow. */
    static Block counters(Block.Id id) {
        Column column = id.table().keys().getLast();
        return new Block(id, LongStream.range(0, column == Column.COLOR ? 2 : TrafficClass.ALL.size())
            .mapToObj(value -> new Row(id.table(), Map.of(Column.INDEX, id.index(), column, value))).toList());
    }

    static Block lossCounters(long point) {
        return counters(new Block.Id(SptnTable.LOSS_COUNTER, point));
    }

    /** MPLS Fast Failover. */
    static Group failover(int guard, GroupId working, GroupId protection) {
        return new Group(SptnGroup.FAST_FAILOVER.id(guard), Group.Type.FAST_FAILOVER, List.of(
            new Group.Bucket(SptnIds.livenessPort(guard, true), Set.of(group(working))),
            new Group.Bucket(SptnIds.livenessPort(guard, false), Set.of(group(protection)))));
    }
}
