package org.sptn.emulator.network;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Bytes;
import org.sptn.emulator.openflow.Fault;
import org.sptn.emulator.pipeline.Pipeline;
import org.sptn.emulator.tables.Tables;

/**
 * One OpenFlow 1.3 session of a switch. As the standard permits, it makes the changes between two barriers in an
 * order of its own, which is random and seeded.
 */
public final class Agent {
    private static final int VERSION = 4;
    private static final int HELLO = 0;
    private static final int ERROR = 1;
    private static final int ECHO_REQUEST = 2;
    private static final int ECHO_REPLY = 3;
    private static final int EXPERIMENTER = 4;
    private static final int FEATURES_REQUEST = 5;
    private static final int PACKET_IN = 10;
    private static final int PORT_STATUS = 12;
    private static final int PACKET_OUT = 13;
    private static final int FLOW_MOD = 14;
    private static final int GROUP_MOD = 15;
    private static final int MULTIPART_REQUEST = 18;
    private static final int BARRIER_REQUEST = 20;
    private static final int ROLE_REQUEST = 24;
    private static final int METER_MOD = 29;
    private static final Set<Integer> CHANGES = Set.of(EXPERIMENTER, FLOW_MOD, GROUP_MOD, METER_MOD);

    private final Switch device;
    private final Consumer<byte[]> controller;
    private final List<byte[]> changes = new ArrayList<>();
    private final SplittableRandom order;
    /** The role and the generation id, as they stand in a role reply. */
    private byte[] role = ByteBuffer.allocate(16).putInt(1).array();

    Agent(Switch device, Consumer<byte[]> controller) {
        this.device = device;
        this.controller = controller;
        order = new SplittableRandom(device.datapathId() + device.modifications());
        send(HELLO, 0, new byte[0]);
    }

    /** Takes one whole message, of at least a header. */
    public void receive(byte[] message) {
        if (CHANGES.contains((int) message[1])) {
            changes.add(message.clone());
        } else {
            flush();
            handle(message);
        }
    }

    /** Makes the changes that have arrived. */
    public void flush() {
        while (!changes.isEmpty()) {
            Collections.swap(changes, order.nextInt(changes.size()), changes.size() - 1);
            handle(changes.removeLast());
            device.changed();
        }
    }

    void announcePort(int port) {
        send(PORT_STATUS, 0, ByteBuffer.allocate(72).putLong(2L << 56).put(Reports.port(device, port)).array());
    }

    /** Sends a frame that an action of the ACL table has handed over. */
    void packetIn(int port, byte[] frame) {
        send(PACKET_IN, 0, ByteBuffer.allocate(34 + frame.length).putInt(-1).putShort((short) frame.length)
            .put((byte) 1).put((byte) 60).putLong(-1).putInt(0x0001_000C).putInt(0x8000_0004).putInt(port).position(34)
            .put(frame).array());
    }

    /** A frame from the controller can only be put out of ports. */
    private void packetOut(ByteBuffer body) {
        int length = Short.toUnsignedInt(Bytes.slice(body, 16).getShort(8));
        List<Act> acts = Act.readList(Bytes.slice(body, length), device.personality());
        acts.forEach(act -> Fault.BAD_OUT_PORT.unless(act.verb() == Act.Verb.OUTPUT && Tables.isPort(act.argument())));
        acts.forEach(act -> device.put(new Pipeline.Exit((int) act.argument(), Bytes.copy(body), 7, 0)));
    }

    private void handle(byte[] message) {
        ByteBuffer in = ByteBuffer.wrap(message);
        int xid = in.getInt(4);
        try {
            Fault.BAD_VERSION.unless(message[0] == VERSION || message[1] == HELLO);
            dispatch(message[1], xid, in.position(8).slice());
        } catch (Fault.Refusal refusal) {
            refuse(xid, refusal.fault(), message);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            refuse(xid, Fault.BAD_LENGTH, message);
        }
    }

    private void dispatch(int type, int xid, ByteBuffer body) {
        switch (type) {
            case HELLO, ERROR, ECHO_REPLY -> { }
            case ECHO_REQUEST, BARRIER_REQUEST -> send(type + 1, xid, Bytes.copy(body));
            case FEATURES_REQUEST -> send(type + 1, xid, ByteBuffer.allocate(24).putLong(device.datapathId()).putInt(0)
                .put((byte) 236).putInt(16, 1).array());
            case ROLE_REQUEST -> {
                role = body.getInt(0) == 0 ? role : Bytes.copy(Bytes.slice(body, 16));
                send(type + 1, xid, role);
            }
            case MULTIPART_REQUEST -> Reports.answer(device, body).forEach(reply -> send(type + 1, xid, reply));
            case PACKET_OUT -> packetOut(body);
            case FLOW_MOD -> device.tables().modifyFlow(body);
            case GROUP_MOD -> device.tables().modifyGroup(body);
            case METER_MOD -> device.tables().modifyMeter(body);
            case EXPERIMENTER -> device.tables().modifyExtension(body);
            default -> throw Fault.BAD_MESSAGE_TYPE.refusal();
        }
    }

    private void refuse(int xid, Fault fault, byte[] message) {
        int quoted = Math.min(message.length, 1024);
        send(ERROR, xid, ByteBuffer.allocate(4 + quoted).putInt(fault.word()).put(message, 0, quoted).array());
    }

    private void send(int type, int xid, byte[] body) {
        controller.accept(ByteBuffer.allocate(8 + body.length).put((byte) VERSION).put((byte) type)
            .putShort((short) (8 + body.length)).putInt(xid).put(body).array());
    }
}
