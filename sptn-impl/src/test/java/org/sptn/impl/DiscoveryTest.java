package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.hosted.Lldp;
import org.sptn.impl.intent.Family;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Port;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.rig.Tshark;

/** Links that are found by LLDP. */
class DiscoveryTest {
    private final Network network = Intent.discovering(Intent.of(Family.OFDPA, Intent.example(), "p1", "pe2"), 10);
    private final Rig rig = new Rig(network);

    private List<String> found() {
        return rig.found.entrySet().stream().map(cable -> cable.getKey().a() + ", " + cable.getKey().z() + " "
            + cable.getValue().orElse("new")).sorted().toList();
    }

    @Test
    void cablesAreOfferedWhetherConfiguredOrNotAndGoWhenTheyAreCut() {
        assertThat(rig.found.values()).map(Optional::orElseThrow).hasSameElementsAs(network.links().keySet());
        rig.apply(put(network.withoutLink("p2-p3")));
        assertThat(found()).hasSize(7).contains("port 40 of p2, port 41 of p3 new");
        rig.fabric.cut("p2-p3", false);
        rig.fabric.cut("pe3-p1", true);
        rig.settle();
        assertThat(found()).hasSize(6);
        rig.clock.run(Duration.ofSeconds(40));
        assertThat(found()).hasSize(5);
        rig.fabric.restore("p2-p3");
        rig.settle();
        assertThat(found()).hasSize(6);
        rig.apply(put(Intent.discovering(network, 0)));
        assertThat(found()).isEmpty();
        assertThat(rig.dumps().values()).allMatch(List::isEmpty);
    }

    @Test
    void portThatIsCabledOtherwiseRaisesAnAlarmAndItsLinkIsNotUsed() {
        Link link = network.links().get("pe1-p1");
        rig.apply(put(network.with(new Link(link.name(), link.a(), new Port("p1", 7), link.bandwidthKbps(),
            link.metric(), link.risks(), false))));
        rig.apply(put(line("s", "pe1:1", "pe2:1")));
        assertThat(rig.standing()).containsExactly("link:pe1-p1 link down < port:41@pe1", "port:41@pe1 miscabled");
        assertThat(rig.roots().getFirst().text())
            .isEqualTo("port 41 of pe1 is cabled to port 41 of p1, and not to port 7 of p1");
        assertThat(rig.path("s")).isEqualTo("pe1 p2 p3 pe2");
        rig.apply(put(network));
        assertThat(rig.standing()).isEmpty();
    }

    @Test
    void customersGetNoLldpAndCannotMakeALink(@TempDir Path folder) throws IOException {
        rig.apply(put(line("port", "pe1:1", "pe2:1"), line("vlan", "pe1:2.5", "pe3:2.5")));
        Map<Fabric.Jack, byte[]> sent = new HashMap<>();
        rig.fabric.watch(seen -> sent.putIfAbsent(seen.from(), seen.frame()));
        rig.clock.run(Duration.ofSeconds(10));
        assertThat(sent).doesNotContainKeys(new Fabric.Jack("pe1", 1), new Fabric.Jack("pe1", 2));
        assertThat(Tshark.fields(folder, List.of(sent.get(new Fabric.Jack("pe1", 41))), "lldp && !_ws.malformed",
            "lldp.chassis.id", "lldp.port.id", "lldp.time_to_live")).containsExactly("31 41 30");

        // Fresh frames of every free port and link, put in at the services' ports, also as one end of a cable.
        List<String> before = found();
        for (byte[] frame : List.copyOf(sent.values())) {
            Stream.of("pe1:1", "pe2:1", "pe1:2").forEach(end -> rig.send(Intent.end(end).port(), frame));
        }
        // Frames that are forged for both ends of a cable between free ports.
        String seal = Lldp.parse(sent.get(new Fabric.Jack("pe1", 41))).orElseThrow().seal();
        rig.send(new Port("pe1", 9), new Lldp("3", "9", seal).frame(Duration.ofSeconds(30)));
        rig.send(new Port("p1", 9), new Lldp("1", "9", seal).frame(Duration.ofSeconds(30)));
        rig.settle();
        assertThat(found()).isEqualTo(before);
        assertThat(rig.standing()).isEmpty();
        assertThat(rig.send(new Port("pe1", 1), sent.get(new Fabric.Jack("p1", 9)))).as("a line carries it")
            .isPresent();
    }
}
