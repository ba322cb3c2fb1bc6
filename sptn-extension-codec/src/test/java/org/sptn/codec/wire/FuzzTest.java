package org.sptn.codec.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sptn.api.Fuzzer;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Experimenter;

/** Whatever a switch answers is read, or is refused in words. The first byte of an input chooses the request. */
public class FuzzTest {
    private static final List<Function<byte[], ?>> READERS = Stream.of(Experimenter.SPTN, Experimenter.OFDPA,
            new Experimenter(Experimenter.OFDPA.id(), Experimenter.Dialect.OFDPA_2_0_4))
        .flatMap(id -> Stream.<Messages.Query<?>>concat(Stream.of(Messages.flows(id), Messages.groups(id),
            Messages.meters(id, Optional.empty()), Messages.flowCounts(id), Messages.ports(), Messages.portCounters(),
            Messages.ages()), Stream.of(SptnTable.values()).map(table -> Messages.rows(id, table))))
        .<Function<byte[], ?>>map(query -> body -> query.read(new Message(query.request().type(), body))).toList();

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        byte[] body = Arrays.copyOfRange(input, 1, input.length);
        try {
            if (input[0] < 0) {
                CopyFieldProperty.read(Wire.takeSized(Unpooled.wrappedBuffer(body), 2, 4, "a property"));
            } else {
                READERS.get(input[0] % READERS.size()).apply(body);
            }
        } catch (IllegalArgumentException e) {
            if (e.getMessage() == null || !e.getMessage().contains(" ")) {
                throw e;
            }
        }
    }

    @Test
    void noAnswerBreaksADecoder(@TempDir Path folder) throws IOException {
        RoundTripTest samples = new RoundTripTest();
        assertThat(Fuzzer.run(FuzzTest.class, "org.sptn.**", 100_000, IntStream.range(0, 60)
            .mapToObj(round -> Bytes.concat(new byte[] {(byte) (round % 3)}, samples.report(round).bytes())), folder))
            .isGreaterThan(100);
    }
}
