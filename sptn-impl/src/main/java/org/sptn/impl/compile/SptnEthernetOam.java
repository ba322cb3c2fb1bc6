package org.sptn.impl.compile;

import static org.sptn.api.entry.Instructions.NONE;
import static org.sptn.impl.compile.Sptn.group;
import static org.sptn.impl.compile.Sptn.id;
import static org.sptn.impl.compile.Sptn.set;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.placement.Circuit;
import org.sptn.impl.placement.Terminal;

/** The Y.1731 maintenance points of one end of a circuit, and their flows (TS-029 section 5.2.1). */
final class SptnEthernetOam {
    private static final Oxm PDU = Field.ETH_TYPE.is(Sptn.OAM);
    private static final Oxm LOOPBACK = Field.OAM_Y1731_OPCODE.is(3);
    private static final Oxm LINK_TRACE = Field.OAM_Y1731_OPCODE.is(5);
    private static final Oxm TRACE_ADDRESSES = new Oxm(Field.ETH_DST, 0x0180_C200_0038L, 0xFFFF_FFFF_FFF8L);
    private static final int TOP_LEVEL = 7;
    /** The logical port of injected PDUs. No end has it, so they are not classified or policed as the customer's. */
    private static final int ENGINE_PORT = 0;

    private final Oam oam;
    private final Circuit circuit;
    private final EndName name;
    private final Terminal near;
    private final long cookie;
    private final int port;
    private final long mac;
    private final List<Item> items = new ArrayList<>();

    SptnEthernetOam(Blueprint line, EndName name, long cookie) {
        this.name = name;
        this.cookie = cookie;
        oam = line.ethernetOam();
        circuit = line.circuit();
        near = circuit.terminal(name);
        port = near.end().port().number();
        mac = SptnIds.mac(near.site(), port);
    }

    List<Item> items(GroupId onward) {
        if (!oam.isAt(name) || near.end().vlan().isEmpty()) {
            return List.of();
        }
        Optional<Oam.Access> access = Optional.ofNullable(oam.access().get(name));
        int level = oam.service().map(Oam.UpMeps::level).orElseGet(() -> access.orElseThrow().level());
        Instructions passIn = oam.service().map(any -> NONE.writing(SptnAction.OAM_LM_TX_COUNT
            .action(point(SptnIds.Ethernet.UP_MEP)))).orElse(NONE).thenTable(SptnTables.L2_PORT);
        // MEP Data; PDU Drop; PDU Passthru
        in(1, passIn);
        in(2, NONE.clearing(), PDU);
        IntStream.rangeClosed(level + 1, TOP_LEVEL).forEach(above -> in(3, passIn, PDU, level(above)));
        access.ifPresent(this::downMep);
        oam.service().ifPresent(service -> upMep(service, onward));
        return items;
    }

    private void downMep(Oam.Access access) {
        long point = point(SptnIds.Ethernet.DOWN_MEP);
        // PDU Process
        in(5, trapIn(point), PDU, level(access.level()));
        injectDown(point);
        if (oam.service().isPresent()) {
            out(3, NONE, PDU, level(access.level()));
        }
        items.add(Item.oam(OfConfig.ethernetMep(access.megName(), access.level(),
            new OfConfig.Mep(point, access.mepId(), access.customerMepId(), access.interval(), false, Optional.empty()),
            near, false, Optional.empty()), Layer.ACCESS));
    }

    private void upMep(Oam.UpMeps service, GroupId onward) {
        long point = point(SptnIds.Ethernet.UP_MEP);
        Instructions passOut = NONE.applying(SptnAction.OAM_LM_RX_COUNT.action(point));
        items.add(Item.body(Sptn.lossCounters(point)));
        // Data Passthough; PDU Drop; PDU Passthrough; PDU Process
        out(1, passOut.thenTable(SptnTables.EGRESS_REMARK));
        out(2, NONE.clearing(), PDU);
        IntStream.rangeClosed(service.level() + 1, TOP_LEVEL).forEach(above -> out(3, passOut, PDU, level(above)));
        out(4, NONE.applying(set(Field.MP_ID, point), SptnAction.OAM_SET_COUNTER_FIELDS.action(point), Sptn.TO_ENGINE)
            .clearing(), PDU, level(service.level()));
        injectUp(point);
        items.add(new Item(new Flow(id(SptnTables.L2_PORT, 2, Sptn.tunnelId(near), Field.MPLS_L2_PORT.is(ENGINE_PORT)),
            cookie, NONE.writing(group(onward)).thenTable(SptnTables.QOS_CLASS)), Item.Role.HEAD));
        items.add(Item.oam(OfConfig.ethernetMep("E" + circuit.id(), service.level(), new OfConfig.Mep(point,
            name == EndName.A, service.interval(), circuit.orders().locked(), Optional.empty()), near, true,
            service.mipLevel()), Layer.SERVICE));
        service.mipLevel().ifPresent(this::mip);
    }

    /** Down MHF LBM and LTM Process; Up MHF PDU Process. */
    private void mip(int level) {
        long down = point(SptnIds.Ethernet.DOWN_HALF);
        long up = point(SptnIds.Ethernet.UP_HALF);
        Instructions trapOut = NONE.applying(set(Field.MP_ID, up), Sptn.TO_ENGINE).clearing();
        in(5, trapIn(down), PDU, level(level), LOOPBACK, Field.ETH_DST.is(mac));
        in(4, trapIn(down), PDU, level(level), LINK_TRACE);
        out(5, trapOut, PDU, level(level), LOOPBACK, Field.ETH_DST.is(mac));
        out(5, trapOut, PDU, level(level), LINK_TRACE, TRACE_ADDRESSES);
        injectDown(down);
        injectUp(up);
        items.add(Item.oam(OfConfig.ethernetMips("M" + circuit.id(), level, near, List.of(up, down)),
            Layer.INTERMEDIATE));
    }

    private long point(SptnIds.Ethernet which) {
        return SptnIds.point(near, which);
    }

    private static Oxm level(int level) {
        return Field.OAM_Y1731_MDL.is(level);
    }

    private static Instructions trapIn(long point) {
        return NONE.applying(set(Field.MP_ID, point)).clearing().writing(Sptn.TO_ENGINE);
    }

    /** Table 10 has given a frame from the customer the VLAN of the other end, if that has one. */
    private VlanId crossingVlan() {
        return circuit.terminal(name.other()).end().crossing().or(near.end()::vlan).orElseThrow();
    }

    private void in(int priority, Instructions does, Oxm... match) {
        add(SptnTables.INGRESS_POINT, priority, does, match, Field.IN_PORT.is(port), crossingVlan().tag());
    }

    private void out(int priority, Instructions does, Oxm... match) {
        add(SptnTables.EGRESS_POINT, priority, does, match, Field.ACTSET_OUTPUT.is(port),
            near.end().vlan().orElseThrow().tag());
    }

    private void add(int table, int priority, Instructions does, Oxm[] match, Oxm... more) {
        items.add(Item.body(new Flow(id(table, priority, Stream.concat(Stream.of(match), Stream.of(more))
            .toArray(Oxm[]::new)), cookie, does)));
    }

    /** Ethernet Service Down MEP or MHF. */
    private void injectDown(long point) {
        inject(point, tagged(near.end().vlan().orElseThrow()).writing(group(SptnGroup.l2Unfiltered(port))));
    }

    /** Ethernet Service Up MEP or MHF. */
    private void injectUp(long point) {
        inject(point, tagged(crossingVlan()).applying(new Action.SetField(Sptn.tunnelId(near)),
            set(Field.MPLS_L2_PORT, ENGINE_PORT), set(Field.MPLS_TYPE, Sptn.VPWS)).thenTable(SptnTables.L2_PORT));
    }

    private void inject(long point, Instructions does) {
        add(SptnTables.INJECTED_OAM, 1, does, new Oxm[0], Field.MP_ID.is(point));
    }

    private static Instructions tagged(VlanId vlan) {
        return NONE.applying(BasicAction.PUSH_VLAN.action(Sptn.C_TAG), new Action.SetField(vlan.tag()));
    }
}
