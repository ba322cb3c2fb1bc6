package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sptn.api.Fuzzer;
import org.sptn.api.session.DatapathId;
import org.sptn.impl.hosted.Labelled;
import org.sptn.impl.hosted.Lldp;
import org.sptn.impl.hosted.Pdu;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;

/**
 * No frame breaks the controller's decoders of Y.1711, loopbacks and LLDP, or the emulator's OAM engine. The first byte
 * of an input says where it is put.
 */
public class FuzzTest {
    private static final Rig EMULATED = new Rig(Intent.checked(Intent.managed(Intent.network("a-z")), Interval.S_1));
    private static final Rig HOSTED = new Rig(Intent.discovering(Intent.of(Family.OVS, Intent.network("a-z")), 10));
    private static final Port LINK = EMULATED.network.links().get("a-z").z();
    private static final List<byte[]> SEEN = new ArrayList<>();

    static {
        Runnable unwatch = EMULATED.fabric.watch(seen ->
            SEEN.add(Bytes.concat(new byte[] {(byte) (seen.link().isEmpty() ? 1 : 0)}, seen.frame())));
        EMULATED.apply(Intent.put(Intent.watched(Intent.line("s", "a:1.10", "z:1.10"), Catalogue.FULL_OAM)));
        unwatch.run();
        HOSTED.apply(Intent.put(Intent.line("s", "a:1.10", "z:1.10")));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length <= 14) {
            return;
        }
        byte[] frame = Arrays.copyOfRange(input, 1, input.length);
        switch (input[0] & 3) {
            case 0 -> EMULATED.fabric.node("z").receive(LINK.number(), frame);
            case 1 -> EMULATED.fabric.node("z").receive(1, frame);
            case 2 -> HOSTED.receive("z", LINK.number(), frame);
            default -> {
                Lldp.parse(frame);
                // Few inputs would have the right parity by chance.
                byte[] payload = Arrays.copyOf(frame, 44);
                Arrays.fill(payload, 42, 44, (byte) 0);
                IntStream.range(0, 42).forEach(at -> payload[42 + at % 2] ^= payload[at]);
                Pdu.parse(payload).ifPresent(pdu -> assertThat(Pdu.parse(pdu.bytes())).contains(pdu));
            }
        }
        ((input[0] & 2) == 0 ? EMULATED : HOSTED).clock.run(Duration.ofMillis(1));
    }

    @Test
    void noFrameBreaksADecoder(@TempDir Path folder) throws IOException {
        Tunnel tunnel = HOSTED.plan().tunnels().values().iterator().next();
        byte[] probe = Pdu.probe(Pdu.Ttsi.of(new DatapathId(1), tunnel.id()), Probing.Rate.CV).bytes();
        Stream<byte[]> own = Stream.of(probe, new Labelled(List.of(16, 14), probe).frame(1, 2),
                new Labelled(List.of(16, 17, 13), HexFormat.of().parseHex("10008902e0030004000000010000")).frame(1, 2),
                new Lldp("1", "41", "seal").frame(Duration.ofSeconds(30)))
            .flatMap(frame -> Stream.of(Bytes.concat(new byte[] {2}, frame), Bytes.concat(new byte[] {3}, frame)));
        assertThat(Fuzzer.run(FuzzTest.class, "org.sptn.impl.hosted.**:org.sptn.emulator.oam.**", 30_000,
            Stream.concat(SEEN.stream(), own), folder)).isGreaterThan(50);
    }
}
