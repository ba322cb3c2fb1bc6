package org.sptn.emulator.real;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A Linux host on a customer port. The lab adds and removes its tag, so the kernel needs no VLAN module. */
public final class CustomerHost {
    private static final int TYPE = 12;
    private static final int TAG = 0x8100_0000;

    private final Namespace namespace;
    private final String address;
    private final int vlan;

    /** Makes one with the number as its address in 10.0.0.0/16. With VLAN 0 its frames are untagged. */
    public CustomerHost(Scratch scratch, int number, int vlan, Executor loop, Consumer<byte[]> wire)
            throws IOException {
        this.vlan = vlan;
        address = "10.0." + (number >> 8) + "." + (number & 0xFF);
        namespace = new Namespace(scratch.namespace("h" + number), List.of("eth0"));
        namespace.configure(Stream.of("link set eth0 addrgenmode none", "address add " + address + "/16 dev eth0",
            "link set eth0 up", "link set lo up"));
        namespace.listen(loop, (frame, device) -> wire.accept(vlan == 0 ? frame : ByteBuffer.allocate(frame.length + 4)
            .put(frame, 0, TYPE).putInt(TAG | vlan).put(frame, TYPE, frame.length - TYPE).array()));
    }

    public String address() {
        return address;
    }

    /** Returns a command that runs another on it. */
    public List<String> inside() {
        return namespace.inside();
    }

    /** Takes a frame that has left its port. */
    public void receive(byte[] frame) {
        if (vlan == 0) {
            namespace.write(0, frame);
        } else if (frame.length > TYPE + 4 && (ByteBuffer.wrap(frame).getInt(TYPE) & 0xFFFF_0FFF) == (TAG | vlan)) {
            namespace.write(0, ByteBuffer.allocate(frame.length - 4).put(frame, 0, TYPE)
                .put(frame, TYPE + 4, frame.length - TYPE - 4).array());
        }
    }
}
