package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.session.Experimenter;
import org.sptn.codec.wire.Message;
import org.sptn.codec.wire.Messages;

/** The codec under JMH, on a flow with experimenter fields and actions. */
@State(Scope.Thread)
public class CodecBench {
    private final Change change = new Change(Change.Operation.ADD, new Flow(new Flow.Id(24, 1,
        Match.of(Field.ETH_TYPE.is(0x8847), Field.MPLS_LABEL.is(17), Field.MPLS_BOS.is(1))), 1,
        Instructions.NONE.applying(SptnAction.POP_CW_OR_ACH.action(), SptnAction.POP_L2_HEADER.action(),
            new Action.SetField(Field.MPLS_L2_PORT.is(0x20001)), new Action.SetField(Field.TUNNEL_ID.is(0x10001)))));
    private final Messages.Query<Flow> query = Messages.flows(Experimenter.SPTN);
    private final Message reply = report();

    /** Returns the flow as a switch reports it. */
    private Message report() {
        byte[] mod = encode().body();
        return new Message(query.request().type(),
            ByteBuffer.allocate(mod.length + 8).putShort((short) (mod.length + 8)).put(mod[16]).put(12, mod, 22, 2)
            .put(24, mod, 0, 8).put(48, mod, 40, mod.length - 40).array());
    }

    @Benchmark
    public Message encode() {
        return Messages.encode(Experimenter.SPTN, change);
    }

    @Benchmark
    public List<Flow> decode() {
        return query.read(reply);
    }

    @Test
    void measure() throws RunnerException {
        assertThat(decode()).isEqualTo(List.of(change.entry()));
        new Runner(new OptionsBuilder().include(CodecBench.class.getName()).forks(1)
            .shouldFailOnError(true).warmupIterations(6).warmupTime(TimeValue.seconds(1))
            .measurementIterations(10).measurementTime(TimeValue.seconds(1)).build()).run()
            .forEach(result -> Figures.print("Flows a second to %s: %.0f +- %.0f", result.getPrimaryResult().getLabel(),
                result.getPrimaryResult().getScore(), result.getPrimaryResult().getScoreError()));
    }
}
