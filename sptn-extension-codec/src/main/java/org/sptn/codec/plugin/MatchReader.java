package org.sptn.codec.plugin;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerRegistry;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFDeserializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFGeneralDeserializer;
import org.opendaylight.openflowjava.protocol.api.keys.MatchEntryDeserializerKey;
import org.opendaylight.openflowjava.protocol.api.util.EncodeConstants;
import org.opendaylight.openflowjava.protocol.api.util.OxmMatchConstants;
import org.opendaylight.openflowplugin.api.openflow.protocol.deserialization.MatchEntryDeserializer;
import org.opendaylight.yang.gen.v1.urn.opendaylight.flow.types.rev131026.flow.MatchBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.model.match.types.rev131026.Match;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.extension.general.rev140714.GeneralAugMatchNodesNodeTableFlow;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.extension.general.rev140714.GeneralAugMatchNodesNodeTableFlowBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.extension.general.rev140714.general.extension.grouping.ExtensionBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.extension.general.rev140714.general.extension.list.grouping.ExtensionList;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.extension.general.rev140714.general.extension.list.grouping.ExtensionListBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.extension.general.rev140714.general.extension.list.grouping.ExtensionListKey;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.InventoryFlowMatchBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.SptnMatch;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.match.extension.SptnFields;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.sptn.api.entry.Oxm;
import org.sptn.api.session.Experimenter;
import org.sptn.codec.binding.FieldBindings;
import org.sptn.codec.wire.OxmCodec;

/** Reads the fields of section 9 in a match, and leaves the others to openflowplugin's reader. */
record MatchReader(MatchEntryDeserializer stock, DeserializerRegistry registry)
        implements OFDeserializer<Match>, MatchEntryDeserializer {
    @Override
    public Match deserialize(ByteBuf in) {
        MatchBuilder builder = new MatchBuilder();
        List<Oxm> ours = new ArrayList<>();
        Experimenter experimenter = Experimenter.SPTN;
        for (ByteBuf bytes : OxmCodec.takeMatch(in)) {
            Experimenter id = OxmCodec.experimenter(bytes).orElse(experimenter);
            Optional<Oxm> oxm = bytes.getUnsignedShort(0) == OxmMatchConstants.OPENFLOW_BASIC_CLASS || claimed(bytes)
                ? Optional.empty() : OxmCodec.read(bytes, id);
            if (oxm.isPresent()) {
                ours.add(oxm.get());
                experimenter = id;
            } else {
                stock.deserializeEntry(bytes, builder);
            }
        }
        if (!ours.isEmpty()) {
            add(builder, FieldBindings.fromOxms(experimenter, ours));
        }
        return builder.build();
    }

    @Override
    public void deserializeEntry(ByteBuf in, MatchBuilder builder) {
        stock.deserializeEntry(in, builder);
    }

    private boolean claimed(ByteBuf oxm) {
        MatchEntryDeserializerKey key = new MatchEntryDeserializerKey(EncodeConstants.OF_VERSION_1_3,
            oxm.getUnsignedShort(0), oxm.getUnsignedByte(2) >> 1);
        OxmCodec.experimenter(oxm).ifPresent(id -> key.setExperimenterId(Uint32.fromIntBits(id.id())));
        return Lookups.find(() -> registry.<OFGeneralDeserializer>getDeserializer(key)).isPresent();
    }

    private static void add(MatchBuilder builder, SptnFields fields) {
        GeneralAugMatchNodesNodeTableFlow others = builder.augmentation(GeneralAugMatchNodesNodeTableFlow.class);
        Map<ExtensionListKey, ExtensionList> all = new LinkedHashMap<>();
        if (others != null) {
            all.putAll(others.nonnullExtensionList());
        }
        ExtensionList extension = new ExtensionListBuilder().setExtensionKey(SptnMatch.VALUE)
            .setExtension(new ExtensionBuilder()
                .addAugmentation(new InventoryFlowMatchBuilder().setSptnFields(fields).build()).build()).build();
        all.put(extension.key(), extension);
        builder.addAugmentation(new GeneralAugMatchNodesNodeTableFlowBuilder().setExtensionList(all).build());
    }
}
