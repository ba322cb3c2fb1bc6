package org.sptn.codec.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Column;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Experimenter;
import org.sptn.codec.Samples;

/** Seeded random entries come back as they went, and damaged ones give an error that says what is wrong. */
class RoundTripTest {
    private static final int ROUNDS = 2000;

    private final Samples samples = new Samples(29);

    /** An entry as a switch would report it, with the means to read that. */
    record Report(Entry entry, Messages.Query<?> query, byte[] bytes) {
        List<?> read(byte[] body) {
            return query.read(new Message(query.request().type(), body));
        }
    }

    Report report(int round) {
        Experimenter id = samples.experimenter();
        Entry entry = round % 3 == 0 ? samples.flow() : round % 3 == 1 ? samples.group() : samples.meter();
        byte[] mod = Messages.encode(id, new Change(Change.Operation.ADD, entry)).body();
        if (entry instanceof Flow) {
            ByteBuffer record = ByteBuffer.allocate(mod.length + 8).putShort((short) (mod.length + 8)).put(mod[16])
                .put(12, mod, 22, 2).put(24, mod, 0, 8).put(48, mod, 40, mod.length - 40);
            return new Report(entry, Messages.flows(id), record.array());
        }
        return new Report(entry, entry instanceof Group ? Messages.groups(id) : Messages.meters(id, Optional.empty()),
            ByteBuffer.wrap(mod).putShort((short) mod.length).array());
    }

    @Test
    void entries() {
        for (int round = 0; round < ROUNDS; round++) {
            Report report = report(round);
            assertThat(report.read(report.bytes)).isEqualTo(List.of(report.entry));
        }
    }

    @Test
    void copyFieldProperties() {
        for (int round = 0; round < ROUNDS; round++) {
            CopyFieldProperty property = new CopyFieldProperty(samples.experimenter(), round % 2 == 0, round % 3 == 0,
                List.of(samples.pick(Field.values()), Field.COLOR, samples.pick(Field.values())));
            assertThat(CopyFieldProperty.read(Wire.takeSized(Unpooled.wrappedBuffer(Wire.bytes(property::write)), 2, 4,
                "it")))
                .contains(property);
        }
    }

    @Test
    void everyTruncationIsAnError() {
        for (int round = 0; round < 60; round++) {
            Report report = report(round);
            for (int length = 1; length < report.bytes.length; length++) {
                byte[] cut = Arrays.copyOf(report.bytes, length);
                assertThatThrownBy(() -> report.read(cut)).isInstanceOf(WireException.class)
                    .hasMessageContaining("truncated");
            }
        }
    }

    @Test
    void damageGivesAnEntryOrAnExplainedErrorAndNothingElse() {
        int errors = 0;
        for (int round = 0; round < 10 * ROUNDS; round++) {
            Report report = report(round);
            for (int i = 0; i < 2; i++) {
                report.bytes[samples.random().nextInt(report.bytes.length)] = (byte) samples.random().nextInt(256);
            }
            try {
                assertThat(report.read(report.bytes)).isNotEmpty();
            } catch (IllegalArgumentException e) {
                assertThat(e.getMessage()).contains(" ");
                errors++;
            }
        }
        assertThat(errors).isGreaterThan(ROUNDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ffff0000ff00000a                                 | an action states a length of 0 bytes, and needs 8
        ffff0018ff00000a00010000000000000000000000000000 | the action push_l2_header has 24 bytes instead of 16
        00190010ffff0406ff00000a00050000                 | the value of traffic_class has 2 bytes instead of 1
        00190010ffff0405ff00000aff000000                 | traffic_class has 4 bits, too few for 0xff
        00190008ffff0405                                 | an OXM is truncated: 4 of 9 bytes
        ffff00104f4e46000c80000000030000                 | a copy-field action is truncated: 6 of 10 bytes
        """)
    void errorsNameTheItem(String hex, String message) {
        assertThatThrownBy(() -> ActionCodec.readAll(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex)),
            Experimenter.SPTN))
            .hasMessage(message);
    }

    @Test
    void whatCannotBeSentIsRefused() {
        assertThatThrownBy(() -> Messages.encode(Experimenter.SPTN, new Change(Change.Operation.ADD,
            new Row(SptnTable.CLASS_COUNTER, Map.of(Column.COLOR, 1L)))))
                .hasMessage("the class-counter table has no color to set");
        assertThatThrownBy(() -> Messages.encode(Experimenter.SPTN,
            new Change(Change.Operation.ADD, new Flow(samples.flow().key(),
            0, Instructions.NONE.applying(Stream.generate(SptnAction.PUSH_CW::action).limit(5000)
                .toArray(Action[]::new))))))
            .hasMessageEndingWith("does not fit OpenFlow's length field");
        assertThatThrownBy(() ->
            TableCodec.readReply(Unpooled.wrappedBuffer(HexFormat.of().parseHex("ff00000a00000063"))))
            .hasMessage("an experimenter reply has the unknown type 99");
    }
}
