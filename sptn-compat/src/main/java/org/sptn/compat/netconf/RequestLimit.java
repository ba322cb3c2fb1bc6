package org.sptn.compat.netconf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.w3c.dom.Document;

/**
 * Refuses a NETCONF request that is too large, or that the XML parser has refused, with its cause and its message-id.
 * A client cannot tell which request is meant by an answer that has none.
 */
public final class RequestLimit {
    private static final String FRAMER = "frameDecoder";
    private static final String PARSER = "netconfMessageDecoder";
    private static final int MAX_MEGABYTES = 32;
    /** A client sends all of a request before it reads, so it would miss the answer if the session ended at once. */
    private static final int LINGER_SECONDS = 30;
    private static final int HEAD_BYTES = 1024;
    private static final Pattern ID = Pattern.compile(
        "^[\\s#\\d]*(?:<\\?[^>]*>\\s*)?<(?:\\w+:)?rpc\\b[^>]*\\bmessage-id\\s*=\\s*[\"']([^\"'&<]*)[\"']");

    private long bytes;
    private Optional<String> id = Optional.empty();

    private RequestLimit() {
    }

    public static void install(Channel channel) {
        RequestLimit limit = new RequestLimit();
        channel.pipeline().addBefore(FRAMER, null, limit.new Arriving()).addAfter(FRAMER, null, limit.new Framed())
            .addAfter(PARSER, null, limit.new Parsed());
    }

    private static Optional<String> id(ByteBuf start) {
        return ID.matcher(start.toString(start.readerIndex(), Math.min(HEAD_BYTES, start.readableBytes()), UTF_8))
            .results().findFirst().map(found -> found.group(1));
    }

    private boolean isExceeded() {
        return bytes > MAX_MEGABYTES * 1_000_000L;
    }

    private void refuse(Channel channel, ErrorTag tag, String why) {
        Document reply = new DocumentedException(why, ErrorType.RPC, tag, ErrorSeverity.ERROR).toXMLDocument();
        id.ifPresent(value -> reply.getDocumentElement().setAttribute("message-id", value));
        channel.writeAndFlush(new NetconfMessage(reply));
    }

    /** Counts the bytes of a request. Past the limit its end cannot be found, so all that follows is dropped. */
    private final class Arriving extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ByteBuf data = (ByteBuf) message;
            if (!isExceeded()) {
                id = bytes == 0 ? id(data) : id;
                bytes += data.readableBytes();
                if (!isExceeded()) {
                    context.fireChannelRead(data);
                    return;
                }
                Channel channel = context.channel();
                refuse(channel, ErrorTag.TOO_BIG, "the request is larger than " + MAX_MEGABYTES + " MB");
                context.executor().schedule(() -> channel.close(), LINGER_SECONDS, TimeUnit.SECONDS);
            }
            data.release();
        }
    }

    private final class Framed extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            bytes = 0;
            id = id((ByteBuf) message);
            context.fireChannelRead(message);
        }
    }

    private final class Parsed extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof Exception error) {
                refuse(context.channel(), ErrorTag.MALFORMED_MESSAGE, error.getMessage());
            } else {
                context.fireChannelRead(message);
            }
        }
    }
}
