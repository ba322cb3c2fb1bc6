package org.sptn.emulator.lab;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.File;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/** Connects one switch to a controller: to each member of a cluster in turn, and with TLS if there is a certificate. */
final class Dialer {
    private final Topology topology;
    private final EventLoopGroup loop;
    private final Optional<SslContext> tls;
    private int attempts;

    Dialer(Topology topology, EventLoopGroup loop) throws SSLException {
        this.topology = topology;
        this.loop = loop;
        Topology.Tls files = topology.tls();
        tls = files == null ? Optional.empty() : Optional.of(SslContextBuilder.forClient()
            .keyManager(new File(files.certificate()), new File(files.key())).trustManager(new File(files.trusted()))
            .endpointIdentificationAlgorithm(null).build());
    }

    /** Makes one attempt. The consumer sets up the channel before it connects. */
    ChannelFuture dial(Consumer<Channel> setUp) {
        return new Bootstrap().group(loop).channel(NioSocketChannel.class).option(ChannelOption.TCP_NODELAY, true)
            .handler(new ChannelInitializer<>() {
                @Override
                protected void initChannel(Channel created) {
                    tls.ifPresent(context -> created.pipeline().addLast(context.newHandler(created.alloc())));
                    setUp.accept(created);
                }
            }).connect(topology.controllers().get(Math.floorMod(attempts++, topology.controllers().size())),
                topology.controllerPort());
    }
}
