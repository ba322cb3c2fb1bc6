package org.sptn.codec.binding;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.session.Experimenter;
import org.sptn.codec.Samples;
import org.sptn.codec.wire.ActionCodec;
import org.sptn.codec.wire.MeterCodec;
import org.sptn.codec.wire.Wire;

/** Each field, action and band goes through its binding unchanged. */
class BindingsTest {
    private final Samples samples = new Samples(9);
    private final List<Field> fields = Arrays.stream(Field.values()).filter(field -> field.space() != Field.Space.BASIC)
        .toList();

    @Test
    void fieldsAloneAndTogether() {
        for (int round = 0; round < 50; round++) {
            List<Oxm> all = fields.stream().map(samples::oxm).toList();
            assertThat(FieldBindings.toOxms(FieldBindings.fromOxms(Experimenter.SPTN, all.reversed()))).isEqualTo(all);
            all.forEach(oxm -> assertThat(FieldBindings.toOxms(FieldBindings.fromOxms(Experimenter.SPTN, List.of(oxm))))
                .containsExactly(oxm));
        }
    }

    @Test
    void actions() {
        Stream.of(Arrays.stream(SptnAction.values()).map(samples::sptn), Stream.generate(samples::copy).limit(500),
            fields.stream().<Action>map(field -> new Action.SetField(samples.exact(field)))).flatMap(all -> all)
                .forEach(action -> {
                    Experimenter id = samples.experimenter();
                    assertThat(Wire.bytes(out -> ActionBindings.write(out, ActionBindings.fromAction(id, action)
                        .orElseThrow())))
                        .as("%s", action).isEqualTo(Wire.bytes(out -> ActionCodec.write(out, id, action)));
                });
    }

    @Test
    void bands() {
        for (int round = 0; round < 200; round++) {
            byte[] bytes = Wire.bytes(out -> MeterCodec.writeBand(out, samples.experimenter(), samples.band()));
            assertThat(Wire.bytes(out -> BandBindings.write(out, BandBindings.read(Unpooled.wrappedBuffer(bytes)))))
                .isEqualTo(bytes);
        }
    }
}
