package org.sptn.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Set;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.channel.ChannelExec;
import org.apache.sshd.client.channel.ChannelShell;
import org.apache.sshd.client.channel.ClientChannelEvent;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.sptn.api.Run;

/** Karaf's console, through a real SSH client. */
record Console(Sptn sptn, String user, String password) {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final SshClient CLIENT = SshClient.setUpDefaultClient();

    static {
        CLIENT.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
        CLIENT.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
        CoreModuleProperties.TCP_NODELAY.set(CLIENT, true);
        CLIENT.start();
    }

    /** Karaf ends a session with its command, so each has its own. */
    private ClientSession connect(String listener) throws IOException {
        ClientSession session = CLIENT.connect(user, sptn.address, sptn.ports.get(listener)).verify(PATIENCE)
            .getSession();
        session.addPasswordIdentity(password);
        session.auth().await(PATIENCE);
        return session;
    }

    /** Returns the host key of one of the controller's SSH servers. */
    static PublicKey hostKey(Sptn sptn, String listener) throws IOException {
        try (ClientSession session = new Console(sptn, "admin", Sptn.PASSWORD).connect(listener)) {
            return session.getServerKey();
        }
    }

    boolean isAdmitted() throws IOException {
        try (ClientSession session = connect("console")) {
            return session.isAuthenticated();
        }
    }

    Run run(String line) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ClientSession session = connect("console"); ChannelExec channel = session.createExecChannel(line)) {
            channel.setOut(out);
            channel.setErr(out);
            channel.open().verify(PATIENCE);
            channel.waitFor(Set.of(ClientChannelEvent.CLOSED), PATIENCE);
            return new Run(channel.getExitStatus(), out.toString(UTF_8), "");
        }
    }

    /** At a terminal, waits for each text in turn, and then types the next. The last is only waited for. */
    String converse(String... turns) throws IOException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        try (ClientSession session = connect("console"); ChannelShell shell = session.createShellChannel()) {
            shell.setPtyType("xterm");
            shell.setPtyColumns(200);
            shell.setOut(screen);
            shell.open().verify(PATIENCE);
            for (int i = 0; i < turns.length; i += 2) {
                String awaited = turns[i];
                Sptn.eventually(() -> assertThat(screen.toString(UTF_8)).contains(awaited));
                shell.getInvertedIn().write((i + 1 < turns.length ? turns[i + 1] : "").getBytes(UTF_8));
                shell.getInvertedIn().flush();
            }
        }
        return screen.toString(UTF_8);
    }
}
