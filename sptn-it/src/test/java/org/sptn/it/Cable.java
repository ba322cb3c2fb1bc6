package org.sptn.it;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** A TCP relay in front of a member's datastore, at which it can be cut off from the others. */
final class Cable implements AutoCloseable {
    private final ServerSocket server;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private volatile Predicate<String> blocked = source -> false;

    Cable(String address, int port, int behind) throws IOException {
        server = new ServerSocket(port, 50, InetAddress.getByName(address));
        Thread.startVirtualThread(() -> {
            while (!server.isClosed()) {
                try {
                    relay(server.accept(), new InetSocketAddress(address, behind));
                } catch (IOException e) {
                    // The member is not up, or the relay has been closed.
                    continue;
                }
            }
        });
    }

    private void relay(Socket client, InetSocketAddress target) throws IOException {
        Socket member = new Socket();
        open.addAll(List.of(client, member));
        try {
            member.connect(target);
        } catch (IOException e) {
            client.close();
            throw e;
        }
        String source = client.getInetAddress().getHostAddress();
        Thread.startVirtualThread(() -> copy(client, member, source));
        Thread.startVirtualThread(() -> copy(member, client, source));
    }

    private void copy(Socket from, Socket to, String source) {
        byte[] buffer = new byte[65_536];
        try (from; to) {
            to.setTcpNoDelay(true);
            for (int length; (length = from.getInputStream().read(buffer)) >= 0;) {
                if (!blocked.test(source)) {
                    to.getOutputStream().write(buffer, 0, length);
                }
            }
        } catch (IOException e) {
            open.removeAll(List.of(from, to));
        }
    }

    /** From now on, swallows in silence what comes from the addresses that match. */
    void block(Predicate<String> sources) {
        blocked = sources;
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : open) {
            socket.close();
        }
    }
}
