package org.sptn.api.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The OSGi service that opens OF-CONFIG sessions. It keeps the passwords, and gives none back. */
public interface ConfigConnector {
    /** A switch to log in to. The session fails unless the device has a logical switch with the datapath id. */
    record Target(String node, DatapathId datapath, String address, int port, String username) {
    }

    /** Logs in and subscribes. The result fails with a message for an operator, and always comes. */
    CompletableFuture<ConfigSession> open(Target target, ConfigSession.Listener listener);

    /** Keeps the password of a node, or forgets it. Either way it forgets the node's host key. */
    CompletableFuture<Void> setPassword(String node, Optional<String> password);
}
