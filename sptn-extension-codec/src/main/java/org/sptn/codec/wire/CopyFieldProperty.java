package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Optional;
import org.sptn.api.entry.Field;
import org.sptn.api.session.Experimenter;

/**
 * The table feature property that lists the fields which a table can copy (TS-029 section 9.10).
 *
 * @param apply whether it describes apply-actions, and not write-actions
 * @param miss whether it describes the table-miss entry
 */
public record CopyFieldProperty(Experimenter experimenter, boolean apply, boolean miss, List<Field> fields) {
    private static final int PROPERTY = 0xFFFE;
    private static final int PROPERTY_MISS = 0xFFFF;
    private static final int WRITE = 3200;
    private static final int APPLY = 3201;
    private static final int HEADER = 12;

    public CopyFieldProperty {
        fields = List.copyOf(fields);
    }

    public void write(ByteBuf out) {
        Wire.writeTlv(out, miss ? PROPERTY_MISS : PROPERTY, false, () -> {
            out.writeInt(Wire.ONF).writeInt(apply ? APPLY : WRITE);
            fields.forEach(field -> OxmCodec.writeId(out, experimenter, field, false));
        });
    }

    /** Reads a property without its padding. It is empty for a property of another kind. */
    public static Optional<CopyFieldProperty> read(ByteBuf property) {
        if (property.readableBytes() < HEADER || property.getUnsignedShort(0) < PROPERTY
                || property.getInt(4) != Wire.ONF || property.getInt(8) != WRITE && property.getInt(8) != APPLY) {
            return Optional.empty();
        }
        ByteBuf ids = property.slice(HEADER, property.readableBytes() - HEADER);
        Experimenter experimenter = OxmCodec.experimenterOfIds(ids).orElse(Experimenter.SPTN);
        return Optional.of(new CopyFieldProperty(experimenter, property.getInt(8) == APPLY,
            property.getUnsignedShort(0) == PROPERTY_MISS,
            Wire.repeat(ids, in -> OxmCodec.readId(in, experimenter)).stream().flatMap(Optional::stream).toList()));
    }
}
