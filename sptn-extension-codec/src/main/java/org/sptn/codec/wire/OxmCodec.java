package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Oxm;
import org.sptn.api.session.Experimenter;

/** OXM fields and matches (TS-029 sections 9.9 and 9.10). */
public final class OxmCodec {
    private static final int CLASS_BASIC = 0x8000;
    private static final int CLASS_REGISTER = 0x8001;
    private static final int MATCH_OXM = 1;

    private OxmCodec() {
    }

    public static void write(ByteBuf out, Experimenter experimenter, Oxm oxm) {
        writeId(out, experimenter, oxm.field(), oxm.masked());
        Wire.writeNumber(out, oxm.field().bytes(), oxm.value());
        if (oxm.masked()) {
            Wire.writeNumber(out, oxm.field().bytes(), oxm.mask());
        }
    }

    /** Writes what names a field: its header and, if it has one, its experimenter id. */
    static void writeId(ByteBuf out, Experimenter experimenter, Field field, boolean masked) {
        int oxmClass = switch (field.space()) {
            case BASIC -> CLASS_BASIC;
            case REGISTER -> CLASS_REGISTER;
            case SPTN, ONF -> Wire.EXPERIMENTER;
        };
        int idBytes = oxmClass == Wire.EXPERIMENTER ? Integer.BYTES : 0;
        out.writeShort(oxmClass).writeByte(field.code() << 1 | (masked ? 1 : 0))
            .writeByte(idBytes + field.bytes() * (masked ? 2 : 1));
        if (idBytes > 0) {
            out.writeInt(field.space() == Field.Space.ONF ? Wire.ONF : experimenter.id());
        }
    }

    /** Reads what {@link #writeId} writes. It is empty for a field that is not in the table. */
    static Optional<Field> readId(ByteBuf in, Experimenter experimenter) {
        ByteBuf header = Wire.take(in, 4, "an OXM header");
        int code = header.getUnsignedByte(2) >> 1;
        return switch (header.getUnsignedShort(0)) {
            case CLASS_BASIC -> Field.find(Field.Space.BASIC, code);
            case CLASS_REGISTER -> Field.find(Field.Space.REGISTER, code);
            case Wire.EXPERIMENTER -> {
                int id = Wire.take(in, 4, "an OXM's experimenter id").readInt();
                if (id == Wire.ONF) {
                    yield Field.find(Field.Space.ONF, code);
                }
                yield id == experimenter.id() ? Field.find(Field.Space.SPTN, code) : Optional.empty();
            }
            default -> Optional.empty();
        };
    }

    /** Takes the bytes of the next OXM. */
    public static ByteBuf take(ByteBuf in) {
        Wire.need(in, 4, "an OXM header");
        return Wire.take(in, 4 + in.getUnsignedByte(in.readerIndex() + 3), "an OXM");
    }

    /** Returns the experimenter id in an OXM, unless it has none or the ONF's. */
    public static Optional<Experimenter> experimenter(ByteBuf oxm) {
        return oxm.writerIndex() >= 8 && oxm.getUnsignedShort(0) == Wire.EXPERIMENTER && oxm.getInt(4) != Wire.ONF
            ? Optional.of(new Experimenter(oxm.getInt(4))) : Optional.empty();
    }

    /** Returns the first such id in a list of field names. */
    static Optional<Experimenter> experimenterOfIds(ByteBuf ids) {
        for (int at = 0; at + 8 <= ids.writerIndex(); at += ids.getUnsignedShort(at) == Wire.EXPERIMENTER ? 8 : 4) {
            Optional<Experimenter> found = experimenter(ids.slice(at, 8));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Reads the bytes that {@link #take} gave. It is empty for a field or a mask that the table lacks. */
    public static Optional<Oxm> read(ByteBuf oxm, Experimenter experimenter) {
        ByteBuf in = oxm.duplicate();
        boolean masked = (in.getByte(2) & 1) != 0;
        return readId(in, experimenter).filter(field -> field.maskable() || !masked).map(field -> {
            // One agent gives ACTSET_OUTPUT eight bytes.
            int bytes = field == Field.ACTSET_OUTPUT && in.readableBytes() == 8 ? 8 : field.bytes();
            Wire.expectLength(in.readableBytes(), masked ? 2 * bytes : bytes, "the value of " + field);
            long value = Wire.readNumber(in, bytes);
            return new Oxm(field, value, masked ? Wire.readNumber(in, bytes) & field.allBits() : field.allBits());
        });
    }

    static void writeMatch(ByteBuf out, Experimenter experimenter, Match match) {
        Wire.writeTlv(out, MATCH_OXM, false, () -> {
            match.fields().forEach(oxm -> write(out, experimenter, oxm));
            match.unknown().forEach(hex -> Wire.writeHex(out, hex));
        });
    }

    /** Takes a match and its padding, and returns the bytes of each OXM. */
    public static List<ByteBuf> takeMatch(ByteBuf in) {
        ByteBuf match = Wire.takeSized(in, 2, 4, "a match");
        Wire.take(in, Wire.padding(match.readableBytes()), "the padding of a match");
        return Wire.repeat(match.skipBytes(4), OxmCodec::take);
    }

    static Match readMatch(ByteBuf in, Experimenter experimenter) {
        List<Oxm> fields = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        for (ByteBuf oxm : takeMatch(in)) {
            read(oxm, experimenter).ifPresentOrElse(fields::add, () -> unknown.add(Wire.hex(oxm)));
        }
        return new Match(fields, unknown);
    }
}
