package org.sptn.codec.plugin;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerRegistry;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFDeserializer;
import org.opendaylight.openflowjava.protocol.api.keys.MessageCodeKey;
import org.opendaylight.openflowjava.protocol.api.util.EncodeConstants;
import org.opendaylight.yang.gen.v1.urn.opendaylight.multipart.types.rev170112.MultipartReply;
import org.opendaylight.yang.gen.v1.urn.opendaylight.multipart.types.rev170112.MultipartReplyBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.protocol.rev130731.ErrorMessage;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.protocol.rev130731.ErrorMessageBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.experimenter.types.rev151020.multipart.reply.multipart.reply.body.MultipartReplyExperimenterBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.packet.service.rev130709.PacketInMessage;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.EncodedReplyCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.send.experimenter.mp.request.output.experimenter.core.message.item.experimenter.message.of.choice.encoded.reply._case.EncodedReplyBuilder;
import org.opendaylight.yangtools.binding.DataContainer;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sptn.codec.wire.Wire;

/** Wraps openflowplugin's readers of errors, multipart replies and packet-ins on one connection provider. */
final class Inbound implements Registration {
    private static final Logger LOG = LoggerFactory.getLogger(Inbound.class);
    private static final Uint8 V13 = EncodeConstants.OF_VERSION_1_3;
    private static final MessageCodeKey ERROR = new MessageCodeKey(V13, 1, ErrorMessage.class);
    private static final MessageCodeKey PACKET_IN = new MessageCodeKey(V13, 10, PacketInMessage.class);
    private static final MessageCodeKey MULTIPART = new MessageCodeKey(V13, 19, MultipartReply.class);
    /** The type of an error that stands for a reply which could not be read. */
    private static final String UNREADABLE = "UNREADABLE_REPLY";

    private final DeserializerRegistry registry;
    private final ExtendedReaders extended;

    Inbound(DeserializerRegistry registry) {
        this.registry = registry;
        extended = new ExtendedReaders(registry);
    }

    /** Puts the wrappers in place, or back: openflowplugin registers its readers anew when it starts a provider. */
    void install() {
        wrap(ERROR, Inbound::readError);
        wrap(MULTIPART, Inbound::readMultipart);
        wrap(PACKET_IN, OFDeserializer::deserialize);
    }

    @Override
    public void close() {
        extended.close();
        for (MessageCodeKey key : List.of(ERROR, MULTIPART, PACKET_IN)) {
            if (find(key).orElse(null) instanceof Wrapper wrapper) {
                registry.registerDeserializer(key, wrapper.stock());
            }
        }
    }

    private Optional<OFDeserializer<?>> find(MessageCodeKey key) {
        return Lookups.find(() -> registry.<OFDeserializer<?>>getDeserializer(key));
    }

    private void wrap(MessageCodeKey key, BiFunction<OFDeserializer<?>, ByteBuf, DataContainer> reader) {
        find(key).filter(found -> !(found instanceof Wrapper)).ifPresent(stock ->
            registry.registerDeserializer(key, new Wrapper(extended.adopt(stock), reader)));
    }

    /** Never fails. An error that openflowjava drops would let the next barrier report its request as done. */
    @SuppressWarnings("checkstyle:IllegalCatch")
    private static DataContainer readError(OFDeserializer<?> stock, ByteBuf in) {
        ByteBuf bytes = in.slice();
        Uint32 xid = Xids.unmark(bytes.getInt(0));
        if (bytes.readableBytes() < 8) {
            return unreadable(xid, "an error message is truncated");
        }
        ErrorMessageBuilder error;
        try {
            error = new ErrorMessageBuilder((ErrorMessage) stock.deserialize(in));
        } catch (RuntimeException e) {
            LOG.debug("No extension reads this error", e);
            error = new ErrorMessageBuilder().setVersion(V13).setTypeString(Integer.toString(bytes.getUnsignedShort(4)))
                .setCodeString(Integer.toString(bytes.getUnsignedShort(6)));
        }
        return error.setXid(xid).setType(Uint16.fromShortBits(bytes.getShort(4)))
            .setCode(Uint16.fromShortBits(bytes.getShort(6))).build();
    }

    /** Turns a reply that cannot be read into an error. If it were dropped, its request would succeed without it. */
    @SuppressWarnings("checkstyle:IllegalCatch")
    private static DataContainer readMultipart(OFDeserializer<?> stock, ByteBuf in) {
        int xid = in.getInt(in.readerIndex());
        try {
            Wire.need(in, 12, "a multipart reply");
            return Xids.isMarked(xid) ? readEncoded(Xids.unmark(xid), in) : stock.deserialize(in);
        } catch (RuntimeException e) {
            LOG.debug("Cannot read a multipart reply", e);
            return unreadable(Xids.unmark(xid),
                e instanceof IndexOutOfBoundsException ? "a multipart reply is truncated" : e.getMessage());
        }
    }

    private static MultipartReply readEncoded(Uint32 xid, ByteBuf in) {
        ByteBuf header = in.readSlice(12);
        boolean more = (header.getShort(6) & 1) != 0;
        return new MultipartReplyBuilder().setVersion(V13).setXid(xid).setRequestMore(more)
            .setMultipartReplyBody(new MultipartReplyExperimenterBuilder().setExperimenterMessageOfChoice(
                new EncodedReplyCaseBuilder().setEncodedReply(new EncodedReplyBuilder()
                    .setType(Uint16.fromShortBits(header.getShort(4))).setMore(more)
                    .setBody(ByteBufUtil.getBytes(in)).build()).build()).build()).build();
    }

    private static ErrorMessage unreadable(Uint32 xid, String why) {
        LOG.warn("A switch's answer to request {} cannot be read: {}", xid, why);
        return new ErrorMessageBuilder().setVersion(V13).setXid(xid).setTypeString(UNREADABLE).setCodeString(why)
            .build();
    }

    private record Wrapper(OFDeserializer<?> stock, BiFunction<OFDeserializer<?>, ByteBuf, DataContainer> reader)
            implements OFDeserializer<DataContainer> {
        @Override
        public DataContainer deserialize(ByteBuf in) {
            return reader.apply(stock, in);
        }
    }
}
