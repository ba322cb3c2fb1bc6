package org.sptn.impl.ttp;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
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
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;

/** Everything that the controller sends, against the published table type pattern. */
class TtpTest {
    /** Each departure by its heading in the docs, with what turns such an entry into one that the pattern allows. */
    private static final Map<String, UnaryOperator<Flow>> DEPARTURES = Map.of(
        "The termination entry pops the outer VLAN", flow -> flow.key().table() != 24 ? flow
            : without(flow, BasicAction.POP_VLAN.action()),
        "A line on one node goes from table 13 straight to its port", flow -> flow.key().table() != 13 ? flow
            : new Flow(flow.key(), 0, Instructions.NONE.thenTable(flow.instructions().next().orElseThrow())
                .writing(flow.references().stream()
                    .map(key -> new Action.ToGroup(key.toString().matches("group 0x(b0|aa).*")
                        ? new GroupId(0x9100_0001L) : (GroupId) key)).toArray(Action[]::new))),
        "A rule of table 17 has a priority of its own", flow -> flow.key().table() != 17 ? flow
            : withMatch(flow, flow.toString().contains("0x800") ? 3 : flow.toString().contains("0x86dd") ? 2 : 1,
                flow.key().match().fields().stream().filter(oxm -> oxm.field() != Field.VLAN_VID)),
        "Table 210 counts for a whole port without matching a VLAN", flow -> flow.key().table() != 210 ? flow
            : withMatch(flow, 2, Stream.concat(flow.key().match().fields().stream(), Stream.of(new VlanId(1).tag()))),
        "The injection entry of an up MEP sets the MPLS type", flow -> flow.key().table() != 9 ? flow
            : without(flow, new Action.SetField(Field.MPLS_TYPE.is(1))),
        "The S-tag entry copies the VLAN id back", flow -> flow.key().table() != 235 ? flow
            : withApply(flow, flow.instructions().apply().stream().map(action ->
                action instanceof Action.CopyField copy && copy.destination() == Field.VLAN_VID
                    ? new Action.SetField(new VlanId(1).tag()) : action).toList()));

    private static Ttp ttp;
    private static Set<Entry> sent;

    private static Flow without(Flow flow, Action unwanted) {
        return withApply(flow, flow.instructions().apply().stream().filter(it -> !it.equals(unwanted)).toList());
    }

    private static Flow withMatch(Flow flow, int priority, Stream<Oxm> fields) {
        return new Flow(new Flow.Id(flow.key().table(), priority,
            new Match(fields.toList(), flow.key().match().unknown())), 0, flow.instructions());
    }

    private static Flow withApply(Flow flow, List<Action> apply) {
        Instructions old = flow.instructions();
        return new Flow(flow.key(), 0, new Instructions(old.meter(), apply, old.clear(), old.write(), old.next(),
            List.of()));
    }

    @BeforeAll
    static void provisionEveryKindOfService() throws IOException {
        ttp = new Ttp(Shared.reference("sptn-ttp.json"));
        Rig rig = new Rig(Intent.example());
        rig.apply(Intent.put(Intent.protect(Intent.line("s", "pe1:1", "pe2:1"))));
        rig.apply(Intent.put(Intent.discovering(Intent.managed(rig.network), 10)));
        Catalogue.provision(rig);
        sent = rig.sent.stream().map(change -> change.getValue().entry()).filter(entry -> entry instanceof Flow
            || entry instanceof Group || entry instanceof Meter).collect(toSet());
    }

    @Test
    void everyEntryIsAllowedOrIsADocumentedDeparture() throws IOException {
        assertThat(sent).hasSizeGreaterThan(100);
        Set<String> used = new HashSet<>();
        assertThat(sent.stream().filter(entry -> !ttp.allows(entry)).filter(entry -> DEPARTURES.entrySet().stream()
            .filter(departure -> entry instanceof Flow flow && ttp.allows(departure.getValue().apply(flow)))
            .peek(departure -> used.add(departure.getKey())).findAny().isEmpty()).map(Entry::toString).sorted())
            .isEmpty();
        assertThat(used).isEqualTo(DEPARTURES.keySet());
        assertThat(Files.readString(Shared.ROOT.resolve("docs/switch-profiles.md"))).contains(used);
    }

    @Test
    void checkRefusesEachEntryWithOneThingWrong() {
        for (Entry entry : sent) {
            if (entry instanceof Flow flow && ttp.allows(flow)) {
                Flow.Id id = flow.key();
                List<Oxm> more = Stream.concat(id.match().fields().stream(), Stream.of(Field.TXFCL.is(1))).toList();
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
