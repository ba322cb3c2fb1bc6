package org.sptn.impl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.state.ServiceState.Status.DOWN;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.Service;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Load;
import org.sptn.impl.rig.Rig;

/** Y.1731 as the customer's equipment sees it. Its PDUs are written here from the standard. */
class EthernetOamTest {
    private static final String STATION = "02000000000a";
    private static final String NEAR = "020000010001";
    private static final String FAR = "020000030001";

    private final Rig rig = new Rig(Intent.managed(Intent.network("a-b", "b-z")));
    private final Service line = Intent.watched(line("s", "a:1.10", "z:1.20"), Catalogue.FULL_OAM);

    private static byte[] pdu(String destination, int level, String rest) {
        return HexFormat.of().parseHex(destination + STATION + "8100000a8902" + "%02x".formatted(level << 5) + rest);
    }

    /** Returns "node source level opcode" for each PDU that leaves a customer's port. */
    private static List<String> describe(List<Fabric.Sighting> seen) {
        return seen.stream().filter(it -> it.link().isEmpty()).map(it -> it.from().node() + " "
            + HexFormat.of().formatHex(it.frame(), 6, 12) + " " + (it.frame()[18] >> 5 & 7) + " " + it.frame()[19])
            .toList();
    }

    private List<String> send(byte[] pdu) {
        return describe(rig.fabric.send(new Fabric.Jack("a", 1), pdu));
    }

    private List<String> listen(Duration time) {
        List<Fabric.Sighting> seen = new ArrayList<>();
        Runnable unwatch = rig.fabric.watch(seen::add);
        rig.clock.run(time);
        unwatch.run();
        return describe(seen).stream().distinct().toList();
    }

    @Test
    void onlyLevelsAboveTheServicesCrossAndItsOwnPdusStayInside() {
        rig.apply(put(line));
        assertThat(IntStream.range(0, 8)
            .filter(level -> !send(pdu("02000000000b", level, "0300040000000100")).isEmpty())).containsExactly(5, 6, 7);
        assertThat(listen(Duration.ofSeconds(3))).isEmpty();
        assertThat(rig.status("s")).isEqualTo(UP);
    }

    @Test
    void intermediatePointsAnswerLoopbacksAndLinkTraces() {
        rig.apply(put(line));
        assertThat(send(pdu(NEAR, 6, "0300040000000100"))).containsExactly("a " + NEAR + " 6 2");
        assertThat(send(pdu(FAR, 6, "0300040000000100"))).containsExactly("a " + FAR + " 6 2");
        assertThat(send(pdu("0180c200003e", 6, "0580110000000140" + STATION + "02000000000b00")))
            .containsExactlyInAnyOrder("a " + NEAR + " 6 4", "a " + FAR + " 6 4", "z " + FAR + " 6 5");
    }

    @Test
    void customerIsToldOfAFaultAndOfALock() {
        rig.apply(put(line));
        rig.fabric.cut("a-b", true);
        assertThat(listen(Duration.ofSeconds(2))).containsExactlyInAnyOrder("a " + NEAR + " 6 33",
            "z " + FAR + " 6 33");
        rig.fabric.restore("a-b");
        rig.settle();
        assertThat(listen(Duration.ofSeconds(2))).isEmpty();
        rig.get(rig.engine.orders().lock("s", true));
        assertThat(listen(Duration.ofSeconds(2))).contains("a " + NEAR + " 6 35", "z " + FAR + " 6 35");
    }

    @Test
    void downMepWatchesTheCustomersEquipment() {
        String name = HexFormat.of().formatHex(Arrays.copyOf("site".getBytes(UTF_8), 45));
        Load customer = new Load(rig, line.a().port(),
            pdu("0180c2000031", 1, "010346" + "00000000" + "0009" + "01200d" + name + "00".repeat(17)),
            Duration.ofMillis(100));
        rig.apply(put(Intent.watched(line, new Oam(Optional.empty(), Catalogue.FULL_OAM.service(),
            Map.of(EndName.A, new Oam.Access(1, Interval.MS_100, "site", 8, 9)), Optional.empty()))));
        assertThat(listen(Duration.ofSeconds(1))).containsExactly("a " + NEAR + " 1 1");
        assertThat(rig.status("s")).isEqualTo(UP);
        customer.stop();
        rig.settle();
        assertThat(rig.status("s")).isEqualTo(DOWN);
        assertThat(rig.standing()).containsExactly("access:s@a loss of continuity");
    }

    @Test
    void oamThatCannotWorkIsRefused() {
        assertThatThrownBy(() -> rig.commit(put(Intent.watched(line("s", "a:1.10", "z:1"), Catalogue.FULL_OAM))))
            .hasMessage("service s: Ethernet OAM needs a VLAN, and end z is the whole of port 1 of z");
        assertThatThrownBy(() -> rig.commit(put(line, Intent.watched(line("t", "a:1.11", "z:2.20"), line.oam()))))
            .hasMessageContaining("on port 1 of a its OAM could not be told from that of service");
    }
}
