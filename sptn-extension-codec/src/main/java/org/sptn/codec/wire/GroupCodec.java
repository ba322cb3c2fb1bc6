package org.sptn.codec.wire;

import io.netty.buffer.ByteBuf;
import java.util.LinkedHashSet;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.session.Experimenter;

/** Groups. */
final class GroupCodec {
    private static final int BUCKET_HEADER = 16;

    private GroupCodec() {
    }

    static Message encode(Experimenter experimenter, Change.Operation operation, Group group) {
        return Message.of(Message.GROUP_MOD, out -> {
            out.writeShort(operation.ordinal()).writeByte(group.type().ordinal()).writeZero(1)
                .writeInt((int) group.key().value());
            if (operation != Change.Operation.DELETE) {
                group.buckets().forEach(bucket -> writeBucket(out, experimenter, bucket));
            }
        });
    }

    private static void writeBucket(ByteBuf out, Experimenter experimenter, Group.Bucket bucket) {
        int start = out.writerIndex();
        out.writeZero(4).writeInt((int) bucket.watchPort()).writeInt((int) Group.UNWATCHED).writeZero(4);
        bucket.actions().forEach(action -> ActionCodec.write(out, experimenter, action));
        out.setShort(start, out.writerIndex() - start);
    }

    /** Reads one record of a group description reply. */
    static Group read(ByteBuf in, Experimenter experimenter) {
        ByteBuf group = Wire.takeSized(in, 0, 8, "a group");
        int code = group.getUnsignedByte(2);
        if (code >= Group.Type.values().length) {
            throw new WireException("a group has the unknown type " + code);
        }
        Group.Type type = Group.Type.values()[code];
        return new Group(new GroupId(group.getUnsignedInt(4)), type, Wire.repeat(group.skipBytes(8), rest -> {
            ByteBuf bucket = Wire.takeSized(rest, 0, BUCKET_HEADER, "a bucket");
            // The watch port means nothing in other groups, and switches differ in what they report there.
            return new Group.Bucket(type == Group.Type.FAST_FAILOVER ? bucket.getUnsignedInt(4) : Group.UNWATCHED,
                new LinkedHashSet<>(ActionCodec.readAll(bucket.skipBytes(BUCKET_HEADER), experimenter)));
        }));
    }
}
