package org.sptn.impl.odl;

import static java.util.stream.Collectors.toMap;
import static org.sptn.impl.odl.Leaves.constant;
import static org.sptn.impl.odl.Leaves.or;
import static org.sptn.impl.odl.Leaves.required;

import com.google.common.net.InetAddresses;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpPrefix;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.MacAddress;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.DropCurve;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.Dscp;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.Pcp;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.PortConfig;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.ProfileConfig;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.Treatment;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.port.config.Queue;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.profile.config.Rule;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.eline.config.Bandwidth;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.Prefix;
import org.sptn.api.entry.QueueSetting;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.Marking;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.TrafficClass;

/** Reads rates, profiles and the settings of ports from bindings. */
final class QosIntents {
    private QosIntents() {
    }

    static Policer policer(Bandwidth data, String subject) {
        Meter.Mode mode = constant(data.getAlgorithm(), Meter.Mode.class).orElse(Meter.Mode.TRTCM);
        boolean peak = mode == Meter.Mode.TRTCM;
        Stream.of(!peak && data.getPirKbps() != null ? "pir-kbps" : "", !peak && data.getPbsKbytes() != null
            ? "pbs-kbytes" : "", mode != Meter.Mode.RFC4115 && data.getEirKbps() != null ? "eir-kbps" : "",
            peak && data.getEbsKbytes() != null ? "ebs-kbytes" : "")
            .filter(leaf -> !leaf.isEmpty()).findFirst().ifPresent(leaf -> {
                throw Leaves.invalid(subject + ": algorithm " + data.requireAlgorithm().getName() + " has no " + leaf);
            });
        return Policer.of(mode, Boolean.TRUE.equals(data.getColorAware()),
            required(data.getCirKbps(), subject, "bandwidth/cir-kbps").longValue(),
            Leaves.optional(data.getCbsKbytes()), Leaves.optional(peak ? data.getPirKbps() : data.getEirKbps()),
            Leaves.optional(peak ? data.getPbsKbytes() : data.getEbsKbytes()));
    }

    static QosProfile profile(String name, ProfileConfig data) {
        String subject = "qos-profile " + name;
        QosProfile.Trust trust = constant(data.getTrust(), QosProfile.Trust.class).orElse(QosProfile.Trust.NONE);
        if (trust != QosProfile.Trust.PCP && !data.nonnullPcp().isEmpty()) {
            throw Leaves.invalid(subject + ": the list pcp is for trust pcp");
        }
        if (trust != QosProfile.Trust.DSCP && !data.nonnullDscp().isEmpty()) {
            throw Leaves.invalid(subject + ": the list dscp is for trust dscp");
        }
        Map<Integer, Marking> exceptions = new HashMap<>();
        data.nonnullPcp().values().forEach(pcp -> exceptions.put(pcp.requireValue().getValue().intValue(),
            marking(pcp, subject + ": pcp " + pcp.requireValue().getValue())));
        data.nonnullDscp().values().forEach(dscp -> exceptions.put(dscp.requireValue().getValue().intValue(),
            marking(dscp, subject + ": dscp " + dscp.requireValue().getValue())));
        return new QosProfile(name, trust, constant(data.getTrafficClass(), TrafficClass.class), Map.copyOf(exceptions),
            data.nonnullRule().values().stream().sorted(Comparator.comparing(Rule::requireSequence))
                .map(rule -> rule(rule, subject)).toList(),
            Map.of(Color.GREEN, treatment(data.nonnullGreen()), Color.YELLOW, treatment(data.nonnullYellow()),
                Color.RED, treatment(data.nonnullRed())));
    }

    private static Marking marking(org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.Marking data, String subject) {
        return new Marking(TrafficClass.ALL.get(required(data.getTrafficClass(), subject,
            "traffic-class").getIntValue()), constant(data.getColor(), Color.class).orElse(Color.GREEN));
    }

    private static QosProfile.Rule rule(Rule data, String subject) {
        Map<Field, Long> fields = new EnumMap<>(Field.class);
        mac(data.getSourceMac()).ifPresent(value -> fields.put(Field.ETH_SRC, value));
        mac(data.getDestinationMac()).ifPresent(value -> fields.put(Field.ETH_DST, value));
        pcp(data.getPcp()).ifPresent(value -> fields.put(Field.VLAN_PCP, value.longValue()));
        Optional.ofNullable(data.getDei()).ifPresent(value -> fields.put(Field.VLAN_DEI, value ? 1L : 0L));
        dscp(data.getDscp()).ifPresent(value -> fields.put(Field.IP_DSCP, value.longValue()));
        Leaves.optional(data.getProtocol()).ifPresent(value -> fields.put(Field.IP_PROTO, value));
        return new QosProfile.Rule(data.requireSequence().intValue(), fields, prefix(data.getSourceIp()),
            prefix(data.getDestinationIp()), integer(data.getSourcePort()), integer(data.getDestinationPort()),
            marking(data, subject + ": rule " + data.requireSequence()));
    }

    private static Optional<Long> mac(@Nullable MacAddress address) {
        return Optional.ofNullable(address).map(it -> Long.parseLong(it.getValue().replace(":", ""), 16));
    }

    private static Optional<Prefix> prefix(@Nullable IpPrefix prefix) {
        return Optional.ofNullable(prefix).map(it -> it.stringValue().split("/")).map(parts -> {
            byte[] address = InetAddresses.isInetAddress(parts[0]) ? InetAddresses.forString(parts[0]).getAddress()
                : null;
            // Java turns an IPv6 address that stands for an IPv4 one into that.
            if (address == null || address.length == 4 == parts[0].contains(":")) {
                throw Leaves.invalid("no frame has the address " + parts[0]);
            }
            return Prefix.of(address, Integer.parseInt(parts[1]));
        });
    }

    private static QosProfile.Treatment treatment(Treatment data) {
        return new QosProfile.Treatment(Optional.ofNullable(data.getDrop()),
            constant(data.getTrafficClass(), TrafficClass.class), pcp(data.getPcp()), dscp(data.getDscp()));
    }

    static PortSettings port(int number, PortConfig data) {
        return new PortSettings(number, constant(data.getScheduling(), PortSettings.Scheduling.class),
            data.nonnullQueue().values().stream().collect(toMap(queue ->
                TrafficClass.ALL.get(queue.requireTrafficClass().getIntValue()), QosIntents::queue)),
            data.nonnullRemark().values().stream().collect(toMap(remark ->
                TrafficClass.ALL.get(remark.requireTrafficClass().getIntValue()),
                remark -> new PortSettings.Remark(pcp(remark.getPcp()), dscp(remark.getDscp())))),
            data.getTpid() == PortConfig.Tpid.STag);
    }

    private static PortSettings.Queue queue(Queue data) {
        return new PortSettings.Queue(integer(data.getMinRate()), integer(data.getMaxRate()),
            integer(data.getPriority()), integer(data.getWeight()),
            Optional.ofNullable(data.getWred()).map(wred -> List.of(curve(wred.nonnullGreen(), Color.GREEN),
                curve(wred.nonnullYellow(), Color.YELLOW), curve(wred.nonnullRed(), Color.RED))).orElse(List.of()));
    }

    private static QueueSetting.Curve curve(DropCurve data, Color color) {
        QueueSetting.Curve usual = PortSettings.Queue.DEFAULT_CURVES.get(color.ordinal());
        return new QueueSetting.Curve(or(data.getStart(), usual.start()), or(data.getEnd(), usual.end()),
            or(data.getSlope(), usual.slope()));
    }

    private static Optional<Integer> pcp(@Nullable Pcp value) {
        return Optional.ofNullable(value).map(it -> it.getValue().intValue());
    }

    private static Optional<Integer> dscp(@Nullable Dscp value) {
        return Optional.ofNullable(value).map(it -> it.getValue().intValue());
    }

    private static Optional<Integer> integer(@Nullable Number value) {
        return Optional.ofNullable(value).map(Number::intValue);
    }
}
