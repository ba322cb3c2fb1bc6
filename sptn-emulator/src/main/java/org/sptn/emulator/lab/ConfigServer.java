package org.sptn.emulator.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.Environment;
import org.apache.sshd.server.ExitCallback;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.command.Command;
import org.apache.sshd.server.subsystem.SubsystemFactory;
import org.sptn.emulator.network.ConfigAgent;
import org.sptn.emulator.network.Switch;

/** Serves one switch's NETCONF over SSH, on loopback (RFC 6242). */
final class ConfigServer implements SubsystemFactory {
    private final Switch device;
    private final Executor loop;
    private final SshServer server = SshServer.setUpDefaultServer();
    private final BiConsumer<Boolean, String> tap;
    private volatile boolean enabled = true;

    /** Starts to listen. The switch is touched only on the loop. The tap gets each message, and whether it comes in. */
    ConfigServer(Switch device, Topology.Login login, Executor loop, BiConsumer<Boolean, String> tap)
            throws IOException, GeneralSecurityException {
        this.device = device;
        this.loop = loop;
        this.tap = tap;
        server.setHost(InetAddress.getLoopbackAddress().getHostAddress());
        server.setPort(login.port());
        server.setKeyPairProvider(newKey());
        server.setPublickeyAuthenticator(null);
        server.setPasswordAuthenticator((user, password, session) -> login.username().equals(user)
            && MessageDigest.isEqual(login.password().getBytes(UTF_8), password.getBytes(UTF_8)));
        server.setSubsystemFactories(List.of(this));
        CoreModuleProperties.NIO_WORKERS.set(server, 1);
        CoreModuleProperties.TCP_NODELAY.set(server, true);
        server.start();
    }

    int port() {
        return server.getPort();
    }

    /** Takes a new host key, and ends its sessions. */
    void rekey() throws GeneralSecurityException {
        server.setKeyPairProvider(newKey());
        drop();
    }

    private static KeyPairProvider newKey() throws GeneralSecurityException {
        KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
        keys.initialize(256);
        return KeyPairProvider.wrap(keys.generateKeyPair());
    }

    void drop() {
        server.getActiveSessions().forEach(session -> session.close(true));
    }

    void setEnabled(boolean value) {
        enabled = value;
        if (!value) {
            drop();
        }
    }

    @Override
    public String getName() {
        return "netconf";
    }

    @Override
    public Command createSubsystem(ChannelSession channel) throws IOException {
        if (!enabled) {
            throw new IOException("the switch is disconnected");
        }
        return new Session();
    }

    /** Reads on a thread of its own, and writes on another, so that a slow client never holds the clock up. */
    private final class Session implements Command {
        private final ExecutorService writer = Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon()
            .factory());
        private InputStream in = InputStream.nullInputStream();
        private OutputStream out = OutputStream.nullOutputStream();
        private ExitCallback exit = (status, message, immediately) -> { };

        @Override
        public void setInputStream(InputStream stream) {
            in = new BufferedInputStream(stream);
        }

        @Override
        public void setOutputStream(OutputStream stream) {
            out = stream;
        }

        @Override
        public void setErrorStream(OutputStream stream) {
            // NETCONF writes nothing there.
        }

        @Override
        public void setExitCallback(ExitCallback callback) {
            exit = callback;
        }

        @Override
        public void start(ChannelSession channel, Environment environment) {
            Thread.ofPlatform().daemon().start(this::serve);
        }

        @Override
        public void destroy(ChannelSession channel) throws IOException {
            in.close();
        }

        private void serve() {
            Framing framing = new Framing(in, out);
            CompletableFuture<ConfigAgent> agent = CompletableFuture.supplyAsync(() -> device.connectConfig(message -> {
                tap.accept(false, message);
                writer.execute(() -> write(framing, message));
            }), loop);
            try {
                for (Optional<String> next = framing.read(); next.isPresent(); next = framing.read()) {
                    String message = next.get();
                    agent.thenAcceptAsync(open -> {
                        tap.accept(true, message);
                        open.receive(message);
                    }, loop).join();
                }
            } catch (IOException e) {
                System.err.println(device.name() + ": closing a NETCONF session: " + e);
            } finally {
                agent.thenAcceptAsync(ConfigAgent::close, loop).join();
                writer.shutdown();
                exit.onExit(0);
            }
        }

        private void write(Framing framing, String message) {
            try {
                framing.write(message);
            } catch (IOException e) {
                exit.onExit(1);
            }
        }
    }
}
