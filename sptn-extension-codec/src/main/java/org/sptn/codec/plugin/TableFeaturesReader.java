package org.sptn.codec.plugin;

import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.Map;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFDeserializer;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.multipart.reply.multipart.reply.body.MultipartReplyTableFeatures;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.multipart.reply.multipart.reply.body.MultipartReplyTableFeaturesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.table.features.TableFeatures;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.table.features.TableFeaturesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.table.features.TableFeaturesKey;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.table.features.table.features.TablePropertiesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.table.features.table.features.table.properties.TableFeatureProperties;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.table.features.table.features.table.properties.TableFeaturePropertiesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.table.types.rev131026.table.features.table.features.table.properties.TableFeaturePropertiesKey;
import org.opendaylight.yangtools.binding.DataContainer;
import org.sptn.codec.binding.PropertyBindings;
import org.sptn.codec.wire.CopyFieldProperty;
import org.sptn.codec.wire.Wire;

/** Adds the copy-field properties to a table features reply. openflowplugin leaves their places empty. */
record TableFeaturesReader(OFDeserializer<MultipartReplyTableFeatures> stock)
        implements OFDeserializer<MultipartReplyTableFeatures> {
    private static final int TABLE_HEADER = 64;

    /** Stands in for the reader of an experimenter property, whose result openflowplugin discards. */
    static DataContainer skipProperty(ByteBuf in) {
        Wire.takeSized(in, 2, 4, "a table feature property");
        return new TableFeaturePropertiesBuilder().setOrder(0).build();
    }

    @Override
    public MultipartReplyTableFeatures deserialize(ByteBuf in) {
        ByteBuf bytes = in.slice();
        Map<TableFeaturesKey, TableFeatures> tables = new LinkedHashMap<>();
        for (TableFeatures table : stock.deserialize(in).nonnullTableFeatures().values()) {
            ByteBuf properties = Wire.takeSized(bytes, 0, TABLE_HEADER, "a table's features").skipBytes(TABLE_HEADER);
            tables.put(table.key(), withCopyFields(table, properties));
        }
        return new MultipartReplyTableFeaturesBuilder().setTableFeatures(tables).build();
    }

    private static TableFeatures withCopyFields(TableFeatures table, ByteBuf bytes) {
        Map<TableFeaturePropertiesKey, TableFeatureProperties> properties =
            new LinkedHashMap<>(table.nonnullTableProperties().nonnullTableFeatureProperties());
        for (int order = 0; bytes.isReadable(); order++) {
            ByteBuf property = Wire.takeSized(bytes, 2, 4, "a table feature property");
            Wire.take(bytes, Wire.padding(property.readableBytes()), "the padding of a property");
            TableFeaturePropertiesKey key = new TableFeaturePropertiesKey(order);
            CopyFieldProperty.read(property).ifPresent(copy -> properties.put(key, new TableFeaturePropertiesBuilder()
                .withKey(key).setTableFeaturePropType(PropertyBindings.fromProperty(copy)).build()));
        }
        return new TableFeaturesBuilder(table)
            .setTableProperties(new TablePropertiesBuilder().setTableFeatureProperties(properties).build()).build();
    }
}
