package org.sptn.codec.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import java.lang.reflect.Proxy;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerRegistry;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFGeneralDeserializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFGeneralSerializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFSerializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.SerializerRegistry;
import org.opendaylight.openflowjava.protocol.api.keys.MessageCodeKey;
import org.opendaylight.openflowjava.protocol.api.keys.MessageTypeKey;
import org.opendaylight.openflowjava.protocol.api.keys.TypeToClassKey;
import org.opendaylight.openflowjava.protocol.api.util.EncodeConstants;
import org.opendaylight.openflowjava.protocol.impl.deserialization.DeserializationFactory;
import org.opendaylight.openflowjava.protocol.impl.deserialization.DeserializerRegistryImpl;
import org.opendaylight.openflowjava.protocol.impl.serialization.SerializerRegistryImpl;
import org.opendaylight.openflowjava.protocol.spi.connection.SwitchConnectionProvider;
import org.opendaylight.openflowplugin.impl.protocol.deserialization.DeserializerInjector;
import org.opendaylight.openflowplugin.impl.protocol.serialization.SerializerInjector;
import org.opendaylight.yang.gen.v1.urn.opendaylight.meter.types.rev130918.MeterConfigStatsReply;
import org.opendaylight.yang.gen.v1.urn.opendaylight.meter.types.rev130918.band.type.band.type.Experimenter;
import org.opendaylight.yang.gen.v1.urn.opendaylight.multipart.types.rev170112.MultipartReply;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.protocol.rev130731.ErrorMessage;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.TableFeatures;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.FieldName;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.InventoryMeterBand;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.band.extension.ColorSet;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.features.table.properties.table.feature.properties.table.feature.prop.type.InventoryTableProperty;
import org.opendaylight.yangtools.binding.DataObject;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.sptn.codec.wire.Wire;

/** The codec inside openflowplugin's own readers and writers. */
class InstallationTest {
    private static final Uint8 V13 = EncodeConstants.OF_VERSION_1_3;

    private final SerializerRegistry writers = new SerializerRegistryImpl();
    private final DeserializerRegistry readers = new DeserializerRegistryImpl();
    private DeserializationFactory factory;
    private Installation installation;

    /** Starts in the order in which Karaf does: the codec is bound before openflowplugin starts the provider. */
    @BeforeEach
    void start() {
        writers.init();
        readers.init();
        factory = new DeserializationFactory(readers);
        SwitchConnectionProvider provider = (SwitchConnectionProvider) Proxy.newProxyInstance(getClass()
            .getClassLoader(),
            new Class<?>[] {SwitchConnectionProvider.class}, (self, method, arguments) -> {
                switch (arguments[0]) {
                    case MessageTypeKey<?> key -> writers.registerSerializer(key, (OFGeneralSerializer) arguments[1]);
                    case MessageCodeKey key -> readers.registerDeserializer(key, (OFGeneralDeserializer) arguments[1]);
                    case TypeToClassKey key when arguments.length > 1 -> factory.registerMapping(key,
                        (Class<?>) arguments[1]);
                    default -> { }
                }
                return true;
            });
        installation = new Installation(provider, provider);
        SerializerInjector.injectSerializers(provider, false);
        DeserializerInjector.injectDeserializers(provider);
        installation.refresh();
    }

    private DataObject read(int type, String afterLength) {
        return factory.deserialize(Unpooled.wrappedBuffer(
            HexFormat.of().parseHex("%02x0000".formatted(type) + afterLength.replace(" ", ""))), V13);
    }

    private Object body(String typeAndRest) {
        return ((MultipartReply) read(19, "00000007" + typeAndRest)).getMultipartReplyBody();
    }

    @Test
    void copyFieldPropertyIsReadAmongOthersAndWrittenBack() {
        TableFeatures tables = (TableFeatures) body("000c 0000 00000000 0078 18" + "00".repeat(61)
            + "00020005 19000000" + "0006000c ffff0008ff00000a 00000000" + "fffe000c 00002320 00000001 00000000"
            + "fffe0010 4f4e4600 00000c80 80004601");
        var properties = List.copyOf(tables.nonnullTableFeatures().values().iterator().next().nonnullTableProperties()
            .nonnullTableFeatureProperties().values());
        InventoryTableProperty copy = (InventoryTableProperty) properties.get(3).getTableFeaturePropType();
        assertThat(copy.getCopyFieldProperty().getField()).containsExactly(FieldName.MplsTc);

        OFSerializer<InventoryTableProperty> writer = writers.getSerializer(new MessageTypeKey<>(V13,
            InventoryTableProperty.class));
        assertThat(HexFormat.of().formatHex(Wire.bytes(out -> writer.serialize(copy, out))))
            .isEqualTo("fffe00104f4e460000000c8080004601");
    }

    @Test
    void colorSetBandIsReadUnderAnyId() {
        MeterConfigStatsReply meters = (MeterConfigStatsReply) body("000a 0000 00000000 0020 0001 00010001"
            + "ffff0018 00002710 00000040 12345678 0001 03 01 02 000000");
        Experimenter band = (Experimenter) meters.nonnullMeterConfigStats().values().iterator().next()
            .nonnullMeterBandHeaders()
            .nonnullMeterBandHeader().values().iterator().next().getBandType();
        assertThat(band.getExperimenter()).isEqualTo(Uint32.valueOf(0x12345678));
        assertThat(band.augmentation(InventoryMeterBand.class).getColorSet().getMode())
            .isEqualTo(ColorSet.Mode.Rfc4115);
    }

    @Test
    void packetInKeepsItsSptnFields() {
        assertThat(read(10, "00000000 ffffffff 0002 01 1a 0000000000000000 0001 0018 80000004 00000001"
            + "ffff0c08 00001018 00000009 0000 abcd")).asString().contains("mpId=9", "experimenterId=4120");
    }

    /** openflowjava alone drops these, and the next barrier then reports their requests as done. */
    @ParameterizedTest
    @CsvSource({"ffff 0005 ff00000a", "0063 0063", "0005", "''"})
    void noErrorIsLost(String body) {
        assertThat(((ErrorMessage) read(1, "80000007" + body)).getXid()).isEqualTo(Uint32.valueOf(7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0001                                        | a multipart reply is truncated: 6 of 12 bytes
        0001 0000 00000000 0400 0a                  | a multipart reply is truncated
        ffff 0000 00000000 ff00000a 00000063        | an experimenter reply has the unknown type 99
        ffff 0000 00000000 ff00000a 00000005 000000 | a row of the drop-status table is truncated: 3 of 8 bytes
        """)
    void replyThatCannotBeReadFailsItsRequest(String body, String why) {
        ErrorMessage error = (ErrorMessage) read(19, "00000007" + body);
        assertThat(error.getXid()).isEqualTo(Uint32.valueOf(7));
        assertThat(error.getCodeString()).isEqualTo(why);
    }

    @Test
    void closingGivesTheReadersBack() {
        installation.close();
        assertThatThrownBy(() -> read(1, "00000007 ffff 0005 ff00000a")).isInstanceOf(IllegalStateException.class);
    }
}
