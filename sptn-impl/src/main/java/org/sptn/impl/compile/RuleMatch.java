package org.sptn.impl.compile;

import java.util.ArrayList;
import java.util.List;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Oxm;
import org.sptn.impl.intent.QosProfile;

/** The match and the priority of a multi-field rule. */
final class RuleMatch {
    /** The priority of a rule is this less its sequence, which leaves 1 for the frames that no rule matches. */
    private static final int RULES = 1002;

    private RuleMatch() {
    }

    /** Narrows the id of a flow for all the frames of an end. */
    static Flow.Id of(QosProfile.Rule rule, Flow.Id all) {
        List<Oxm> fields = new ArrayList<>(all.match().fields());
        rule.fields().forEach((field, value) -> fields.add(field.is(value)));
        if (rule.fields().containsKey(Field.VLAN_PCP) || rule.fields().containsKey(Field.VLAN_DEI)) {
            fields.add(Sptn.ANY_TAG);
        }
        if (rule.isIpv4() || rule.isIpv6()) {
            fields.add(Field.ETH_TYPE.is(SptnQos.IP_TYPES.get(rule.isIpv6() ? 1 : 0)));
        }
        boolean tcp = rule.fields().getOrDefault(Field.IP_PROTO, 0L) == QosProfile.Rule.TCP;
        rule.sourcePort().ifPresent(port -> fields.add((tcp ? Field.TCP_SRC : Field.UDP_SRC).is(port)));
        rule.destinationPort().ifPresent(port -> fields.add((tcp ? Field.TCP_DST : Field.UDP_DST).is(port)));
        Match exact = new Match(fields, List.of());
        Match source = rule.source().map(prefix -> prefix.addTo(exact, true)).orElse(exact);
        return new Flow.Id(all.table(), RULES - rule.sequence(),
            rule.destination().map(prefix -> prefix.addTo(source, false)).orElse(source));
    }
}
