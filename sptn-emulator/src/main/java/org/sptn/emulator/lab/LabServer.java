package org.sptn.emulator.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The lab's process. It takes one request on each connection to a loopback port, as a line of JSON, and answers with
 * another. The port, and a secret that each request must have, are in a file in its owner's private folder.
 */
public final class LabServer {
    private static final Gson GSON = new Gson();
    private static final int READ_TIMEOUT_MILLIS = 5000;

    private record Address(int port, String secret) {
    }

    private record Request(String secret, List<String> words) {
    }

    private record Answer(List<String> lines, @Nullable String error) {
    }

    private LabServer() {
    }

    /** Takes the file of the topology, and the files in which to put its address and the place of its real parts. */
    public static void main(String[] arguments) throws IOException, InterruptedException, GeneralSecurityException {
        Topology topology = GSON.fromJson(Files.readString(Path.of(arguments[0])), Topology.class);
        EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        try (ServerSocket server = new ServerSocket(0, 64, InetAddress.getLoopbackAddress())) {
            Lab lab = new Lab(topology, loop, Path.of(arguments[2]));
            Address address = new Address(server.getLocalPort(), UUID.randomUUID().toString());
            Files.move(Files.writeString(Path.of(arguments[1] + ".new"), GSON.toJson(address)), Path.of(arguments[1]),
                StandardCopyOption.ATOMIC_MOVE);
            while (!server.isClosed()) {
                try (Socket socket = server.accept()) {
                    socket.setSoTimeout(READ_TIMEOUT_MILLIS);
                    Request request = read(socket, Request.class);
                    if (address.secret.equals(request.secret)) {
                        write(socket, answer(lab, request.words));
                    }
                } catch (IOException | JsonParseException e) {
                    System.err.println("Ignoring a request: " + e);
                }
            }
        } finally {
            loop.shutdownGracefully();
        }
    }

    private static Answer answer(Lab lab, List<String> words) throws InterruptedException {
        try {
            return new Answer(lab.run(words), null);
        } catch (ExecutionException | IOException | IllegalArgumentException e) {
            Throwable cause = e instanceof ExecutionException ? e.getCause() : e;
            return new Answer(List.of(), cause instanceof IllegalArgumentException ? cause.getMessage()
                : cause.toString());
        }
    }

    /**
     * Sends a command to the lab whose address is in the file, and returns the lines to print.
     *
     * @throws IllegalArgumentException with the lab's words if it refuses
     */
    public static List<String> ask(Path addressFile, List<String> words) throws IOException {
        Address address = GSON.fromJson(Files.readString(addressFile), Address.class);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.port)) {
            write(socket, new Request(address.secret, words));
            Answer answer = read(socket, Answer.class);
            if (answer.error != null) {
                throw new IllegalArgumentException(answer.error);
            }
            return answer.lines;
        }
    }

    private static <T> T read(Socket socket, Class<T> type) throws IOException {
        T value = GSON.fromJson(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine(),
            type);
        if (value == null) {
            throw new EOFException("the connection closed early");
        }
        return value;
    }

    private static void write(Socket socket, Object value) throws IOException {
        socket.getOutputStream().write((GSON.toJson(value) + "\n").getBytes(UTF_8));
    }
}
