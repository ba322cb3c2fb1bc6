package org.sptn.impl.odl;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.sptn.impl.odl.Leaves.all;
import static org.sptn.impl.odl.Leaves.constant;
import static org.sptn.impl.odl.Leaves.names;
import static org.sptn.impl.odl.Leaves.or;
import static org.sptn.impl.odl.Leaves.required;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.alarms.Control;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.LinkConfig;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.NodeConfig;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.Damping;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Attachment;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.ElineConfig;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Services;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.pcollections.TreePMap;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.impl.intent.AlarmRules;
import org.sptn.impl.intent.AlarmType;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.Policies;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;
import org.sptn.impl.intent.TrafficClass;

/** Reads intents from bindings. */
final class Intents {
    private Intents() {
    }

    static Network network(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Network data, Services services,
            Control alarms) {
        var oam = data.nonnullOam();
        var y1711 = oam.nonnullY1711();
        Policies.Checks usual = Policies.Checks.DEFAULT;
        Policies policies = new Policies(TreePMap.from(services.nonnullQosProfile().values().stream()
            .map(profile -> QosIntents.profile(profile.requireName().getValue(), profile))
            .collect(toMap(QosProfile::name, profile -> profile))),
            new Policies.Checks(constant(oam.getLinkInterval(), Interval.class).orElse(usual.link()),
                constant(oam.getTunnelInterval(), Interval.class).orElse(usual.tunnel()),
                constant(oam.getProtectedInterval(), Interval.class).orElse(usual.guarded())),
            new Probing(constant(y1711.getTunnelInterval(), Probing.Rate.class).orElse(Probing.DEFAULT.tunnel()),
                constant(y1711.getProtectedInterval(), Probing.Rate.class).orElse(Probing.DEFAULT.guarded()),
                or(y1711.getAsNumber(), Probing.DEFAULT.location())),
            Duration.ofSeconds(or(data.nonnullStatistics().getIntervalS(), Policies.DEFAULT.statistics().toSeconds())),
            Duration.ofSeconds(or(data.nonnullDiscovery().getIntervalS(), Policies.DEFAULT.discovery().toSeconds())),
            Duration.ofSeconds(or(data.nonnullAudit().getIntervalS(), Policies.DEFAULT.audit().toSeconds())),
            alarmRules(alarms));
        Damping damping = data.nonnullDamping();
        Network network = new Network(TreePMap.empty(), TreePMap.empty(),
            Duration.ofMillis(or(damping.getHoldDownMs(), Network.EMPTY.holdDown().toMillis())),
            Duration.ofMillis(or(damping.getHoldUpMs(), Network.EMPTY.holdUp().toMillis())), policies);
        return with(network, data.nonnullNode().values(), data.nonnullLink().values());
    }

    private static AlarmRules alarmRules(Control data) {
        Map<Long, AlarmType> codes = new HashMap<>();
        data.nonnullAlarmCode().values().forEach(code -> {
            String subject = "alarm-code " + code.requireCode();
            AlarmType type = AlarmType.values()[required(code.getType(), subject, "type").getIntValue()];
            if (type.compareTo(AlarmType.OTHER) > 0) {
                throw Leaves.invalid(subject + ": " + code.requireType().getName() + " is not an alarm of a switch");
            }
            codes.put(code.requireCode().longValue(), type);
        });
        return new AlarmRules((int) or(data.getMaxCleared(), AlarmRules.DEFAULT.maxCleared()),
            data.nonnullMask().values().stream().map(mask ->
                new AlarmRules.Mask(Optional.ofNullable(mask.getResource()), constant(mask.getType(), AlarmType.class)))
            .toList(), codes);
    }

    static Network with(Network base, Collection<? extends NodeConfig> nodes, Collection<? extends LinkConfig> links) {
        Network network = base;
        for (NodeConfig node : nodes) {
            network = network.with(node(node));
        }
        for (LinkConfig link : links) {
            network = network.with(link(link));
        }
        return network;
    }

    private static Node node(NodeConfig data) {
        String name = data.requireName().getValue();
        var limits = data.nonnullCapacity();
        Node.Capacity all = Node.Capacity.UNLIMITED;
        Family family = Family.values()[data.requireProfile().getIntValue()];
        return new Node(new Site(name,
            new DatapathId(required(data.getDatapathId(), "node " + name, "datapath-id").longValue()),
            family),
            new Experimenter((int) or(data.getExperimenterId(), family.experimenter().id()),
                data.requireNarrowRemarkIndex() ? Experimenter.Dialect.OFDPA_2_0_4 : family.experimenter().dialect()),
            new Node.Capacity(
                limits.getMinLabel() == null ? all.minLabel() : limits.getMinLabel().getValue().intValue(),
                limits.getMaxLabel() == null ? all.maxLabel() : limits.getMaxLabel().getValue().intValue(),
                (int) or(limits.getServiceEnds(), all.serviceEnds()), or(limits.getFlows(), all.flows()),
                or(limits.getGroups(), all.groups()), or(limits.getMeters(), all.meters())),
            Optional.ofNullable(data.getOfConfig()).map(login -> new Node.OfConfig(
                required(login.getAddress(), "node " + name, "of-config/address").stringValue(),
                login.requirePort().getValue().intValue(),
                required(login.getUsername(), "node " + name, "of-config/username").getValue())),
            data.nonnullPort().values().stream().map(port -> QosIntents.port(port.requireNumber().getValue().intValue(),
                port))
                .collect(toMap(PortSettings::number, port -> port)));
    }

    private static Link link(LinkConfig data) {
        String name = data.requireName().getValue();
        return new Link(name, port(data.nonnullA(), "link " + name, "a"), port(data.nonnullZ(), "link " + name, "z"),
            data.requireBandwidthKbps().longValue(), data.requireMetric().longValue(),
            all(data.getSrlg()).map(Uint32::longValue).collect(toSet()), data.requireMaintenance());
    }

    static Service service(ElineConfig data) {
        String name = data.requireName().getValue();
        String subject = "service " + name;
        ElineConfig.Protection level = data.getProtection();
        Protection protection = new Protection(level == ElineConfig.Protection.Lsp
            || level == ElineConfig.Protection.LspAndPw,
            level == ElineConfig.Protection.Pw || level == ElineConfig.Protection.LspAndPw,
            Optional.ofNullable(data.getSwitchover()).map(it -> new Protection.Switchover(it.requireRevertive(),
                it.requireWaitToRestoreMin().intValue(), it.requireHoldOffS().intValue())));
        var path = data.nonnullPath();
        return new Service(name, end(data.nonnullA(), subject, "a"), end(data.nonnullZ(), subject, "z"),
            Optional.ofNullable(data.getBandwidth()).map(rates -> QosIntents.policer(rates, subject)),
            Optional.ofNullable(data.getQosProfile()).map(Name::getValue), protection,
            Optional.ofNullable(data.getOam()).map(Intents::oam).orElse(Oam.DEFAULT), names(path.getVia()).toList(),
            new Avoid(names(path.getAvoidNode()).collect(toSet()), names(path.getAvoidLink()).collect(toSet())));
    }

    private static Oam oam(org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.eline.config.Oam data) {
        return new Oam(constant(data.getPseudowireInterval(), Interval.class),
            Optional.ofNullable(data.getService()).map(it -> new Oam.UpMeps(it.requireLevel().getValue().intValue(),
                Interval.values()[it.requireInterval().getIntValue()],
                Optional.ofNullable(it.getMipLevel()).map(level -> level.getValue().intValue()))),
            data.nonnullAccess().values().stream().collect(toMap(it -> EndName.values()[it.requireEnd().getIntValue()],
                it -> new Oam.Access(it.requireLevel().getValue().intValue(),
                    Interval.values()[it.requireInterval().getIntValue()], it.requireMegName(),
                    it.requireMepId().getValue().intValue(), it.requireCustomerMepId().getValue().intValue()))),
            Optional.ofNullable(data.getPerformance())
                .map(it -> new Oam.Performance(constant(it.getTrafficClass(), TrafficClass.class))));
    }

    private static End end(Attachment data, String subject, String end) {
        if (data.getInnerVlan() != null) {
            required(data.getVlan(), subject, end + "/vlan");
        }
        return new End(port(data, subject, end), Leaves.vlan(data.getVlan()), Leaves.vlan(data.getInnerVlan()));
    }

    static Port port(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Port data, String subject, String end) {
        return new Port(required(data.getNode(), subject, end + "/node").getValue(),
            required(data.getPort(), subject, end + "/port").getValue().intValue());
    }
}
