package org.sptn.impl.odl;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.LinkConfig;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.NodeConfig;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.Damping;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Attachment;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.ElineConfig;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.pcollections.TreePMap;
import org.sptn.api.entry.VlanId;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.Site;

/** Reads intents from bindings. The binding codec has filled in the defaults of every container that is there. */
final class Intents {
    private Intents() {
    }

    static Network network(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Network data) {
        Damping damping = data.nonnullDamping();
        Network network = new Network(TreePMap.empty(), TreePMap.empty(),
            Duration.ofMillis(or(damping.getHoldDownMs(), Network.EMPTY.holdDown().toMillis())),
            Duration.ofMillis(or(damping.getHoldUpMs(), Network.EMPTY.holdUp().toMillis())));
        return with(network, data.nonnullNode().values(), data.nonnullLink().values());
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
        return new Node(new Site(name,
            new DatapathId(required(data.getDatapathId(), "node " + name, "datapath-id").longValue()),
            Family.values()[data.requireProfile().getIntValue()]),
            new Experimenter(data.requireExperimenterId().intValue()),
            new Node.Capacity(
                limits.getMinLabel() == null ? all.minLabel() : limits.getMinLabel().getValue().intValue(),
                limits.getMaxLabel() == null ? all.maxLabel() : limits.getMaxLabel().getValue().intValue(),
                (int) or(limits.getServiceEnds(), all.serviceEnds()), or(limits.getFlows(), all.flows()),
                or(limits.getGroups(), all.groups()), or(limits.getMeters(), all.meters())));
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
        Optional<Policer> policer = Optional.ofNullable(data.getBandwidth()).map(rates -> Policer.of(
            required(rates.getCirKbps(), subject, "bandwidth/cir-kbps").longValue(), optional(rates.getCbsKbytes()),
            optional(rates.getPirKbps()), optional(rates.getPbsKbytes())));
        var path = data.nonnullPath();
        return new Service(name, end(data.nonnullA(), subject, "a"), end(data.nonnullZ(), subject, "z"), policer,
            data.getProtection() == ElineConfig.Protection.Lsp, names(path.getVia()).toList(),
            new Avoid(names(path.getAvoidNode()).collect(toSet()), names(path.getAvoidLink()).collect(toSet())));
    }

    private static End end(Attachment data, String subject, String end) {
        return new End(port(data, subject, end),
            Optional.ofNullable(data.getVlan()).map(vlan -> new VlanId(vlan.getValue().intValue())));
    }

    static Port port(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Port data, String subject, String end) {
        return new Port(required(data.getNode(), subject, end + "/node").getValue(),
            required(data.getPort(), subject, end + "/port").getValue().intValue());
    }

    static Stream<String> names(@Nullable Collection<Name> names) {
        return all(names).map(Name::getValue);
    }

    /** Nothing checks the mandatory leaves of an RPC's input. */
    static <T> T required(@Nullable T value, String subject, String leaf) {
        if (value == null) {
            throw new Refusal(Refusal.Kind.INVALID, subject + ": " + leaf + " is missing");
        }
        return value;
    }

    private static <T> Stream<T> all(@Nullable Collection<T> values) {
        return values == null ? Stream.empty() : values.stream();
    }

    private static Optional<Long> optional(@Nullable Number value) {
        return Optional.ofNullable(value).map(Number::longValue);
    }

    private static long or(@Nullable Number value, long fallback) {
        return optional(value).orElse(fallback);
    }
}
