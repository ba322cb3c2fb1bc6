package org.sptn.it;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives out ports below the range from which the system takes those of clients. A port looks free until its controller
 * has started, so each test process has a block of its own, which it claims by listening on the first.
 */
final class Ports {
    private static final int BLOCK = 200;
    private static final ServerSocket CLAIM = IntStream.range(0, 5).mapToObj(block -> listen(21_000 + block * BLOCK))
        .filter(Optional::isPresent).findFirst().orElseThrow().orElseThrow();
    private static final Iterator<Integer> REST = IntStream.range(1, BLOCK).map(offset -> CLAIM.getLocalPort() + offset)
        .iterator();

    private Ports() {
    }

    static synchronized int next() throws IOException {
        while (true) {
            Optional<ServerSocket> free = listen(REST.next());
            if (free.isPresent()) {
                try (ServerSocket socket = free.get()) {
                    return socket.getLocalPort();
                }
            }
        }
    }

    private static Optional<ServerSocket> listen(int port) {
        try {
            return Optional.of(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
