package org.sptn.impl.odl;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.Alarms;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.AlarmsBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Network;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.NetworkBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.Placements;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.PlacementsBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Services;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.ServicesBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.Eline;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.QosProfile;
import org.opendaylight.yangtools.binding.DataObject;
import org.opendaylight.yangtools.binding.data.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;
import org.opendaylight.yangtools.yang.data.tree.api.ModificationType;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Service;

/** What one commit does to the configuration datastore, from its root. */
record Configuration(BindingNormalizedNodeSerializer codec, DataTreeCandidateNode root) {
    private static final NodeIdentifier NETWORK = new NodeIdentifier(Network.QNAME);
    private static final NodeIdentifier SERVICES = new NodeIdentifier(Services.QNAME);
    private static final NodeIdentifier ELINE = new NodeIdentifier(Eline.QNAME);
    private static final NodeIdentifier PROFILE = new NodeIdentifier(QosProfile.QNAME);
    private static final NodeIdentifier ALARMS = new NodeIdentifier(Alarms.QNAME);
    private static final NodeIdentifier PLACEMENTS = new NodeIdentifier(Placements.QNAME);

    /** Says which limit the commit would go beyond, if any. It costs nothing, however large the commit is. */
    Optional<String> excess() {
        return Stream.of(excess(SERVICES, "eline", "services", 20_000),
            excess(SERVICES, "qos-profile", "profiles", 1000), excess(NETWORK, "node", "nodes", 1000),
            excess(NETWORK, "link", "links", 5000)).flatMap(Optional::stream).findFirst();
    }

    private Optional<String> excess(NodeIdentifier container, String list, String what, int limit) {
        int size = size(root.dataAfter(), container, list);
        return Optional.of("there would be " + size + " " + what + ", and the limit is " + limit)
            .filter(any -> size > limit && size > size(root.dataBefore(), container, list));
    }

    private static int size(@Nullable NormalizedNode data, NodeIdentifier container, String list) {
        return Optional.ofNullable((DataContainerNode) data).map(top -> (DataContainerNode) top.childByArg(container))
            .map(parent -> (MapNode) parent.childByArg(new NodeIdentifier(QName.create(container.getNodeType(), list))))
            .map(MapNode::size).orElse(0);
    }

    /** Tells whether it brings placements to a controller that has no node, service or placement. */
    boolean isRestore() {
        return Map.of(NETWORK, "node", SERVICES, "eline", PLACEMENTS, "circuit").entrySet().stream()
            .allMatch(list -> size(root.dataBefore(), list.getKey(), list.getValue()) == 0)
            && size(root.dataAfter(), NETWORK, "node") > 0 && changed(root, PLACEMENTS).isPresent();
    }

    boolean changesIntents() {
        return Stream.of(NETWORK, SERVICES, ALARMS).anyMatch(name -> changed(root, name).isPresent());
    }

    /** Returns the placements after the commit, if it changes them. */
    Optional<Placements> changedPlacements() {
        return changed(root, PLACEMENTS).map(node -> placements(root.dataAfter()));
    }

    Edit edit() {
        Stream.of(NETWORK, SERVICES, ALARMS).flatMap(name -> changed(root, name).stream()).forEach(Texts::check);
        Map<String, Optional<Service>> services = new HashMap<>();
        changed(root, SERVICES).flatMap(node -> changed(node, ELINE)).stream()
            .flatMap(list -> list.childNodes().stream())
            .filter(Configuration::differs).forEach(entry -> {
                Eline data = (Eline) binding(YangInstanceIdentifier.of(SERVICES, ELINE, entry.name()),
                    requireNonNullElse(entry.dataAfter(), entry.dataBefore()));
                services.put(data.requireName().getValue(),
                    entry.dataAfter() == null ? Optional.empty() : Optional.of(Intents.service(data)));
            });
        return new Edit(changed(root, NETWORK).or(() -> changed(root, ALARMS))
            .or(() -> changed(root, SERVICES).flatMap(node -> changed(node, PROFILE)))
            .map(node -> network(root.dataAfter())), services);
    }

    org.sptn.impl.intent.Network networkBefore() {
        return network(root.dataBefore());
    }

    List<Service> servicesBefore() {
        return read(root.dataBefore(), SERVICES, Services.class).stream()
            .flatMap(services -> services.nonnullEline().values().stream()).map(Intents::service).toList();
    }

    Placements placementsBefore() {
        return placements(root.dataBefore());
    }

    private org.sptn.impl.intent.Network network(@Nullable NormalizedNode data) {
        return Intents.network(read(data, NETWORK, Network.class).orElseGet(() -> new NetworkBuilder().build()),
            read(data, SERVICES, Services.class).orElseGet(() -> new ServicesBuilder().build()),
            read(data, ALARMS, Alarms.class).orElseGet(() -> new AlarmsBuilder().build()).nonnullControl());
    }

    private Placements placements(@Nullable NormalizedNode data) {
        return read(data, PLACEMENTS, Placements.class).orElseGet(() -> new PlacementsBuilder().build());
    }

    private <T> Optional<T> read(@Nullable NormalizedNode data, NodeIdentifier name, Class<T> type) {
        return Optional.ofNullable((DataContainerNode) data).map(container -> container.childByArg(name))
            .map(child -> type.cast(binding(YangInstanceIdentifier.of(name), child)));
    }

    private DataObject binding(YangInstanceIdentifier path, NormalizedNode data) {
        return requireNonNull(codec.fromNormalizedNode(path, data)).getValue();
    }

    private static Optional<DataTreeCandidateNode> changed(DataTreeCandidateNode parent, NodeIdentifier name) {
        return Optional.ofNullable(parent.modifiedChild(name)).filter(Configuration::differs);
    }

    /** A write of what was there already changes nothing. Comparing is skipped where it could take long. */
    private static boolean differs(DataTreeCandidateNode node) {
        return node.modificationType() == ModificationType.SUBTREE_MODIFIED
            || node.modificationType() != ModificationType.UNMODIFIED
                && !Objects.equals(node.dataBefore(), node.dataAfter());
    }
}
