package org.sptn.emulator.real;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** A network namespace, and the far ends of its TAP devices. Nothing of it is seen in the machine's own network. */
final class Namespace {
    private static final int READ_WRITE_NONBLOCKING_CLOSE_ON_EXEC = 0x8_0802;
    private static final int READ_CLOSE_ON_EXEC = 0x8_0000;
    private static final NativeLong TUNSETIFF = new NativeLong(0x4004_54CAL);
    private static final short TAP_WITHOUT_HEADER = 0x1002;
    private static final int POLLIN = 1;
    private static final int BUFFER = 10_240;
    /** How many frames may wait for the lab. A device that sends more loses them, as on a full link. */
    private static final int BACKLOG = 2000;

    private final String name;
    private final int[] taps;

    /** Makes the namespace and its devices, which are down. */
    Namespace(String name, List<String> devices) throws IOException {
        this.name = name;
        Commands.run(List.of("ip", "netns", "add", name));
        // A thread that has entered a namespace cannot be used for anything else.
        taps = CompletableFuture.supplyAsync(() -> {
            int handle = Libc.C.open("/run/netns/" + name, READ_CLOSE_ON_EXEC);
            Libc.C.setns(handle, 0);
            Libc.C.close(handle);
            return devices.stream().mapToInt(Namespace::tap).toArray();
        }, Thread.ofPlatform()::start).join();
    }

    private static int tap(String device) {
        int descriptor = Libc.C.open("/dev/net/tun", READ_WRITE_NONBLOCKING_CLOSE_ON_EXEC);
        Libc.C.ioctl(descriptor, TUNSETIFF, ByteBuffer.allocate(40).order(ByteOrder.nativeOrder())
            .put(device.getBytes(UTF_8)).putShort(16, TAP_WITHOUT_HEADER).array());
        return descriptor;
    }

    /** Returns a command that runs another in the namespace. */
    List<String> inside(String... command) {
        return Stream.concat(Stream.of("ip", "netns", "exec", name), Stream.of(command)).toList();
    }

    /** Runs commands of ip. */
    void configure(Stream<String> commands) throws IOException {
        Commands.run(List.of("ip", "-n", name, "-batch", "-"), commands.collect(joining("\n", "", "\n")));
    }

    /** Gives a device a frame. One that is down drops it. */
    void write(int device, byte[] frame) {
        Libc.C.write(taps[device], frame, new NativeLong(frame.length));
    }

    /** From now on hands each frame that a device sends to the consumer, on the loop. */
    void listen(Executor loop, ObjIntConsumer<byte[]> consumer) {
        Semaphore room = new Semaphore(BACKLOG);
        Thread.ofPlatform().daemon().start(() -> {
            // Each struct pollfd is the descriptor, and two shorts. Both have POLLIN, so the byte order does not count.
            int[] polled = new int[2 * taps.length];
            byte[] buffer = new byte[BUFFER];
            while (true) {
                Arrays.setAll(polled, i -> i % 2 == 0 ? taps[i / 2] : POLLIN << 16 | POLLIN);
                Libc.C.poll(polled, new NativeLong(taps.length), -1);
                for (int i = 0; i < taps.length; i++) {
                    int device = i;
                    int length = polled[2 * i + 1] != (POLLIN << 16 | POLLIN) ? 0
                        : Libc.C.read(taps[i], buffer, new NativeLong(BUFFER)).intValue();
                    if (length > 0 && room.tryAcquire()) {
                        byte[] frame = Arrays.copyOf(buffer, length);
                        loop.execute(() -> {
                            room.release();
                            consumer.accept(frame, device);
                        });
                    }
                }
            }
        });
    }
}
