package org.sptn.emulator.lab;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.emulator.network.Agent;
import org.sptn.emulator.network.Switch;

/** Keeps one switch connected to the controller. It runs on the lab's one thread. */
final class ControlChannel implements Control {
    private static final int REDIAL_MILLIS = 250;

    private final Switch device;
    private final Dialer dialer;
    private final EventLoopGroup loop;
    private final BiConsumer<Boolean, byte[]> tap;
    private @Nullable Channel channel;
    private boolean enabled = true;

    /** Starts to dial. The tap gets each message, and whether it goes to the switch. */
    ControlChannel(Switch device, EventLoopGroup loop, Dialer dialer, BiConsumer<Boolean, byte[]> tap) {
        this.device = device;
        this.loop = loop;
        this.tap = tap;
        this.dialer = dialer;
        loop.execute(this::dial);
    }

    @Override
    public long modifications() {
        return device.modifications();
    }

    @Override
    public boolean isConnected() {
        return channel != null && channel.isActive();
    }

    /** Drops the connection. It is made again unless the channel is disabled. */
    void drop() {
        if (channel != null) {
            channel.close();
        }
    }

    @Override
    public void setEnabled(boolean value) {
        enabled = value;
        if (!value) {
            drop();
        }
    }

    private void dial() {
        if (enabled) {
            channel = dialer.dial(created -> created.pipeline()
                .addLast(new LengthFieldBasedFrameDecoder(0x10000, 2, 2, -4, 0), new Session())).channel();
            channel.closeFuture().addListener(closed -> redial());
        } else {
            redial();
        }
    }

    private void redial() {
        device.disconnect();
        loop.schedule(this::dial, REDIAL_MILLIS, TimeUnit.MILLISECONDS);
    }

    private final class Session extends SimpleChannelInboundHandler<ByteBuf> {
        private Optional<Agent> agent = Optional.empty();

        @Override
        public void channelActive(ChannelHandlerContext context) {
            agent = Optional.of(device.connect(message -> {
                tap.accept(false, message);
                context.writeAndFlush(Unpooled.wrappedBuffer(message));
            }));
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            byte[] message = ByteBufUtil.getBytes(bytes);
            tap.accept(true, message);
            agent.orElseThrow().receive(message);
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            agent.ifPresent(Agent::flush);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            System.err.println(device.name() + ": closing the connection: " + cause);
            context.close();
        }
    }
}
