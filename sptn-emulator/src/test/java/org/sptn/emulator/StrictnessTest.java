package org.sptn.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.network.Agent;
import org.sptn.emulator.network.Fabric;
import org.sptn.emulator.network.Switch;
import org.sptn.emulator.openflow.Personality;
import org.sptn.emulator.tables.MeterEntry;

/** The emulated switch, driven with bytes that were written from the standards. */
class StrictnessTest {
    private static final String ID = "ff00000a";
    private static final String TUNNEL = "80004c08 0000000000010001";
    private static final String L2_PORT = "ffff1008" + ID + "00000001";

    private final Switch device = new Fabric(new EventClock(Instant.EPOCH)).addSwitch("s", 1,
        new Personality(Personality.Kind.SPTN, 0xFF00_000A));
    private final List<byte[]> answers = new ArrayList<>();
    private Agent agent = device.connect(answers::add);

    private void queue(int type, String body) {
        byte[] bytes = HexFormat.of().parseHex(body.replace(" ", ""));
        agent.receive(ByteBuffer.allocate(8 + bytes.length).put((byte) 4).put((byte) type)
            .putShort((short) (8 + bytes.length))
            .putInt(7).put(bytes).array());
    }

    /** Sends a message, and returns the error's type and code, or "ok". */
    private String send(int type, String body) {
        answers.clear();
        queue(type, body);
        agent.flush();
        return answers.isEmpty() ? "ok" : ByteBuffer.wrap(answers.getFirst()).getShort(8) + "/"
            + answers.getFirst()[11];
    }

    private static String tlv(String type, String body, boolean countPadding) {
        int length = 4 + body.replace(" ", "").length() / 2;
        return type + "%04x".formatted(length + (countPadding ? -length & 7 : 0)) + body + "00".repeat(-length & 7);
    }

    private static String set(String oxm) {
        return tlv("0019", oxm, true);
    }

    private static String flow(int table, String match, String instructions) {
        return "00".repeat(16) + "%02x00 00000000 0006".formatted(table) + "ff".repeat(12) + "00000000"
            + tlv("0001", match, false)
            + instructions;
    }

    private static String group(int command, String id, String actions) {
        return "%04x0200".formatted(command) + id + "%04x".formatted(16 + actions.replace(" ", "").length() / 2)
            + "0000 ffffffff ffffffff 00000000" + actions;
    }

    private static String unfiltered(int command, int port) {
        return group(command, "b000%04x".formatted(port), set("ffff3005" + ID + "01")
            + tlv("0000", "%08xffff".formatted(port), true));
    }

    private static String ingress(String match) {
        return flow(10, match, tlv("0004", "00000000" + set("ffff2e06" + ID + "0001") + set(TUNNEL) + set(L2_PORT),
            true)
            + "000100080d000000");
    }

    private static String toGroup(String id) {
        return flow(13, TUNNEL + L2_PORT, tlv("0003", "00000000 00160008" + id, true) + "0001000811000000");
    }

    private static String meter(int mode, int aware, int cir, int cbs, int second, int secondBurst) {
        String band = "ffff0018 %08x %08x" + ID + "0001 %02x%02x%02x000000";
        return "0000 0005 00010001" + band.formatted(cir, cbs, mode, aware, 1) + band.formatted(second, secondBurst,
            mode, aware, 2);
    }

    @Test
    void whatThePatternForbidsGetsTheProperError() {
        assertThat(send(14, flow(99, "", ""))).isEqualTo("5/2");
        assertThat(send(14, flow(10, "80000a02 0800", "0001000814000000"))).isEqualTo("4/6");
        assertThat(send(14, flow(24, "80004404 00000010 80000a02 8847", ""))).isEqualTo("4/9");
        assertThat(send(14, flow(10, "80000004 00000001 80000c02 1005", "0001000818000000"))).isEqualTo("3/2");
        assertThat(send(14, flow(10, "80000004 00000001", "000100080d000000"))).isEqualTo("2/0");
        assertThat(send(14, ingress("80000004 00000031"))).isEqualTo("4/7");
        assertThat(send(14, ingress("80000004 00000001").replace(ID, "00001018"))).isEqualTo("4/6");
        assertThat(send(14, ingress("80000004 00000001").replace(L2_PORT, "ffff1008" + ID + "00020001")))
            .isEqualTo("2/15");
        assertThat(send(15, group(0, "20000001", ""))).isEqualTo("6/1");
        assertThat(send(15, group(0, "b0000001", tlv("0000", "00000001ffff", true)))).isEqualTo("6/12");
        assertThat(send(15, unfiltered(0, 49))).isEqualTo("2/4");
        assertThat(send(29, meter(1, 0, 10, 1, 9, 1))).isEqualTo("12/6");
        assertThat(send(29, meter(1, 0, 1, 1, 1, 1).replace("00010001", "00000001"))).isEqualTo("12/2");
        assertThat(send(29, meter(2, 0, 10, 1, 11, 1))).isEqualTo("12/6");
        assertThat(send(29, meter(3, 0, 10, 1, 10, 0))).isEqualTo("12/7");
        assertThat(send(4, ID + "00000063 00000000")).isEqualTo("1/4");
        assertThat(send(14, "0000")).isEqualTo("1/6");
        assertThat(send(99, "")).isEqualTo("1/1");
        assertThat(device.tables().dump()).isEmpty();
    }

    @Test
    void nothingMayReferToWhatIsAbsent() {
        assertThat(send(14, toGroup("b0000002"))).isEqualTo("2/9");
        assertThat(send(15, unfiltered(1, 2))).isEqualTo("6/8");
        assertThat(send(15, unfiltered(0, 2))).isEqualTo("ok");
        assertThat(send(15, unfiltered(0, 2))).isEqualTo("6/0");
        assertThat(send(14, toGroup("b0000002"))).isEqualTo("ok");
        assertThat(send(15, unfiltered(2, 2))).isEqualTo("6/9");
        assertThat(send(14, flow(18, TUNNEL + L2_PORT, "00060008 00010001"
            + tlv("0004", "00000000" + set("ffff2008" + ID + "00000001"), true) + "0001000813000000")))
            .isEqualTo("12/3");
    }

    @Test
    void portCannotHaveBothKindsOfVlanEntry() {
        assertThat(send(14, ingress("80000004 00000001 80000c02 1005"))).isEqualTo("ok");
        assertThat(send(14, ingress("80000004 00000001"))).isEqualTo("5/3");
        assertThat(send(14, ingress("80000004 00000002"))).isEqualTo("ok");
    }

    @Test
    void messagesBetweenBarriersAreReordered() {
        answers.clear();
        for (int port = 1; port <= 20; port++) {
            queue(15, unfiltered(0, port));
            queue(14, toGroup("b000%04x".formatted(port)));
        }
        queue(20, "");
        assertThat(answers.getLast()[1]).isEqualTo((byte) 21);
        assertThat(answers.size() - 1).as("flows that came before their group").isBetween(1, 19);
    }

    /** 1,000 frames of 1,000 bits, one a millisecond, is 1,000 kbit/s. Each bucket starts with one frame's worth. */
    @ParameterizedTest
    @CsvSource({"1,0,0,250,500,250,250,500", "2,0,0,250,250,250,1,749", "3,0,0,250,500,250,500,250",
        "1,1,1,250,500,0,500,500",
        "3,1,2,250,500,0,0,1000", "1,0,2,250,500,250,250,500"})
    void markersFollowTheirRfcs(int mode, int aware, int before, int cir, int second, int green, int yellow, int red) {
        assertThat(send(29, meter(mode, aware, cir, 1, second, 1))).isEqualTo("ok");
        int[] colors = new int[3];
        for (int i = 0; i < 1000; i++) {
            colors[device.tables().meters().get(0x10001L).mark(i * 1_000_000L, 125, before)]++;
        }
        assertThat(colors).containsExactly(green, yellow, red);
    }

    /** OF-DPA 2.01 tables 2 to 4: the colour that comes in, whether each bucket has room, and what is taken from it. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        1, G, yes, yes, G, both
        1, G, yes, no, R, none
        1, G, no, yes, Y, second
        1, G, no, no, R, none
        1, Y, yes, yes, Y, second
        1, Y, yes, no, R, none
        1, Y, no, yes, Y, second
        1, Y, no, no, R, none
        123, R, yes, yes, R, none
        123, R, yes, no, R, none
        123, R, no, yes, R, none
        123, R, no, no, R, none
        23, G, yes, yes, G, committed
        23, G, yes, no, G, committed
        23, G, no, yes, Y, second
        23, G, no, no, R, none
        23, Y, yes, yes, Y, second
        23, Y, yes, no, R, none
        23, Y, no, yes, Y, second
        23, Y, no, no, R, none
        """)
    void everyRowOfTheColorAwareTablesHolds(String modes, String in, String committed, String second, String out,
            String taken) {
        // The frame is 2 kbit. A bucket holds 3 or 1, and the clock stands still, so what is left can be probed.
        int[] kbits = {committed.equals("yes") ? 3 : 1, second.equals("yes") ? 3 : 1};
        int[] left = {kbits[0] - (taken.matches("both|committed") ? 2 : 0),
            kbits[1] - (taken.matches("both|second") ? 2 : 0)};
        modes.chars().map(digit -> digit - '0').forEach(mode -> {
            for (int probe : List.of(0, 1)) {
                send(29, "0002 0000 00010001");
                assertThat(send(29, meter(mode, 1, 1, kbits[0], 1, kbits[1]))).isEqualTo("ok");
                MeterEntry meter = device.tables().meters().get(0x10001L);
                assertThat(meter.mark(0, 250, "GYR".indexOf(in))).isEqualTo("GYR".indexOf(out));
                assertThat(IntStream.range(0, 9).filter(i -> meter.mark(0, 125, probe) == probe).count())
                    .as("what mode %d has left for colour %d", mode, probe)
                    .isEqualTo(probe == 0 && mode == 1 ? Math.min(left[0], left[1]) : left[probe]);
            }
        });
    }

    @Test
    void randomBytesNeverBreakTheSwitch() {
        Random random = new Random(3);
        for (int round = 0; round < 20_000; round++) {
            int kind = round % 3;
            byte[] body = HexFormat.of()
                .parseHex(List.of(ingress("80000004 00000001"), unfiltered(0, 2), meter(1, 0, 1, 1, 1, 1))
                    .get(kind).replace(" ", ""));
            body[random.nextInt(body.length)] = (byte) random.nextInt();
            assertThat(send(List.of(14, 15, 29).get(kind), HexFormat.of().formatHex(body))).matches("ok|\\d+/\\d+");
        }
    }

    @Test
    void ofdpaRefusesWhatOnlySptnHasAndSptnWhatOnlyOfdpaHas() {
        String outerTag = flow(10, "80000004 00000001 80000c02 1005",
            tlv("0004", "00000000" + set("ffff1406" + ID + "1005") + "0012000800000000", true) + "000100080b000000");
        String classRule = flow(17, TUNNEL + L2_PORT, "0001000812000000");
        String lossCounter = ID + "00000002 00000000 00000001" + "00".repeat(24);
        String assignment = flow(10, "80000004 00000002 80000c02 0000",
            tlv("0004", "00000000 0011000881000000" + set("80000c02 1001"), true) + "0001000814000000");
        assertThat(List.of(send(14, outerTag), send(14, classRule), send(4, lossCounter), send(14, assignment)))
            .containsExactly("3/2", "ok", "ok", "ok");

        agent = new Fabric(new EventClock(Instant.EPOCH))
            .addSwitch("d", 2, new Personality(Personality.Kind.OFDPA, 0xFF00_000A)).connect(answers::add);
        assertThat(List.of(send(14, outerTag), send(14, classRule), send(4, lossCounter), send(14, assignment)))
            .containsExactly("ok", "5/2", "1/4", "2/15");
        assertThat(send(14, flow(10, "80000004 00000002 80000c02 1001", "0001000814000000"))).isEqualTo("ok");
        assertThat(send(14, assignment)).isEqualTo("ok");
        assertThat(send(15, group(0, "93000001", "ffff0010" + ID + "0014ff0000000001"))).isEqualTo("2/3");
        assertThat(send(4, ID + "00000013 00000000")).isEqualTo("1/4");
    }
}
