package org.sptn.emulator.tables;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Condition;
import org.sptn.emulator.openflow.Fault;
import org.sptn.emulator.openflow.Oxm;

/** Where the tables of OF-DPA 2.01 differ from those of SPTN. The numbers in the comments are its sections. */
final class OfdpaPattern {
    private static final String CLASSIFY = "set:color? set:traffic_class?";

    static final List<TablePattern.Rule> FLOWS = Stream.concat(
        TablePattern.FLOWS.stream().filter(rule -> !Set.of(13, 15, 16, 17, 19, 26, 210).contains(rule.table())),
        Stream.of(
            // 4.1.3 and 4.1.4
            new TablePattern.Rule(10, "in_port vlan_vid", "set:ovid pop_vlan", "", 11),
            new TablePattern.Rule(11, "in_port vlan_vid ovid", "set:vlan_vid? " + TablePattern.UNI, "", 12, 13),
            // 4.1.6, 4.1.7 and 4.1.9
            new TablePattern.Rule(13, TablePattern.SERVICE + " eth_type=0x800|eth_type=0x86dd", "set:qos_index",
                TablePattern.LINE + "?", 15),
            new TablePattern.Rule(13, TablePattern.SERVICE, "set:qos_index", TablePattern.LINE + "?", 16),
            new TablePattern.Rule(15, "eth_type=0x800|eth_type=0x86dd qos_index ip_dscp", CLASSIFY, "", 18),
            new TablePattern.Rule(16, "qos_index vlan_vid=0x1000/0x1000 vlan_pcp vlan_dei", CLASSIFY, "", 18),
            new TablePattern.Rule(19, "color color_actions_index", "set:color_actions_index=0",
                "set:ip_dscp? set:ip_ecn? set:vlan_pcp? set:traffic_class?", 29),
            // 4.1.12, 4.1.19 and 4.2.1
            new TablePattern.Rule(24, "eth_type=0x8847 mpls_label in_port? mpls_bos=0",
                "dec_mpls_ttl pop_mpls:0x8847 copy_ttl_in? copy_tc_in?", "", 25),
            new TablePattern.Rule(26, "eth_type=0x8902 mp_id oam_opcode", "output:local", "", 0),
            new TablePattern.Rule(210, "actset_output vlan_vid allow_vlan_translation=1",
                "set:vlan_vid|pop_vlan? push_vlan:0x8100? set:vlan_vid?", "", 226, 230))).toList();

    private OfdpaPattern() {
    }

    /** An injection entry matches the Ethertype (4.1.2), and a label that is forwarded loses TTL (4.1.12). */
    static void check(FlowEntry flow) {
        Fault.BAD_FIELD.unless(flow.table() != 9 || flow.matched(Oxm.ETH_TYPE).isPresent());
        Fault.BAD_ACTION_TYPE.unless(flow.table() != 24 || flow.next() == 26
            || flow.acts().anyMatch(act -> act.verb() == Act.Verb.DEC_MPLS_TTL));
    }

    /** Returns the match of the filtering entry that must be there before a flow can assign a VLAN (4.1.3). */
    static Optional<List<Condition>> filterFor(FlowEntry flow) {
        return flow.acts().filter(act -> flow.table() == 10 && flow.next() == 20 && act.field() == Oxm.VLAN_VID)
            .findAny().map(act -> List.of(flow.match().getFirst(),
                new Condition(Oxm.VLAN_VID, act.argument(), Oxm.VLAN_VID.ones())));
    }
}
