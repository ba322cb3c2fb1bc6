package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.sptn.api.Run;
import org.sptn.api.Shared;
import org.sptn.emulator.config.Xml;
import org.sptn.impl.placement.Tunnel;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.rig.Tshark;
import org.sptn.impl.state.Placement;

/** Other people's tools read all that passes over NETCONF and on the links. */
@Execution(ExecutionMode.SAME_THREAD)
class ConformanceTest {
    private static final List<String> MESSAGES = new ArrayList<>();
    private static final Map<String, byte[]> FRAMES = new LinkedHashMap<>();
    private static Rig rig;

    @TempDir
    Path folder;

    @BeforeAll
    static void useEverything() {
        rig = new Rig(Intent.example());
        rig.onNetconf = MESSAGES::add;
        rig.fabric.watch(seen -> FRAMES.putIfAbsent(seen.from() + kind(seen.frame()), seen.frame()));
        rig.apply(Intent.put(Intent.managed(rig.network)));
        Catalogue.provision(rig);
        rig.fabric.node("pe2").setPort(1, false);
        rig.fabric.cut("p1-pe2", true);
        rig.settle();
        rig.restartController();
        rig.clock.run(Duration.ofSeconds(12));
    }

    /** Returns a frame up to the first byte after the header of its PDU. Of those alike in that, one is kept. */
    private static String kind(byte[] frame) {
        String hex = HexFormat.of().formatHex(frame);
        return hex.substring(0, hex.indexOf("8902") + 14);
    }

    private List<Path> write(String pattern, UnaryOperator<String> wrap) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String text : MESSAGES.stream().flatMap(message -> Pattern.compile(pattern).matcher(message).results())
                .map(found -> wrap.apply(found.group(1))).distinct().toList()) {
            files.add(Files.writeString(Files.createTempFile(folder, "payload", ".xml"), text));
        }
        return files;
    }

    private Run yanglint(String type, List<Path> files) throws IOException {
        Run.need("yanglint", "yanglint", "--version");
        // It defines the operations, and their attribute.
        Path netconf = folder.resolve("ietf-netconf@2011-06-01.yang");
        Files.copy(getClass().getResourceAsStream("/META-INF/yang/" + netconf.getFileName()), netconf,
            StandardCopyOption.REPLACE_EXISTING);
        try (Stream<Path> models = Files.list(Shared.reference("yang"))) {
            return Run.of(Stream.of(Stream.of("yanglint", "-Q", "-t", type), Stream.of(netconf), models.sorted(),
                files.stream()).flatMap(words -> words).map(Object::toString).toArray(String[]::new));
        }
    }

    @Test
    void everyEditPassesYanglintAndAWrongOneDoesNot() throws IOException {
        List<Path> edits = write("<config>(.*)</config>", text -> text);
        assertThat(edits).hasSizeGreaterThan(100);
        yanglint("edit", edits).lines();
        assertThat(yanglint("edit", write("<config>(.*>3.33MS<.*)</config>", text -> text.replace("3.33MS", "3MS")))
            .status()).isNotZero();
    }

    @Test
    void everyRequestPassesYanglint() throws IOException {
        yanglint("nc-rpc", write("(^<rpc .*<(get|edit-config).*)", text -> text.replaceAll("message-id=\"\\d+\"",
            "message-id=\"1\""))).lines();
    }

    /**
     * An edit is checked leaf by leaf. What it makes is checked whole, with its mandatory leaves and its conditions.
     */
    @Test
    void configurationThatTheEditsMakePassesYanglint() throws IOException {
        rig.fabric.switches().forEach(device -> device.connectConfig(reply -> MESSAGES.add("whole " + reply))
            .receive("<rpc xmlns='" + Xml.NETCONF + "'><get-config><source><running/></source></get-config></rpc>"));
        // The model's condition on a port looks at state, so no configuration with a port can meet it.
        yanglint("config", write("^whole .*<data>(.*)</data>", text -> text.replaceAll("<port>.*?</port>", "")))
            .lines();
    }

    @Test
    void repliesAndNotificationsPassYanglint() throws IOException {
        yanglint("get", write("<data>(.+)</data>", text -> text)).lines();
        List<Path> notifications = write("</eventTime>(.*)</notification>", text -> text);
        assertThat(notifications).hasSizeGreaterThan(10);
        yanglint("notif", notifications).lines();
    }

    private List<String> tshark(String filter, String... fields) throws IOException {
        return Tshark.fields(folder, FRAMES.values(), filter, fields);
    }

    @Test
    void tsharkDecodesThePdus() throws IOException {
        assertThat(tshark("(pwach || cfm) && (_ws.malformed || _ws.expert.severity == error)", "cfm.opcode")).isEmpty();
        // CCM, LBR, LBM, AIS, LCK, TST, APS, LMR, LMM, DMR, DMM, CSF
        assertThat(tshark("pwach.channel_type == 0x8902 && cfm.md.level == 7", "cfm.opcode"))
            .containsExactlyInAnyOrder("1", "2", "3", "33", "35", "37", "39", "42", "43", "46", "47", "52");

        Placement placement = rig.states.get("s").placement();
        Tunnel working = placement.working().orElseThrow();
        String check = " 0x8902 ";
        assertThat(tshark("cfm.opcode == 1", "mpls.label", "mpls.exp", "pwach.channel_type", "cfm.flags.rdi",
            "cfm.flags.interval", "cfm.ccm.ma.ep.id", "cfm.maid.ma.name.string")).contains(
                "13 7" + check + "0 3 1 S20000010029",
                working.forward().getFirst() + ",13 7,7" + check + "0 1 1 T" + working.id(),
                working.backward().getLast() + ",13 7,7" + check + "0 1 2 T" + working.id(),
                working.forward().getFirst() + ",13 7,7" + check + "1 1 1 T" + working.id(),
                working.forward().getFirst() + "," + placement.labels().getFirst() + " 7,7" + check + "0 3 1 P"
                    + rig.plan().circuitOf("s").orElseThrow().id());
        assertThat(tshark("!mpls && cfm", "vlan.id", "cfm.md.level", "cfm.opcode")).contains("10 1 1", "20 6 35");
        // No request, manual switch, signal fail on either side, forced switch, lockout
        assertThat(tshark("cfm.opcode == 39", "cfm.raps.req.st")).contains("0", "7", "11", "13", "15");
    }
}
