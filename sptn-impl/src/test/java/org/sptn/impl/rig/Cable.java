package org.sptn.impl.rig;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjLongConsumer;
import org.sptn.codec.wire.Errors;
import org.sptn.codec.wire.Message;
import org.sptn.codec.wire.Transport;
import org.sptn.emulator.network.Agent;
import org.sptn.emulator.network.Switch;

/** The control connection of an emulated switch: real bytes, with a delay, and a way to stall. */
final class Cable implements Transport {
    private record Request(CompletableFuture<List<Message>> result, List<Message> replies) {
    }

    private final Clock clock;
    private final Duration delay;
    private final Runnable onPortStatus;
    private final ObjLongConsumer<byte[]> onFrame;
    private final Agent agent;
    private final Deque<byte[]> held = new ArrayDeque<>();
    private final NavigableMap<Integer, CompletableFuture<Optional<String>>> open = new TreeMap<>();
    private final Map<Integer, Request> requests = new HashMap<>();
    private int xid;
    private boolean stalled;
    private boolean closed;

    Cable(Clock clock, Duration delay, Switch device, Runnable onPortStatus, ObjLongConsumer<byte[]> onFrame) {
        this.onFrame = onFrame;
        this.clock = clock;
        this.delay = delay;
        this.onPortStatus = onPortStatus;
        agent = device.connect(message -> clock.after(delay, () -> receive(ByteBuffer.wrap(message))));
    }

    void setStalled(boolean value) {
        stalled = value;
        deliver();
    }

    /** Ends the connection. What the switch has taken in, it may still do. */
    void close() {
        closed = true;
        agent.flush();
        IllegalStateException gone = new IllegalStateException("the connection is closed");
        List.copyOf(open.values()).forEach(result -> result.completeExceptionally(gone));
        List.copyOf(requests.values()).forEach(request -> request.result.completeExceptionally(gone));
    }

    @Override
    public CompletableFuture<Optional<String>> send(Message message) {
        CompletableFuture<Optional<String>> result = new CompletableFuture<>();
        open.put(write(message.type(), message.body()), result);
        return result;
    }

    @Override
    public CompletableFuture<Void> barrier() {
        return send(new Message(20, new byte[0])).thenAccept(answer -> { });
    }

    @Override
    public CompletableFuture<List<Message>> request(Message request) {
        Request waiting = new Request(new CompletableFuture<>(), new ArrayList<>());
        requests.put(write(18, ByteBuffer.allocate(8 + request.body().length).putShort((short) request.type())
            .put(8, request.body()).array()), waiting);
        return waiting.result;
    }

    private int write(int type, byte[] body) {
        byte[] message = ByteBuffer.allocate(8 + body.length).put((byte) 4).put((byte) type)
            .putShort((short) (8 + body.length)).putInt(++xid).put(body).array();
        clock.after(delay, () -> {
            held.add(message);
            deliver();
        });
        return xid;
    }

    private void deliver() {
        while (!closed && !stalled && !held.isEmpty()) {
            agent.receive(held.remove());
        }
    }

    private void receive(ByteBuffer message) {
        int id = message.getInt(4);
        switch (closed ? 0 : message.get(1)) {
            case 1 -> {
                String error = Errors.describe(message.getShort(8), message.getShort(10));
                if (requests.containsKey(id)) {
                    requests.remove(id).result.completeExceptionally(new IllegalStateException(error));
                } else {
                    open.remove(id).complete(Optional.of(error));
                }
            }
            case 10 -> onFrame.accept(Arrays.copyOfRange(message.array(), 42, message.limit()), message.getInt(32));
            case 12 -> onPortStatus.run();
            case 19 -> {
                Request request = requests.get(id);
                request.replies.add(new Message(Short.toUnsignedInt(message.getShort(8)),
                    Arrays.copyOfRange(message.array(), 16, message.limit())));
                if (message.getShort(10) == 0) {
                    requests.remove(id).result.complete(request.replies);
                }
            }
            case 21 -> {
                while (!open.isEmpty() && open.firstKey() <= id) {
                    open.pollFirstEntry().getValue().complete(Optional.empty());
                }
            }
            default -> { }
        }
    }
}
