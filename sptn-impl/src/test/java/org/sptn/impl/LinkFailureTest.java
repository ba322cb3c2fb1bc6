package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Intent.delete;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.maintenance;
import static org.sptn.impl.rig.Intent.protect;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.rig.Intent.rate;
import static org.sptn.impl.state.ServiceState.Status.DEGRADED;
import static org.sptn.impl.state.ServiceState.Status.DOWN;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sptn.api.entry.Change;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Service;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.LinkState;

/** Cuts, flaps, maintenance and re-optimising. */
class LinkFailureTest {
    private static final String SHORT = "pe1 p1 pe2";
    private static final String LONG = "pe1 p2 p3 pe2";

    private final Rig rig = new Rig(Intent.example());
    private final Service bank = rate(line("bank", "pe1:1.100", "pe2:1.200"), 600_000);
    private final Service hog = rate(line("hog", "pe1:2", "p2:1"), 600_000);

    private void cut(String link, long millis) {
        rig.fabric.cut(link, false);
        rig.clock.run(Duration.ofMillis(millis));
    }

    private void restore(String link, long millis) {
        rig.fabric.restore(link);
        rig.clock.run(Duration.ofMillis(millis));
    }

    @Test
    void statusFollowsACutAtOnceAndTheMoveAfterTheHoldDown() {
        rig.apply(put(bank));
        cut("pe1-p1", 400);
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        assertThat(rig.reason("bank")).isEqualTo("link pe1-p1 is down");
        rig.settle();
        assertThat(rig.path("bank")).isEqualTo(LONG);
        assertThat(rig.status("bank")).isEqualTo(UP);
        assertThat(rig.carries(bank)).isTrue();

        // It stays until it is asked to move, and then loses nothing.
        restore("pe1-p1", 10_000);
        assertThat(rig.path("bank")).isEqualTo(LONG);
        rig.throughout(() -> assertThat(rig.carries(bank)).isTrue(),
            () -> assertThat(rig.get(rig.engine.orders().reroute("bank"))).isTrue());
        assertThat(rig.path("bank")).isEqualTo(SHORT);
        assertThat(rig.get(rig.engine.orders().reroute("bank"))).isFalse();
    }

    @Test
    void oneBlinkMovesNothingAndAFlapMovesOnce() {
        rig.apply(put(bank));
        rig.sent.clear();
        cut("pe1-p1", 100);
        restore("pe1-p1", 6000);
        assertThat(rig.sent).isEmpty();
        assertThat(rig.status("bank")).isEqualTo(UP);

        for (int i = 0; i < 20; i++) {
            cut("pe1-p1", 100);
            restore("pe1-p1", 100);
        }
        assertThat(rig.path("bank")).isEqualTo(LONG);
        assertThat(rig.sent).filteredOn(sent -> sent.getValue().operation() == Change.Operation.MODIFY).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 499, 500, 501, 5000})
    void lastEventOfAFlapIsNeverLost(int period) {
        rig.apply(put(bank, hog));
        for (int i = 0; i < 5; i++) {
            cut("pe1-p1", period);
            restore("pe1-p1", period);
        }
        cut("pe1-p1", 100);
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        restore("pe1-p1", 100);
        assertThat(rig.status("bank")).isEqualTo(UP);
        assertThat(rig.linkStates.get("pe1-p1").status()).isEqualTo(LinkState.Status.UP);
    }

    @Test
    void serviceWithoutRoomElsewhereMovesWhenRoomAppears() {
        rig.apply(put(bank, hog));
        cut("pe1-p1", 2000);
        assertThat(rig.reason("bank")).isEqualTo("link pe1-p1 is down; no other path has room");
        rig.apply(delete("hog"));
        assertThat(rig.carries(bank)).isTrue();
    }

    @Test
    void workingServiceIsNotEditedOntoALinkThatIsDown() {
        rig.apply(put(bank));
        cut("pe1-p2", 100);
        assertThatThrownBy(() -> rig.commit(put(Intent.steered(bank, Avoid.nodes(Set.of("p1"))))))
            .hasMessage("service bank: the only way between pe1 and pe2 is over link pe1-p2, which is down");
    }

    @Test
    void customerPortThatIsDownIsReported() {
        rig.apply(put(bank));
        rig.fabric.node("pe2").setPort(1, false);
        rig.settle();
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        assertThat(rig.reason("bank")).isEqualTo("port 1 of pe2 is down");
    }

    @Test
    void protectedServiceSwitchesAtOnceAndRevertsWhenTheLinkIsTrusted() {
        rig.apply(put(protect(bank)));
        cut("p1-pe2", 50);
        assertThat(rig.carries(bank)).isTrue();
        assertThat(rig.status("bank")).isEqualTo(DEGRADED);
        assertThat(rig.reason("bank")).isEqualTo("the working path is lost: link p1-pe2 is down");

        rig.sent.clear();
        rig.restartController();
        rig.settle();
        restore("p1-pe2", 4000);
        assertThat(rig.sent).isEmpty();
        rig.throughout(() -> assertThat(rig.carries(bank)).isTrue(), rig::settle);
        assertThat(rig.states.get("bank").placement().onProtection()).contains(false);
        assertThat(rig.status("bank")).isEqualTo(UP);
    }

    @ParameterizedTest
    @CsvSource({"pe1-p1,p2-p3,0", "pe1-p1,p2-p3,3", "pe1-p1,p2-p3,1000", "p2-p3,pe1-p1,1000"})
    void bothPathsDownIsDown(String first, String second, int between) {
        rig.apply(put(protect(bank)));
        cut(first, between);
        cut(second, 1000);
        assertThat(rig.status("bank")).isEqualTo(DOWN);
        assertThat(rig.reason("bank")).contains("both paths are lost", first, second);
        restore(first, 100);
        assertThat(rig.status("bank")).isEqualTo(DEGRADED);
        assertThat(rig.carries(bank)).isTrue();
    }

    @Test
    void maintenanceDrainsALinkWithoutLossAndListsWhatCannotMove() {
        Service small = line("small", "pe1:3", "pe2:3");
        Service guarded = protect(line("guarded", "pe1:4", "pe2:4"));
        rig.apply(put(bank, hog, small, guarded));
        rig.throughout(() -> assertThat(List.of(bank, small, guarded)).allMatch(rig::carries),
            () -> rig.commit(put(maintenance(rig.network, "pe1-p1", true))));
        assertThat(rig.path("small")).isEqualTo(LONG);
        assertThat(rig.linkStates.get("pe1-p1").undrained()).containsExactlyInAnyOrder("bank", "guarded");
        assertThat(rig.reason("bank")).isEqualTo("it cannot leave a link in maintenance: no other path has room");
        assertThat(rig.states.get("guarded").placement().onProtection()).contains(true);

        rig.apply(delete("hog"));
        assertThat(rig.linkStates.get("pe1-p1").undrained()).containsExactly("guarded");
        rig.apply(put(maintenance(rig.network, "pe1-p1", false)));
        assertThat(rig.states.get("guarded").placement().onProtection()).contains(false);
        assertThat(rig.states.get("guarded").reason()).isEmpty();
    }
}
