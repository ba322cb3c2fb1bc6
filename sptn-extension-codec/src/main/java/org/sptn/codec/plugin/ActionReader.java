package org.sptn.codec.plugin;

import io.netty.buffer.ByteBuf;
import java.util.Optional;
import org.opendaylight.openflowjava.protocol.api.extensibility.HeaderDeserializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFDeserializer;
import org.opendaylight.yang.gen.v1.urn.opendaylight.action.types.rev131112.action.Action;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.nodes.node.table.flow.instructions.instruction.instruction.apply.actions._case.apply.actions.action.action.InventoryFlowApplyActionBuilder;
import org.sptn.api.session.Experimenter;
import org.sptn.codec.binding.ActionBindings;
import org.sptn.codec.wire.ActionCodec;
import org.sptn.codec.wire.Wire;
import org.sptn.codec.wire.WireException;

/**
 * Reads experimenter actions, and set-field actions.
 *
 * @param stock for set-field, the reader of the fields that are not TS-029's
 */
record ActionReader(Optional<OFDeserializer<Action>> stock)
        implements OFDeserializer<Action>, HeaderDeserializer<Action> {
    @Override
    public Action deserialize(ByteBuf in) {
        ByteBuf bytes = ActionCodec.take(in);
        Experimenter experimenter = ActionCodec.experimenter(bytes).orElse(Experimenter.SPTN);
        var action = ActionCodec.read(bytes, experimenter);
        return ActionBindings.fromAction(experimenter, action).map(Action.class::cast)
            .or(() -> stock.map(reader -> reader.deserialize(bytes)))
            .orElseThrow(() -> new WireException("no extension knows the action " + action));
    }

    /** Reads an id in a list of table features. That of an experimenter does not say which action it is. */
    @Override
    @SuppressWarnings("unchecked")
    public Action deserializeHeader(ByteBuf in) {
        if (stock.isPresent()) {
            return ((HeaderDeserializer<Action>) stock.get()).deserializeHeader(in);
        }
        Wire.takeSized(in, 2, 4, "an action id");
        return new InventoryFlowApplyActionBuilder().build();
    }
}
