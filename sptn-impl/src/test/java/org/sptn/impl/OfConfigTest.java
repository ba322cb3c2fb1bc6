package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.state.ServiceState.Status.FAILED;
import static org.sptn.impl.state.ServiceState.Status.PENDING;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Service;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;

/** The OF-CONFIG objects of a switch go through the same diff as its flows. */
class OfConfigTest {
    private final Rig rig = new Rig(Intent.managed(Intent.example()));
    private final Service bank = Intent.watched(Intent.protect(line("bank", "pe1:1.100", "pe2:1.200"), "lsp-and-pw"),
        Catalogue.FULL_OAM);

    @Test
    void restartOfEitherSideRestoresWhatIsLostAndSendsNothingElse() {
        rig.apply(put(bank));
        Map<String, List<String>> before = rig.dumps();
        rig.sent.clear();
        rig.restartController();
        rig.settle();
        rig.cutConfig("pe2");
        rig.settle();
        assertThat(rig.sent).isEmpty();
        rig.restartSwitch("pe1");
        rig.clock.run(Duration.ofSeconds(10));
        assertThat(rig.dumps()).isEqualTo(before);
        assertThat(rig.sent).allMatch(sent -> sent.getKey().equals("pe1"));
        assertThat(rig.status("bank")).isEqualTo(UP);
        assertThat(rig.standing()).isEmpty();
    }

    @Test
    void oamStartsAfterItsPathIsInAndStopsBeforeItGoes() {
        for (Edit edit : List.of(put(Intent.watched(line("bank", "pe1:1.1", "pe2:1.1"), bank.oam())),
                Intent.delete("bank"))) {
            rig.throughout(() -> {
                Service service = line("bank", "pe1:1.1", "pe2:1.1");
                if (rig.dumps().values().stream().flatMap(List::stream)
                        .anyMatch(it -> it.contains("InstanceType=pw"))) {
                    assertThat(rig.carries(service)).isTrue();
                }
            }, () -> rig.commit(edit));
        }
    }

    @Test
    void serviceIsNotUpWhileItsOamCannotBeConfirmed() {
        rig.withoutConfig.add("pe2");
        rig.cutConfig("pe2");
        rig.apply(put(bank, line("plain", "pe1:2", "pe2:2")));
        assertThat(rig.states.values()).allMatch(state -> state.status() == PENDING);
        assertThat(rig.standing()).containsExactly("node:pe2 of config lost");
        assertThat(rig.reason("bank")).endsWith("pe2, which cannot be reached over OF-CONFIG: Connection refused");
        rig.withoutConfig.clear();
        rig.clock.run(Duration.ofSeconds(10));
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @Test
    void refusedObjectFailsItsServiceAloneAndIsTriedAgain() {
        rig.fabric.node("pe2").quirks().refuse(entry -> entry.contains("primaryVid=200"));
        rig.apply(put(bank, Intent.watched(line("other", "pe1:1.1", "pe2:1.1"), bank.oam())));
        assertThat(rig.status("other")).isEqualTo(UP);
        assertThat(rig.status("bank")).isEqualTo(FAILED);
        assertThat(rig.reason("bank")).matches("switch pe2 refused to add Ethernet_MEG .*: resource-denied: .*");
        rig.fabric.node("pe2").quirks().refuse(entry -> false);
        rig.clock.run(Duration.ofSeconds(15));
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @Test
    void objectsOfOthersStayAndOursGoWithTheNodesOfConfig() {
        Resource foreign = new Resource(new Resource.Id(Resource.Kind.MPLS_MEG, "urn:other:1"),
            List.of(Tree.leaf("name", "other"), Tree.leaf("managedInstanceType", "lsp")));
        rig.tamper("p1", Change.Operation.ADD, foreign);
        rig.restartController();
        rig.apply(put(line("s", "pe1:1", "pe2:1")));
        rig.apply(put(Intent.example()));
        assertThat(rig.dumps().values().stream().flatMap(List::stream)).filteredOn(entry -> entry.startsWith("config"))
            .singleElement().asString().contains("urn:other:1");
        assertThat(rig.status("s")).isEqualTo(UP);
        assertThat(rig.alarms).isEmpty();
    }
}
