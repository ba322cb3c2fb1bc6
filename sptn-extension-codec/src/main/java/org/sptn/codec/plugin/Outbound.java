package org.sptn.codec.plugin;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFGeneralSerializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFSerializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.SerializerRegistry;
import org.opendaylight.openflowjava.protocol.api.extensibility.SerializerRegistryInjector;
import org.opendaylight.openflowjava.protocol.api.keys.ExperimenterIdSerializerKey;
import org.opendaylight.openflowjava.protocol.api.keys.MatchEntrySerializerKey;
import org.opendaylight.openflowjava.protocol.api.keys.MessageTypeKey;
import org.opendaylight.openflowjava.protocol.api.util.EncodeConstants;
import org.opendaylight.openflowjava.util.ExperimenterSerializerKeyFactory;
import org.opendaylight.openflowplugin.extension.api.ConverterExtensionKey;
import org.opendaylight.openflowplugin.extension.api.ConverterMessageToOFJava;
import org.opendaylight.openflowplugin.extension.api.ExtensionConverterRegistrator;
import org.opendaylight.openflowplugin.extension.api.ExtensionConvertorData;
import org.opendaylight.openflowplugin.extension.api.TypeVersionKey;
import org.opendaylight.openflowplugin.extension.api.exception.ConversionException;
import org.opendaylight.yang.gen.v1.urn.opendaylight.meter.types.rev130918.MeterMessage;
import org.opendaylight.yang.gen.v1.urn.opendaylight.meter.types.rev130918.band.type.band.type.Experimenter;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.common.types.rev130731.ExperimenterId;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.oxm.rev150225.match.entries.grouping.MatchEntry;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.oxm.rev150225.match.entries.grouping.MatchEntryBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.oxm.rev150225.match.entry.value.grouping.MatchEntryValue;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.experimenter.types.rev151020.experimenter.core.message.ExperimenterMessageOfChoice;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.extension.general.rev140714.general.extension.grouping.Extension;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.ActionExtension;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.EncodedClass;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.EncodedFields;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.MatchExtension;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.SptnMatch;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.add.flow.input.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.AddFlowApplyAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.add.flow.input.instructions.instruction.instruction.write.actions._case.write.actions.action.action.AddFlowWriteAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.add.group.input.buckets.bucket.action.action.AddGroupAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.experimenter.input.experimenter.data.of.choice.EncodedDataCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.experimenter.input.experimenter.data.of.choice.EncodedDataCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.experimenter.input.experimenter.data.of.choice.encoded.data._case.EncodedDataBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.get.flow.statistics.output.flow.and.statistics.map.list.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.FlowStatisticsApplyAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.get.flow.statistics.output.flow.and.statistics.map.list.instructions.instruction.instruction.write.actions._case.write.actions.action.action.FlowStatisticsWriteAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.match.extension.SptnFields;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.group.buckets.bucket.action.action.InventoryGroupAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.features.table.properties.table.feature.properties.table.feature.prop.type.InventoryTableProperty;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.flow.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.InventoryFlowApplyAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.flow.instructions.instruction.instruction.write.actions._case.write.actions.action.action.InventoryFlowWriteAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.remove.flow.input.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.RemoveFlowApplyAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.remove.flow.input.instructions.instruction.instruction.write.actions._case.write.actions.action.action.RemoveFlowWriteAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.remove.group.input.buckets.bucket.action.action.RemoveGroupAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.EncodedMessageCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.QueueCongestionModCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.QueueModCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.input.experimenter.message.of.choice.TableModCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.input.experimenter.message.of.choice.EncodedRequestCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.input.experimenter.message.of.choice.TableQueryCase;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.update.flow.input.original.flow.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.OriginalFlowApplyAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.update.flow.input.original.flow.instructions.instruction.instruction.write.actions._case.write.actions.action.action.OriginalFlowWriteAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.update.flow.input.updated.flow.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.UpdatedFlowApplyAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.update.flow.input.updated.flow.instructions.instruction.instruction.write.actions._case.write.actions.action.action.UpdatedFlowWriteAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.update.group.input.original.group.buckets.bucket.action.action.OriginalGroupAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.update.group.input.updated.group.buckets.bucket.action.action.UpdatedGroupAction;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.update.table.input.updated.table.table.features.table.properties.table.feature.properties.table.feature.prop.type.UpdatedTableProperty;
import org.opendaylight.yangtools.binding.DataContainer;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.sptn.codec.binding.ActionBindings;
import org.sptn.codec.binding.BandBindings;
import org.sptn.codec.binding.FieldBindings;
import org.sptn.codec.binding.MessageBindings;
import org.sptn.codec.binding.PropertyBindings;
import org.sptn.codec.wire.Message;
import org.sptn.codec.wire.Wire;

/** Registers what writes TS-029's items. Each item carries its experimenter id, so nothing is registered by id. */
final class Outbound {
    private static final Uint8 V13 = EncodeConstants.OF_VERSION_1_3;
    private static final int HEADER = 8;
    private static final int MULTIPART_HEADER = 16;
    /** Only a key for the look-up, which compares ids by identity. It is overwritten before it reaches a switch. */
    private static final ExperimenterId PLACEHOLDER = new ExperimenterId(Uint32.fromIntBits(0xFF00_000A));

    private static final List<Class<? extends ActionExtension>> ACTION_CASES = List.of(
        AddFlowApplyAction.class, AddFlowWriteAction.class, RemoveFlowApplyAction.class, RemoveFlowWriteAction.class,
        OriginalFlowApplyAction.class, OriginalFlowWriteAction.class, UpdatedFlowApplyAction.class,
        UpdatedFlowWriteAction.class, InventoryFlowApplyAction.class, InventoryFlowWriteAction.class,
        FlowStatisticsApplyAction.class, FlowStatisticsWriteAction.class, AddGroupAction.class, RemoveGroupAction.class,
        OriginalGroupAction.class, UpdatedGroupAction.class, InventoryGroupAction.class);

    private Outbound() {
    }

    /**
     * Registers the converters, and returns the registrations of those for messages. The one for matches stays for
     * good: without it openflowplugin would send a match without its SPTN fields.
     */
    static List<Registration> register(ExtensionConverterRegistrator converters) {
        converters.registerMatchConvertor(new ConverterExtensionKey<>(SptnMatch.VALUE, V13), Outbound::convertMatch);
        return List.of(
            register(converters, EncodedMessageCase.class, it -> MessageBindings.encode(it.getEncodedMessage())),
            register(converters, TableModCase.class, it -> MessageBindings.encode(it.getTableMod())),
            register(converters, QueueModCase.class, it -> MessageBindings.encode(it.getQueueMod())),
            register(converters, QueueCongestionModCase.class,
                it -> MessageBindings.encode(it.getQueueCongestionMod())));
    }

    private static <T extends ExperimenterMessageOfChoice> Registration register(
            ExtensionConverterRegistrator converters, Class<T> type, Function<T, Message> encoder) {
        return converters.registerMessageConvertor(new TypeVersionKey<>(type, V13), new MessageConverter<>(encoder));
    }

    /** Registers the serializers. It may be called again. */
    static void install(SerializerRegistry registry) {
        registry.registerSerializer(new MatchEntrySerializerKey<>(V13, EncodedClass.VALUE, EncodedFields.VALUE),
            (OFSerializer<MatchEntry>) (entry, out) -> out.writeBytes(((Encoding) entry.getMatchEntryValue()).bytes()));
        ACTION_CASES.forEach(type -> put(registry, type, (action, out) -> ActionBindings.write(out, action)));
        put(registry, UpdatedTableProperty.class, (property, out) -> PropertyBindings.write(out, property));
        put(registry, InventoryTableProperty.class, (property, out) -> PropertyBindings.write(out, property));
        put(registry, TableQueryCase.class,
            (query, out) -> out.writeBytes(MessageBindings.encode(query.getTableQuery()).body()));
        put(registry, EncodedRequestCase.class,
            (request, out) -> writeRequest(out, MessageBindings.encode(request.getEncodedRequest())));
        registry.registerSerializer(ExperimenterSerializerKeyFactory.createExperimenterMessageSerializerKey(V13,
            PLACEHOLDER.getValue(), 0), (OFSerializer<EncodedDataCase>) Outbound::writeMessage);
        Lookups.find(() -> registry.<MeterMessage, OFGeneralSerializer>getSerializer(
            new MessageTypeKey<>(V13, MeterMessage.class)))
            .ifPresent(meters -> ((SerializerRegistryInjector) meters).injectSerializerRegistry(new Bands(registry)));
    }

    private static <T extends DataContainer> void put(SerializerRegistry registry, Class<T> type,
            OFSerializer<T> serializer) {
        registry.registerSerializer(new MessageTypeKey<>(V13, type), serializer);
    }

    private static MatchEntry convertMatch(Extension extension) {
        SptnFields fields = extension.augmentations().values().stream().filter(MatchExtension.class::isInstance)
            .map(augment -> ((MatchExtension) augment).getSptnFields()).filter(Objects::nonNull).findAny()
            .orElseThrow(() -> new IllegalArgumentException("an sptn-match has no sptn-fields"));
        return new MatchEntryBuilder().setOxmClass(EncodedClass.VALUE).setOxmMatchField(EncodedFields.VALUE)
            .setMatchEntryValue(new Encoding(Wire.bytes(out -> FieldBindings.write(out, fields)))).build();
    }

    /** openflowjava has written the header of an experimenter message. This turns it into the message's own. */
    private static void writeMessage(EncodedDataCase data, ByteBuf out) {
        Message message = MessageBindings.encode(data.getEncodedData());
        int start = out.writerIndex() - 2 * HEADER;
        out.setByte(start + 1, message.type()).writerIndex(start + HEADER).writeBytes(message.body());
    }

    /** openflowplugin has written the header of an experimenter request. This turns it into the request's own. */
    private static void writeRequest(ByteBuf out, Message request) {
        int start = out.writerIndex() - MULTIPART_HEADER;
        out.setInt(start + 4, Xids.mark(out.getInt(start + 4))).setShort(start + HEADER, request.type())
            .writeBytes(request.body());
    }

    /** The value of a match entry that is ready for the wire. It never leaves the serializer. */
    private record Encoding(byte[] bytes) implements MatchEntryValue {
        @Override
        public Class<MatchEntryValue> implementedInterface() {
            return MatchEntryValue.class;
        }
    }

    /** Encodes here, and not in the serializer, because only here does a failure reach the caller. */
    private record MessageConverter<T extends ExperimenterMessageOfChoice>(Function<T, Message> encoder)
            implements ConverterMessageToOFJava<T, EncodedDataCase, ExtensionConvertorData> {
        @Override
        public EncodedDataCase convert(T input, ExtensionConvertorData data) throws ConversionException {
            if (Xids.isMarked(data.getXid().intValue())) {
                throw new ConversionException("the connection has used up its transaction ids: reconnect the switch");
            }
            try {
                Message message = encoder.apply(input);
                return new EncodedDataCaseBuilder().setEncodedData(new EncodedDataBuilder()
                    .setType(Uint16.valueOf(message.type())).setBody(message.body()).build()).build();
            } catch (IllegalArgumentException | NoSuchElementException e) {
                throw new ConversionException(e.getMessage(), e);
            }
        }

        @Override
        public ExperimenterId getExperimenterId() {
            return PLACEHOLDER;
        }

        @Override
        public Uint32 getType() {
            return Uint32.ZERO;
        }
    }

    /** The registry as the meter serializer sees it: a colour-set band is found under every id. */
    private record Bands(SerializerRegistry stock) implements SerializerRegistry {
        @Override
        @SuppressWarnings("unchecked")
        public <K, S extends OFGeneralSerializer> S getSerializer(MessageTypeKey<K> key) {
            OFSerializer<Experimenter> serializer = (band, out) -> {
                if (!BandBindings.write(out, band)) {
                    Lookups.find(() -> stock.<K, OFSerializer<Experimenter>>getSerializer(key))
                        .orElseThrow(() -> new IllegalArgumentException("no extension knows the meter band " + band))
                        .serialize(band, out);
                }
            };
            return key instanceof ExperimenterIdSerializerKey ? (S) serializer : stock.getSerializer(key);
        }

        @Override
        public <K> void registerSerializer(MessageTypeKey<K> key, OFGeneralSerializer serializer) {
            stock.registerSerializer(key, serializer);
        }

        @Override
        public <K> boolean unregisterSerializer(MessageTypeKey<K> key) {
            return stock.unregisterSerializer(key);
        }

        @Override
        public void init() {
            stock.init();
        }

        @Override
        public boolean isGroupAddModEnabled() {
            return stock.isGroupAddModEnabled();
        }

        @Override
        public void setGroupAddModConfig(boolean enabled) {
            stock.setGroupAddModConfig(enabled);
        }
    }
}
