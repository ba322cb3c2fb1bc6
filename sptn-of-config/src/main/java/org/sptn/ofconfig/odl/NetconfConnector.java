package org.sptn.ofconfig.odl;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ListenableFuture;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.netconf.api.NetconfTerminationReason;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.opendaylight.netconf.client.NetconfClientFactory;
import org.opendaylight.netconf.client.NetconfClientSession;
import org.opendaylight.netconf.client.NetconfClientSessionListener;
import org.opendaylight.netconf.client.conf.NetconfClientConfiguration;
import org.opendaylight.netconf.client.conf.NetconfClientConfigurationBuilder;
import org.opendaylight.netconf.shaded.sshd.client.ClientFactoryManager;
import org.opendaylight.netconf.shaded.sshd.common.config.keys.KeyUtils;
import org.opendaylight.netconf.transport.api.UnsupportedConfigurationException;
import org.opendaylight.netconf.transport.ssh.ClientFactoryManagerConfigurator;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.crypto.types.rev241010.password.grouping.password.type.CleartextPasswordBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Host;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.PortNumber;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.netconf.client.rev240814.netconf.client.initiate.stack.grouping.transport.ssh.ssh.SshClientParametersBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.netconf.client.rev240814.netconf.client.initiate.stack.grouping.transport.ssh.ssh.TcpClientParametersBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.ssh.client.rev241010.ssh.client.grouping.ClientIdentityBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.ssh.client.rev241010.ssh.client.grouping.client.identity.PasswordBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.parser.api.YangParserException;
import org.opendaylight.yangtools.yang.parser.api.YangParserFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.sptn.api.session.ConfigConnector;
import org.sptn.api.session.ConfigSession;
import org.sptn.ofconfig.xml.Exchange;
import org.sptn.ofconfig.xml.Models;
import org.sptn.ofconfig.xml.OfConfigSession;
import org.w3c.dom.Document;

/** Opens OF-CONFIG sessions over SSH. */
@Component(service = ConfigConnector.class)
public final class NetconfConnector implements ConfigConnector {
    private static final Duration LOGIN_TIME = Duration.ofSeconds(20);

    /** Reads the passwords and sets up SSH, which the caller's thread should not wait for. */
    private final ExecutorService worker = Executors.newSingleThreadExecutor(
        Thread.ofPlatform().name("sptn-of-config").daemon().factory());
    private final Set<Call> calls = ConcurrentHashMap.newKeySet();
    private final NetconfClientFactory clients;
    private final Models models;
    private final Logins logins;

    @Activate
    public NetconfConnector(@Reference NetconfClientFactory clients, @Reference DataBroker broker,
            @Reference YangParserFactory parsers) throws IOException, YangParserException {
        this.clients = clients;
        models = new Models(parsers);
        logins = new Logins(broker, Path.of(System.getProperty("karaf.base"), "sptn.key"));
    }

    @Deactivate
    void stop() {
        worker.shutdown();
        calls.forEach(call -> call.exchange.end("the controller has stopped"));
    }

    @Override
    public CompletableFuture<ConfigSession> open(Target target, ConfigSession.Listener listener) {
        Call call = new Call(target.node(), listener);
        calls.add(call);
        worker.execute(() -> call.dial(target));
        return call.session.thenCompose(up -> OfConfigSession.open(call.exchange, up.getServerCapabilities(),
            target.datapath())).orTimeout(LOGIN_TIME.toSeconds(), TimeUnit.SECONDS).exceptionally(error -> {
                String why = describe(Throwables.getRootCause(error));
                call.exchange.end(why);
                throw new IllegalStateException(why, error);
            });
    }

    private static String describe(Throwable cause) {
        String message = requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        if (cause instanceof TimeoutException) {
            return "it did not log in within " + LOGIN_TIME.toSeconds() + " s";
        }
        return message.contains("authenticat") ? "it refuses the user name or the password" : message;
    }

    @Override
    public CompletableFuture<Void> setPassword(String node, Optional<String> password) {
        return CompletableFuture.runAsync(() -> {
            try {
                // A switch that is logged in has shown that its key has not changed.
                String hostKey = calls.stream()
                    .filter(call -> call.node.equals(node) && call.session.state() == Future.State.SUCCESS)
                    .map(call -> call.hostKey.get()).findAny().orElse("");
                logins.set(node, password.map(text -> new Logins.Secret(hostKey, text)));
            } catch (IOException | GeneralSecurityException e) {
                throw new IllegalStateException("cannot store the password: " + e, e);
            }
        }, worker);
    }

    private static NetconfClientConfiguration configuration(Target target, String password, Call call) {
        return NetconfClientConfigurationBuilder.create().withName(target.node()).withSessionListener(call)
            .withSshConfigurator(new ClientFactoryManagerConfigurator() {
                @Override
                protected void configureClientFactoryManager(ClientFactoryManager client) {
                    client.setServerKeyVerifier((session, address, key) -> call.trusts(KeyUtils.getFingerPrint(key)));
                }
            })
            .withProtocol(NetconfClientConfiguration.NetconfClientProtocol.SSH)
            .withConnectionTimeoutMillis(LOGIN_TIME.toMillis())
            .withTcpParameters(new TcpClientParametersBuilder()
                .setRemoteAddress(new Host(IetfInetUtil.ipAddressFor(target.address())))
                .setRemotePort(new PortNumber(Uint16.valueOf(target.port()))).build())
            .withSshParameters(new SshClientParametersBuilder().setClientIdentity(new ClientIdentityBuilder()
                .setUsername(target.username()).setPassword(new PasswordBuilder().setPasswordType(
                    new CleartextPasswordBuilder().setCleartextPassword(password).build()).build()).build()).build())
            .build();
    }

    /** One attempt to log in, and the session that comes of it. */
    private final class Call implements NetconfClientSessionListener, Exchange.Connection {
        final CompletableFuture<NetconfClientSession> session = new CompletableFuture<>();
        final Exchange exchange;
        private final String node;
        private final AtomicReference<String> hostKey = new AtomicReference<>("");

        Call(String node, ConfigSession.Listener listener) {
            this.node = node;
            exchange = new Exchange(models, this, listener);
        }

        /** The first host key with which a password works is the only one that it is sent to from then on. */
        boolean trusts(String fingerprint) {
            String known = hostKey.updateAndGet(old -> old.isEmpty() ? fingerprint : old);
            if (!known.equals(fingerprint)) {
                session.completeExceptionally(new IOException("its host key has changed from " + known + " to "
                    + fingerprint + "; if that is right, set its password again"));
            }
            return known.equals(fingerprint);
        }

        private void pin(Logins.Secret used) {
            try {
                if (used.hostKey().isEmpty() && logins.get(node).equals(Optional.of(used))) {
                    logins.set(node, Optional.of(new Logins.Secret(hostKey.get(), used.password())));
                }
            } catch (IOException | GeneralSecurityException e) {
                exchange.end("its host key cannot be stored: " + e.getMessage());
            }
        }

        void dial(Target target) {
            try {
                Logins.Secret secret = logins.get(target.node())
                    .orElseThrow(() -> new IOException("no password has been set for it"));
                hostKey.set(secret.hostKey());
                session.thenRunAsync(() -> pin(secret), worker);
                ListenableFuture<NetconfClientSession> login =
                    clients.createClient(configuration(target, secret.password(), this));
                login.addListener(() -> {
                    if (login.state() == Future.State.SUCCESS) {
                        session.complete(login.resultNow());
                    } else {
                        session.completeExceptionally(login.exceptionNow());
                    }
                }, Runnable::run);
            } catch (IOException | UnsupportedConfigurationException e) {
                session.completeExceptionally(e);
            }
        }

        @Override
        public void send(Document message) {
            session.thenAccept(up -> up.sendMessage(new NetconfMessage(message)));
        }

        /** A login that is still under way is ended as soon as it succeeds. */
        @Override
        public void close() {
            calls.remove(this);
            session.thenAccept(NetconfClientSession::close);
        }

        @Override
        public void onSessionUp(NetconfClientSession up) {
            // The result of the login says the same, once the session can be used.
        }

        @Override
        public void onSessionDown(NetconfClientSession down, Exception cause) {
            exchange.end("the connection was lost");
        }

        @Override
        public void onSessionTerminated(NetconfClientSession down, NetconfTerminationReason reason) {
            exchange.end("the connection was closed");
        }

        @Override
        public void onMessage(NetconfClientSession from, NetconfMessage message) {
            exchange.receive(message.getDocument());
        }

        @Override
        public void onError(NetconfClientSession from, Exception failure) {
            exchange.end("a message cannot be read: " + failure.getMessage());
        }
    }
}
