package org.sptn.codec.binding;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.netty.buffer.ByteBuf;
import java.util.Set;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.FieldName;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.PropertyExtension;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.features.table.properties.table.feature.properties.table.feature.prop.type.InventoryTableProperty;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.features.table.properties.table.feature.properties.table.feature.prop.type.InventoryTablePropertyBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.property.extension.CopyFieldPropertyBuilder;
import org.sptn.codec.wire.CopyFieldProperty;

/** The copy-field property, as a case of openflowplugin's table feature properties. */
public final class PropertyBindings {
    private PropertyBindings() {
    }

    public static void write(ByteBuf out, PropertyExtension extension) {
        var binding = extension.nonnullCopyFieldProperty();
        new CopyFieldProperty(Numbers.experimenter(binding), !Boolean.FALSE.equals(binding.getApply()),
            Boolean.TRUE.equals(binding.getMiss()), requireNonNullElse(binding.getField(), Set.<FieldName>of()).stream()
                .map(FieldBindings::field).sorted().toList()).write(out);
    }

    public static InventoryTableProperty fromProperty(CopyFieldProperty property) {
        return new InventoryTablePropertyBuilder().setCopyFieldProperty(new CopyFieldPropertyBuilder()
            .setExperimenterId(Numbers.id(property.experimenter())).setApply(property.apply()).setMiss(property.miss())
            .setField(property.fields().stream().map(FieldBindings::name).collect(toSet())).build()).build();
    }
}
