package org.sptn.emulator.lab;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Passes OpenFlow between a real switch, which cannot reach the controller from its namespace, and the controller. It
 * runs on the thread that carries the frames, so a pause of the lab stops both and is not taken for a cut.
 */
final class ControlRelay implements Control {
    /** The flow, group and meter mods. */
    private static final Set<Integer> CHANGES = Set.of(14, 15, 29);

    private final BiConsumer<Boolean, byte[]> tap;
    private Optional<Channel> upstream = Optional.empty();
    private boolean enabled = true;
    private long modifications;

    /** Starts to listen. The tap gets each message, and whether it goes to the switch. */
    ControlRelay(Path socket, EventLoopGroup loop, Dialer dialer, BiConsumer<Boolean, byte[]> tap) {
        this.tap = tap;
        new ServerBootstrap().group(loop).channel(NioServerDomainSocketChannel.class)
            .childOption(ChannelOption.AUTO_READ, false).childHandler(new ChannelInitializer<>() {
                @Override
                protected void initChannel(Channel device) {
                    if (enabled) {
                        upstream = Optional.of(dialer.dial(created -> {
                            pipe(created, device, true);
                            pipe(device, created, false);
                        }).addListener(done -> device.config().setAutoRead(true)).channel());
                    } else {
                        device.close();
                    }
                }
            }).bind(UnixDomainSocketAddress.of(socket)).syncUninterruptibly();
    }

    private void pipe(Channel from, Channel to, boolean toSwitch) {
        from.closeFuture().addListener(closed -> to.close());
        from.pipeline().addLast(new LengthFieldBasedFrameDecoder(0x10000, 2, 2, -4, 0),
            new SimpleChannelInboundHandler<ByteBuf>() {
                @Override
                protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
                    modifications += toSwitch && CHANGES.contains((int) message.getByte(1)) ? 1 : 0;
                    tap.accept(toSwitch, ByteBufUtil.getBytes(message));
                    to.write(message.retain());
                }

                @Override
                public void channelReadComplete(ChannelHandlerContext context) {
                    to.flush();
                }

                @Override
                public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                    context.close();
                }
            });
    }

    @Override
    public boolean isConnected() {
        return upstream.filter(Channel::isActive).isPresent();
    }

    @Override
    public void setEnabled(boolean value) {
        enabled = value;
        upstream.filter(any -> !value).ifPresent(Channel::close);
    }

    @Override
    public long modifications() {
        return modifications;
    }
}
