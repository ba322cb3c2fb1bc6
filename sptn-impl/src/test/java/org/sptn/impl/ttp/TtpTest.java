package org.sptn.impl.ttp;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sptn.impl.rig.Intent.line;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sptn.api.Shared;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;

/** Everything that the controller sends, against the published table type pattern. */
class TtpTest {
    /** Each departure by its heading in the docs, with what turns such an entry into one that the pattern allows. */
    private static final Map<String, UnaryOperator<Flow>> DEPARTURES = Map.of(
        "The termination entry pops the outer VLAN", flow -> flow.key().table() != 24 ? flow : withApply(flow,
            flow.instructions().apply().stream().filter(action -> !action.equals(BasicAction.POP_VLAN.action()))
                .toList()),
        "A line on one node goes from table 13 straight to its port", flow -> flow.key().table() != 13 ? flow
            : new Flow(flow.key(), 0, Instructions.NONE.thenTable(flow.instructions().next().orElseThrow())
                .writing(flow.references().stream()
                    .map(key -> new Action.ToGroup(key.toString().matches("group 0x(b0|aa).*")
                        ? new GroupId(0x9100_0001L) : (GroupId) key)).toArray(Action[]::new))));

    private Ttp ttp;
    private Set<Entry> sent;

    private static Flow withApply(Flow flow, List<Action> apply) {
        Instructions old = flow.instructions();
        return new Flow(flow.key(), 0, new Instructions(old.meter(), apply, old.clear(), old.write(), old.next(),
            List.of()));
    }

    @BeforeEach
    void provisionEveryKindOfService() throws IOException {
        ttp = new Ttp(Shared.reference("sptn-ttp.json"));
        Rig rig = new Rig(Intent.example());
        for (String a : List.of("pe1:1", "pe1:1.10")) {
            for (String z : List.of("pe1:2", "pe1:2.20", "p1:1", "pe2:1", "pe2:1.20")) {
                rig.apply(Intent.put(line("s", a, z)));
                rig.apply(Intent.put(Intent.rate(line("s", a, z), 1000)));
            }
        }
        rig.apply(Intent.put(Intent.protect(rig.services.get("s"))));
        rig.fabric.cut("pe1-p1", false);
        rig.settle();
        sent = rig.sent.stream().map(change -> change.getValue().entry()).collect(toSet());
    }

    @Test
    void everyEntryIsAllowedOrIsADocumentedDeparture() throws IOException {
        assertThat(sent).hasSizeGreaterThan(100);
        Set<String> used = new HashSet<>();
        sent.stream().filter(entry -> !ttp.allows(entry)).forEach(entry -> used.add(DEPARTURES.entrySet().stream()
            .filter(departure -> entry instanceof Flow flow && ttp.allows(departure.getValue().apply(flow)))
            .findAny().orElseThrow(() -> new AssertionError("the pattern does not allow " + entry)).getKey()));
        assertThat(used).isEqualTo(DEPARTURES.keySet());
        assertThat(Files.readString(Shared.ROOT.resolve("docs/switch-profiles.md"))).contains(used);
    }

    @Test
    void checkRefusesEachEntryWithOneThingWrong() {
        for (Entry entry : sent) {
            if (entry instanceof Flow flow && ttp.allows(flow)) {
                Flow.Id id = flow.key();
                List<Oxm> more = Stream.concat(id.match().fields().stream(), Stream.of(Field.MP_ID.is(1))).toList();
                assertThat(List.of(new Flow(new Flow.Id(id.table(), 99, id.match()), 0, flow.instructions()),
                    new Flow(new Flow.Id(id.table(), id.priority(), new Match(more, List.of())), 0,
                        flow.instructions()),
                    new Flow(id, 0, flow.instructions().thenTable(60)),
                    new Flow(id, 0, flow.instructions().applying(SptnAction.PUSH_CW.action())))).noneMatch(ttp::allows);
            } else if (entry instanceof Group group) {
                assertThat(ttp.allows(Group.indirect(group.key(), group.buckets().getFirst().actions().stream()
                    .filter(action -> !(action instanceof Action.ToGroup || action instanceof Action.Output))
                    .toArray(Action[]::new)))).isFalse();
            }
        }
    }
}
