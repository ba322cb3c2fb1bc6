package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.MPLS;
import static org.sptn.impl.compile.Sptn.OAM;
import static org.sptn.impl.compile.Sptn.group;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Label;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.intent.TrafficClass;

/** The flows that carry G.8113.1 PDUs between a link and the OAM engine (TS-029 section 5.2.2). */
final class SptnOam {
    private static final int GAL = 13;
    private static final Action PUSH_LABEL = BasicAction.PUSH_MPLS.action(MPLS);
    private static final Action TUNNEL_TC = SptnAction.SET_MPLS_TC_FROM_TUNNEL_TABLE.action(SptnIds.CLASS_MAP);
    private static final Action[] PUSH_CHANNEL = {SptnAction.PUSH_CW.action(), set(Field.MPLS_DATA_FIRST_NIBBLE, 1),
        set(Field.MPLS_ACH_CHANNEL, OAM)};
    private static final Action[] POP_CHANNEL = {BasicAction.POP_MPLS.action(OAM), SptnAction.POP_CW_OR_ACH.action()};

    private SptnOam() {
    }

    /** Returns the id of a flow for the PDUs among the frames that match. */
    private static Flow.Id control(int priority, Match data, Oxm... more) {
        return id(SptnTables.MPLS_1, priority, Stream.of(data.fields().stream(), Stream.of(more),
            Stream.of(Field.MPLS_DATA_FIRST_NIBBLE.is(1), Field.MPLS_ACH_CHANNEL.is(OAM))).flatMap(oxms -> oxms)
            .toArray(Oxm[]::new));
    }

    private static Flow.Id injected(long point) {
        return id(SptnTables.INJECTED_OAM, 1, Field.MP_ID.is(point));
    }

    private static Instructions pushBottom(int label, int ttl, Action trafficClass) {
        return NONE.applying(PUSH_LABEL, set(Field.MPLS_LABEL, label), set(Field.MPLS_BOS, 1), set(Field.MPLS_TTL, ttl),
            trafficClass).applying(PUSH_CHANNEL);
    }

    /** MEP PDU Process. */
    static Flow toEngine(long point, long cookie) {
        return new Flow(id(SptnTables.MPLS_POINT, 3, Field.ETH_TYPE.is(OAM), Field.MP_ID.is(point)), cookie,
            NONE.applying(SptnAction.OAM_SET_COUNTER_FIELDS.action(point), Sptn.TO_ENGINE).clearing());
    }

    /** Section OAM. */
    static Flow fromSection(int port, VlanId vlan, long point) {
        return new Flow(control(5, Match.of(Field.IN_PORT.is(port), vlan.tag(), Field.ETH_TYPE.is(MPLS),
            Field.MPLS_LABEL.is(GAL), Field.MPLS_BOS.is(1))), Cookies.SHARED,
            NONE.applying(set(Field.MP_ID, point)).applying(POP_CHANNEL).thenTable(SptnTables.MPLS_POINT));
    }

    /** Injected OAM: Section. */
    static Flow intoSection(long point, int port) {
        return new Flow(injected(point), Cookies.SHARED,
            pushBottom(GAL, 1, set(Field.MPLS_TC, TrafficClass.CS7.ordinal()))
            .writing(group(SptnGroup.MPLS_INTERFACE.id(port))));
    }

    /** LSP MEP Control or, for the PDUs whose TTL ends at a transit node, LSP OAM MIP Control. */
    static Flow fromTunnel(Flow.Id data, long point, boolean end, long cookie) {
        Oxm gal = Field.MPLS_NEXT_LABEL_IS_GAL.is(1);
        Action pop = BasicAction.POP_MPLS.action(MPLS);
        Action mark = set(Field.MP_ID, point);
        return new Flow(end ? control(2, data.match(), gal)
            : control(2, data.match(), gal, Field.MPLS_TTL.is(1)), cookie,
            NONE.applying(end ? pop : mark, end ? mark : pop).applying(POP_CHANNEL).thenTable(SptnTables.MPLS_POINT));
    }

    /** Injected OAM: LSP MEP or MIP. */
    static Flow intoTunnel(long point, Label label, int port, long cookie) {
        return new Flow(injected(point), cookie, pushBottom(GAL, 1, TUNNEL_TC)
            .applying(PUSH_LABEL, set(Field.MPLS_LABEL, label.value()), TUNNEL_TC, set(Field.MPLS_TTL, Sptn.TTL))
            .writing(group(SptnGroup.MPLS_INTERFACE.id(port))));
    }

    /** PW VCCV 1. An end has it even without OAM, or it would hand a stray PDU to the customer as a frame. */
    static Flow fromPseudowire(Flow.Id data, long point, long cookie) {
        return new Flow(control(2, data.match(), Field.MPLS_NEXT_LABEL_IS_GAL.is(0)), cookie,
            NONE.applying(set(Field.MP_ID, point)).applying(POP_CHANNEL).thenTable(SptnTables.MPLS_POINT));
    }

    /** Injected OAM: PW VCCV Type 1 or 3. */
    static Flow intoPseudowire(long point, Label label, GroupId onward, long cookie) {
        return new Flow(injected(point), cookie, pushBottom(label.value(), Sptn.TTL,
            SptnAction.SET_MPLS_TC_FROM_VPN_TABLE.action(SptnIds.CLASS_MAP)).writing(group(onward)));
    }
}
