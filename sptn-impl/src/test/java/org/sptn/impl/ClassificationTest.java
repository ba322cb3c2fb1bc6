package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Frames.PLAIN;
import static org.sptn.impl.rig.Frames.ipv4;
import static org.sptn.impl.rig.Frames.ipv6;
import static org.sptn.impl.rig.Frames.tag;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;

import com.google.common.net.InetAddresses;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Prefix;
import org.sptn.emulator.network.Fabric;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Marking;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Policies;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.rig.Frames;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;

/** The class that a frame gets, as its labels show it on every link, and what is written into it as it leaves. */
class ClassificationTest {
    private static final String TAG = tag(10, 0, false);

    private final Rig rig = new Rig(Intent.network("a-b", "b-c", "c-z"));
    private final Service line = Intent.classified(line("s", "a:1.10", "z:1.20"), "p");

    private void provision(QosProfile profile, Service service) {
        rig.apply(new Edit(Optional.of(Intent.with(rig.network, profile)), put(service).services()));
    }

    /** Returns the class of a frame, which both labels must have on all three links. */
    private TrafficClass classOf(int station, String... headers) {
        List<Fabric.Sighting> seen = rig.fabric.send(new Fabric.Jack("a", 1), Frames.of(station, 100, headers));
        assertThat(seen).hasSize(4);
        List<Integer> values = seen.stream().limit(3).flatMap(it -> Frames.trafficClasses(it.frame()).stream())
            .toList();
        assertThat(values).hasSize(6).containsOnly(values.getFirst());
        return TrafficClass.ALL.get(values.getFirst());
    }

    private TrafficClass classOf(String... headers) {
        return classOf(1, headers);
    }

    private static QosProfile.Rule rule(int sequence, Map<Field, Long> fields, String source, int port,
            TrafficClass result) {
        return new QosProfile.Rule(sequence, fields, Optional.of(source).filter(text -> !text.isEmpty()).map(text ->
            Prefix.of(InetAddresses.forString(text.split("/")[0]).getAddress(), Integer.parseInt(text.split("/")[1]))),
            Optional.empty(), Optional.empty(), Optional.of(port).filter(any -> port > 0),
            new Marking(result, Color.GREEN));
    }

    @Test
    void withoutAProfileABandwidthMakesItAssured() {
        rig.apply(put(line("s", "a:1.10", "z:1.20")));
        assertThat(classOf(tag(10, 7, false), ipv4(46, 6, 1, 1, 1))).isEqualTo(TrafficClass.BE);
        rig.apply(put(Intent.rate(rig.services.get("s"), 1000)));
        assertThat(classOf(tag(10, 7, false), ipv4(46, 6, 1, 1, 1))).isEqualTo(TrafficClass.AF1);
    }

    @ParameterizedTest
    @EnumSource
    void fixedClass(TrafficClass fixed) {
        provision(new QosProfile("p", QosProfile.Trust.NONE, Optional.of(fixed), Map.of(), List.of(), Map.of()), line);
        assertThat(classOf(tag(10, 3, true), PLAIN)).isEqualTo(fixed);
    }

    @ParameterizedTest
    @CsvSource({"a:1.10,z:1.20", "a:1.10,z:1", "a:1,z:1.20", "a:1,z:1"})
    void pcpIsTrustedWhateverTheEnds(String a, String z) {
        provision(new QosProfile("p", QosProfile.Trust.PCP, Optional.empty(),
            Map.of(7, new Marking(TrafficClass.AF4, Color.GREEN)), List.of(), Map.of()),
            Intent.classified(line("s", a, z), "p"));
        assertThat(IntStream.range(0, 8).mapToObj(pcp -> classOf(tag(10, pcp, pcp % 2 == 0), PLAIN).ordinal()))
            .containsExactly(0, 1, 2, 3, 4, 5, 6, 4);
    }

    @Test
    void dscpIsTrustedInBothVersionsOfIp() {
        provision(new QosProfile("p", QosProfile.Trust.DSCP, Optional.empty(),
            Map.of(63, new Marking(TrafficClass.BE, Color.GREEN)), List.of(), Map.of()), line);
        for (int dscp = 0; dscp < 64; dscp++) {
            assertThat(List.of(classOf(TAG, ipv4(dscp, 6, 1, 1, 1)), classOf(TAG, ipv6(dscp, 1))))
                .containsOnly(TrafficClass.ALL.get(dscp == 63 ? 0 : dscp / 8));
        }
        assertThat(classOf(tag(10, 5, false), PLAIN)).isEqualTo(TrafficClass.BE);
    }

    @Test
    void firstRuleThatMatchesWinsOverLaterOnesAndOverTheTrust() {
        provision(Intent.profile("p", QosProfile.Trust.PCP,
            rule(1, Map.of(Field.IP_PROTO, 17L), "10.0.0.128/25", 5060, TrafficClass.EF),
            rule(2, Map.of(Field.IP_PROTO, 6L), "", 179, TrafficClass.CS6),
            rule(3, Map.of(Field.ETH_SRC, 0x0200_0000_0007L), "", 0, TrafficClass.AF3),
            rule(4, Map.of(Field.VLAN_DEI, 1L), "2001:db8:5::/48", 0, TrafficClass.AF4),
            rule(5, Map.of(Field.IP_DSCP, 9L), "", 0, TrafficClass.AF2)), line);
        assertThat(classOf(7, TAG, ipv4(9, 17, 200, 1, 5060))).isEqualTo(TrafficClass.EF);
        assertThat(classOf(7, TAG, ipv4(9, 17, 100, 1, 5060))).isEqualTo(TrafficClass.AF3);
        assertThat(classOf(TAG, ipv4(9, 17, 200, 5060, 179))).isEqualTo(TrafficClass.AF2);
        assertThat(classOf(TAG, ipv4(9, 6, 200, 1, 179))).isEqualTo(TrafficClass.CS6);
        assertThat(classOf(tag(10, 1, true), ipv6(0, 5))).isEqualTo(TrafficClass.AF4);
        assertThat(classOf(tag(10, 1, true), ipv6(0, 6))).isEqualTo(TrafficClass.AF1);
        assertThat(classOf(tag(10, 1, false), ipv6(0, 5))).isEqualTo(TrafficClass.AF1);

        rig.sent.clear();
        rig.restartController();
        rig.settle();
        assertThat(rig.sent).isEmpty();
    }

    @Test
    void portRemarksByClassAndSetsItsTagType() {
        rig.apply(put(Intent.ports(rig.network, "z", new PortSettings(1, Optional.empty(), Map.of(),
            Map.of(TrafficClass.EF, new PortSettings.Remark(Optional.of(3), Optional.of(26))), true))));
        provision(Intent.profile("p", QosProfile.Trust.PCP), line);
        UnaryOperator<String> through = headers -> HexFormat.of().formatHex(rig.send(line.a().port(),
            Frames.of(1, 100, headers)).orElseThrow().frame(), 12, 20);
        assertThat(through.apply(tag(10, 5, false) + ipv4(0, 6, 1, 1, 1))).isEqualTo("88a86014" + "08004568");
        assertThat(through.apply(tag(10, 5, false) + ipv6(0, 1))).isEqualTo("88a86014" + "86dd6680");
        assertThat(through.apply(tag(10, 5, false) + PLAIN)).isEqualTo("88a86014" + "88b50000");
        assertThat(through.apply(tag(10, 4, true) + ipv4(1, 6, 1, 1, 1))).isEqualTo("88a89014" + "08004504");

        assertThat(rig.send(line.z().port(), Frames.of(1, 100, "88a8a014", PLAIN)).orElseThrow().frame())
            .isEqualTo(Frames.of(1, 100, tag(10, 5, false), PLAIN));
        assertThat(rig.send(line.z().port(), Frames.of(1, 100, tag(20, 5, false), PLAIN))).isEmpty();
        rig.apply(put(Intent.ports(rig.network, "z")));
        assertThat(rig.carries(line)).isTrue();
        assertThat(rig.storedPorts).isEmpty();
    }

    @Test
    void profileInUseIsEditedWithoutLossAndCannotBeDeleted() {
        Network bare = rig.network;
        provision(Intent.profile("p", QosProfile.Trust.PCP), line);
        Map<String, List<String>> before = rig.dumps();
        Map<QosProfile, TrafficClass> edits = new LinkedHashMap<>();
        edits.put(Intent.profile("p", QosProfile.Trust.DSCP), TrafficClass.AF2);
        edits.put(Intent.profile("p", QosProfile.Trust.NONE, rule(1, Map.of(), "10.0.0.0/8", 0, TrafficClass.AF4)),
            TrafficClass.AF4);
        edits.put(Intent.profile("p", QosProfile.Trust.PCP), TrafficClass.EF);
        edits.forEach((profile, expected) -> {
            rig.throughout(() -> assertThat(rig.carries(line)).isTrue(),
                () -> rig.commit(put(Intent.with(rig.network, profile))));
            assertThat(classOf(tag(10, 5, false), ipv4(16, 6, 1, 1, 1))).isEqualTo(expected);
        });
        rig.dumps().forEach((node, dump) -> assertThat(dump).hasSameSizeAs(before.get(node)));

        assertThatThrownBy(() -> rig.commit(put(rig.network.with(Policies.DEFAULT))))
            .hasMessage("qos-profile p cannot be removed: service s uses it");
        rig.apply(new Edit(Optional.of(bare), Intent.delete("s").services()));
        assertThat(rig.dumps().values()).allSatisfy(dump -> assertThat(dump).isEmpty());
    }

    @Test
    void wrongProfilesAreRefusedByName() {
        assertThatThrownBy(() -> rig.commit(put(line))).hasMessage("service s: there is no qos-profile p");
        Map.of(rule(7, Map.of(), "", 80, TrafficClass.EF), "rule 7: a port needs protocol 6 or 17",
            rule(8, Map.of(Field.IP_DSCP, 1L), "::/1", 0, TrafficClass.EF),
            "rule 8: with an IPv6 prefix it can have only pcp and dei").forEach((rule, why) ->
                assertThatThrownBy(() -> provision(Intent.profile("p", QosProfile.Trust.NONE, rule), line))
                    .hasMessage("qos-profile p: " + why));
    }
}
