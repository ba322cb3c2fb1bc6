package org.sptn.emulator.tables;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Fault;
import org.sptn.emulator.openflow.Oxm;
import org.sptn.emulator.openflow.Personality;

/**
 * The flows and groups that the SPTN table type pattern allows for Ethernet lines, in the notation of {@link Terms}.
 * docs/switch-profiles.md lists the places where switches, and so this, go beyond the published pattern.
 */
final class TablePattern {
    static final String UNI = "set:mpls_type set:tunnel_id set:mpls_l2_port";
    static final String SERVICE = "mpls_l2_port tunnel_id";
    static final String LINE = "group:vpn|group:failover|group:l2-tag|group:l2-unfiltered";
    private static final String CLASSIFY = "set:color? set:traffic_class?";
    private static final String L2_RULE = SERVICE + " eth_src/? eth_dst/? vlan_vid=0x1000/0x1000? vlan_pcp? vlan_dei?";
    private static final String LABEL = "eth_type=0x8847 mpls_label in_port? ";
    private static final String TRUST = " set:traffic_class|copy:mpls_tc>reg0? set:qos_index?";
    private static final String COPY_IN = " copy_ttl_in? copy_tc_in?";
    private static final String COUNT = " color_count? color_count? lm_rx_count? lm_rx_count?";
    private static final String REMARK = "set:vlan_pcp? set:vlan_dei?";
    private static final String PORT_GROUP = "group:l2|group:l2-unfiltered";
    private static final String LABELLING = " check_drop_status? set:mpls_label color_count? lm_tx_count? "
        + "set:vlan_dei?";
    private static final String FROM_VPN = " set:mpls_tc|tc_from_vpn? set:vlan_pcp|pcp_from_vpn? set:mpls_ttl? "
        + "group:interface|group:failover|group:tunnel1";
    private static final String FROM_TUNNEL = " push_mpls:0x8847 set:mpls_tc|tc_from_tunnel? "
        + "set:vlan_pcp|pcp_from_tunnel? set:mpls_ttl|copy_ttl_out? ";

    private static final String PDU = "eth_type=0x8902 ";
    private static final String INJECTED = "mp_id eth_type=0x8902? oam_opcode?";
    private static final String PUSH_TAG = "push_vlan:0x8100? set:vlan_vid? ";
    private static final String PUSH_LABEL = " push_mpls:0x8847 set:mpls_label set:mpls_ttl";
    private static final String CHANNEL = " set:mpls_bos=1 push_cw set:first_nibble=1 set:ach_channel=0x8902 "
        + "set:vlan_pcp?";
    private static final String PUSH_GAL = "push_mpls:0x8847 set:mpls_label=13 set:mpls_ttl" + CHANNEL;
    private static final String TUNNEL_TC = " set:mpls_tc|tc_from_tunnel?";
    private static final String CONTROL = "first_nibble=1 ach_channel=0x8902 ";
    private static final String UNWRAP = "set:mp_id pop_mpls:0x8902 pop_cw";
    private static final String LOSS = " lm_tx_count? lm_rx_count?";

    record Rule(int table, Terms match, Terms apply, Terms write, Set<Integer> next) {
        Rule(int table, String match, String apply, String write, Integer... next) {
            this(table, Terms.of(match), Terms.of(apply), Terms.of(write), Set.of(next));
        }
    }

    static final List<Rule> FLOWS = List.of(
        new Rule(9, INJECTED, PUSH_TAG + UNI, "lm_tx_count?", 13),
        new Rule(9, INJECTED, PUSH_TAG, PORT_GROUP, 0),
        new Rule(9, INJECTED, PUSH_GAL + TUNNEL_TC, "group:interface lm_tx_count?", 0),
        new Rule(9, INJECTED, PUSH_GAL + TUNNEL_TC + PUSH_LABEL + TUNNEL_TC, "group:interface lm_tx_count?", 0),
        new Rule(9, INJECTED, PUSH_LABEL + CHANNEL + " set:mpls_tc|tc_from_vpn?", "group:failover|group:tunnel1", 0),
        new Rule(10, "in_port vlan_vid=0x0", "push_vlan:0x8100 set:vlan_vid", "", 20),
        new Rule(10, "in_port vlan_vid=0x1000", "set:vlan_vid", "", 20),
        new Rule(10, "in_port vlan_vid|vlan_vid=0x1000/0x1000", "", "", 20),
        new Rule(10, "in_port vlan_vid=0x0", "push_vlan:0x8100 set:vlan_vid " + UNI, "class_count?", 13),
        new Rule(10, "in_port vlan_vid", "set:vlan_vid|pop_vlan? " + UNI, "class_count?", 12, 13),
        new Rule(10, "in_port", UNI, "class_count?", 12, 13),
        new Rule(12, PDU + "in_port vlan_vid oam_level oam_opcode? eth_dst?", "set:mp_id", "output:local" + LOSS, 0),
        new Rule(12, PDU + "in_port vlan_vid", "", "output:local?", 0),
        new Rule(12, "in_port vlan_vid eth_type=0x8902? oam_level?", "check_drop_status?", LOSS, 13),
        new Rule(13, SERVICE + " eth_type=0x800|eth_type=0x86dd", "set:qos_index", LINE + "?", 15),
        new Rule(13, SERVICE, "set:qos_index", LINE + "?", 16),
        new Rule(13, SERVICE, "", LINE, 17),
        new Rule(15, "eth_type=0x800|eth_type=0x86dd qos_index ip_dscp", CLASSIFY, "", 17),
        new Rule(16, "qos_index vlan_vid=0x1000/0x1000 vlan_pcp vlan_dei", CLASSIFY, "", 17),
        new Rule(17, L2_RULE, CLASSIFY, "", 18),
        new Rule(17, L2_RULE + " eth_type=0x800 ipv4_src/? ipv4_dst/? ip_proto? ip_dscp? tcp_src|udp_src? "
            + "tcp_dst|udp_dst?", CLASSIFY, "", 18),
        new Rule(17, SERVICE + " vlan_vid=0x1000/0x1000? vlan_pcp? vlan_dei? eth_type=0x86dd ipv6_src/? "
            + "ipv6_src_low/? ipv6_dst/? ipv6_dst_low/?", CLASSIFY, "", 18),
        new Rule(18, SERVICE, "set:color_actions_index", "", 19, 29),
        new Rule(19, "color color_actions_index", "", "set:ip_dscp? set:ip_ecn? set:vlan_pcp? set:traffic_class?", 29),
        new Rule(20, "in_port? eth_type=0x8847 eth_dst vlan_vid?", "", "", 23, 24),
        new Rule(24, LABEL + "mpls_bos=0", "pop_mpls:0x8847" + COPY_IN + TRUST, COUNT, 25),
        new Rule(24, LABEL + "mpls_bos=0", "pop_mpls:0x8847 set:mpls_type dec_mpls_ttl?" + COPY_IN + TRUST,
            "group:interface" + COUNT, 28, 29),
        new Rule(24, LABEL + "mpls_bos", "set:mpls_type dec_mpls_ttl?" + COPY_IN + TRUST,
            "group:swap|group:failover" + COUNT, 28, 29),
        new Rule(24, LABEL + "mpls_bos=1", "pop_mpls:0x6558 pop_cw pop_vlan? pop_l2_header dec_mpls_ttl? "
            + "set:protection_index? " + UNI + TRUST, PORT_GROUP + "|group:l2-tag?" + COUNT, 28, 29),
        new Rule(24, LABEL + CONTROL + "mpls_bos=0 next_is_gal=1 mpls_ttl=1?", "pop_mpls:0x8847 " + UNWRAP, COUNT, 26),
        new Rule(24, LABEL + CONTROL + "mpls_bos=1 next_is_gal=0 mpls_ttl=1?", UNWRAP + " set:protection_index?",
            "color_count?", 26),
        new Rule(24, CONTROL + "eth_type=0x8847 mpls_label=13 mpls_bos=1 in_port vlan_vid", UNWRAP, "", 26),
        new Rule(26, PDU + "mp_id oam_opcode?", "set_counter_fields output:local", "", 0),
        new Rule(28, "qos_index reg0", "set:traffic_class set:color", "", 29),
        new Rule(60, "in_port? eth_type? eth_src/? eth_dst/?", "output:controller", "", 0),
        new Rule(210, "actset_output vlan_vid allow_vlan_translation=1",
            "set:vlan_vid|pop_vlan? push_vlan:0x8100? set:vlan_vid?", "class_count?", 0, 226, 230),
        new Rule(210, "actset_output allow_vlan_translation=1", "", "class_count", 230),
        new Rule(226, PDU + "actset_output vlan_vid oam_level oam_opcode? eth_dst/?",
            "set:mp_id set_counter_fields? output:local" + LOSS, "", 0),
        new Rule(226, PDU + "actset_output vlan_vid oam_level", "check_drop_status?" + LOSS, "", 0),
        new Rule(226, PDU + "actset_output vlan_vid", "output:local?", "", 0),
        new Rule(226, "actset_output vlan_vid", "check_drop_status?" + LOSS, "", 230),
        new Rule(230, "actset_output traffic_class color", REMARK, "", 235),
        new Rule(230, "eth_type=0x800|eth_type=0x86dd actset_output traffic_class color", REMARK + " set:ip_dscp?", "",
            235),
        new Rule(235, "actset_output vlan_vid=0x1000/0x1000",
            "copy:vlan_vid>reg1 pop_vlan push_vlan:0x88a8 copy:reg1>vlan_vid", "", 0));

    private static final Map<String, Terms> BUCKETS = Map.of(
        "l2", Terms.of("pop_vlan? set:allow_vlan_translation=0 output"),
        "l2-unfiltered", Terms.of("set:allow_vlan_translation=1 output"),
        "l2-tag", Terms.of("push_vlan? set:vlan_vid? " + PORT_GROUP),
        "interface", Terms.of("set:eth_src set:eth_dst set:vlan_vid lm_tx_count? " + PORT_GROUP),
        "vpn", Terms.of("push_l2_header push_vlan:0x8100? push_mpls:0x8847 push_cw set:mpls_bos=1" + LABELLING
            + FROM_VPN),
        "swap", Terms.of(LABELLING + FROM_VPN),
        "tunnel1", Terms.of(LABELLING + FROM_TUNNEL + "group:interface|group:failover|group:tunnel2"),
        "tunnel2", Terms.of(LABELLING + FROM_TUNNEL + "group:interface"),
        "failover", Terms.of("group:vpn|group:swap|group:tunnel1|group:tunnel2"));

    private TablePattern() {
    }

    static String groupKind(long id) {
        return switch ((int) (id >>> 24)) {
            case 0x90 -> "interface";
            case 0x91 -> "vpn";
            case 0x93 -> "tunnel1";
            case 0x94 -> "tunnel2";
            case 0x95 -> "swap";
            case 0xA6 -> "failover";
            case 0xAA -> "l2-tag";
            default -> id >>> 28 == 0 ? "l2" : id >>> 16 == 0xB000 ? "l2-unfiltered" : "unknown";
        };
    }

    private static List<Rule> rules(Personality agent) {
        return agent.isSptn() ? FLOWS : OfdpaPattern.FLOWS;
    }

    static List<Integer> tables(Personality agent) {
        return rules(agent).stream().map(Rule::table).distinct().toList();
    }

    static void check(FlowEntry flow, Personality agent) {
        List<Rule> rules = narrow(rules(agent), rule -> rule.table == flow.table(), Fault.BAD_TABLE);
        rules = narrow(rules, rule -> rule.match.allowsMatch(flow.match()), Fault.BAD_FIELD);
        rules = narrow(rules, rule -> rule.next.contains(flow.next()), Fault.BAD_GOTO);
        narrow(rules, rule -> rule.apply.allowsActs(flow.apply()) && rule.write.allowsActs(flow.write()),
            Fault.BAD_ACTION_TYPE);
        Fault.UNSUPPORTED_INSTRUCTION.unless(flow.meter() != 0 == (flow.table() == 18)
            && (!flow.clear() || Set.of(12, 19, 26, 226).contains(flow.table())));
        flow.match().stream().filter(condition -> !condition.masked()).forEach(condition ->
            Fault.BAD_VALUE.unless(condition.field() == Oxm.VLAN_VID && condition.value() == 0
                || inRange(condition.field(), condition.value(), false)));
        flow.acts().forEach(act -> checkValue(act, flow.table() == 24));
        if (!agent.isSptn()) {
            OfdpaPattern.check(flow);
        }
    }

    static void check(GroupEntry group) {
        String kind = groupKind(group.id());
        Fault.INVALID_GROUP.unless(BUCKETS.containsKey(kind));
        boolean failover = "failover".equals(kind);
        Fault.BAD_GROUP_TYPE.unless(group.type() == (failover ? GroupEntry.FAST_FAILOVER : GroupEntry.INDIRECT));
        Fault.BAD_BUCKET.unless(group.buckets().size() == (failover ? 2 : 1));
        for (GroupEntry.Bucket bucket : group.buckets()) {
            Fault.BAD_BUCKET.unless(BUCKETS.get(kind).allowsActs(bucket.acts()));
            Fault.BAD_WATCH.unless(!failover || bucket.watchPort() >>> 16 == 0xF000);
        }
        Fault.BAD_BUCKET.unless(!failover
            || group.acts().map(act -> groupKind(act.argument())).distinct().count() == 1);
        group.acts().forEach(act -> {
            checkValue(act, false);
            Fault.BAD_OUT_PORT.unless(act.verb() != Act.Verb.OUTPUT || act.argument() == (group.id() & 0xFFFF));
        });
    }

    private static void checkValue(Act act, boolean fromNetwork) {
        Fault.BAD_SET_ARGUMENT.unless(act.verb() != Act.Verb.SET
            || inRange(requireNonNull(act.field()), act.argument(), fromNetwork));
    }

    private static boolean inRange(Oxm field, long value, boolean fromNetwork) {
        return switch (field) {
            case MPLS_LABEL -> value >= 16 || value == 13;
            case MP_ID -> value != 0;
            case VLAN_VID, OVID -> value >= 0x1000;
            case TUNNEL_ID -> value >>> 16 == 1;
            case MPLS_L2_PORT -> value >>> 16 == (fromNetwork ? 2 : 0);
            case MPLS_TYPE -> value == 1;
            case TRAFFIC_CLASS -> value <= 7;
            case COLOR -> value <= 2;
            default -> true;
        };
    }

    private static List<Rule> narrow(List<Rule> rules, Predicate<Rule> test, Fault otherwise) {
        List<Rule> left = rules.stream().filter(test).toList();
        otherwise.unless(!left.isEmpty());
        return left;
    }
}
