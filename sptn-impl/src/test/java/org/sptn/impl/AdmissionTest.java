package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sptn.impl.rig.Intent.delete;
import static org.sptn.impl.rig.Intent.limited;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.protect;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.rig.Intent.rate;
import static org.sptn.impl.rig.Intent.steered;
import static org.sptn.impl.state.ServiceState.Status.FAILED;
import static org.sptn.impl.state.ServiceState.Status.PENDING;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sptn.api.entry.Meter;
import org.sptn.impl.engine.Engine;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Edit;
import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Node;
import org.sptn.impl.intent.Policer;
import org.sptn.impl.intent.Port;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.Service;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;

/** What is refused at commit, in which words, and that it changes nothing. */
class AdmissionTest {
    private static final long MANY = Long.MAX_VALUE;

    private final Rig rig = new Rig(Intent.example());
    private final Network network = rig.network;
    private final Service bank = rate(line("bank", "pe1:1.100", "pe2:1.200"), 600_000);
    private final Service fresh = line("new", "pe1:5", "pe2:5");

    @BeforeEach
    void provision() {
        rig.apply(put(bank, line("office", "pe1:2", "pe3:2")));
    }

    private void assertRefused(Edit edit, String message) {
        Plan before = rig.plan();
        rig.sent.clear();
        assertThatThrownBy(() -> rig.commit(edit)).isInstanceOf(Refusal.class).hasMessage(message);
        rig.settle();
        assertThat(rig.sent).isEmpty();
        assertThat(rig.plan().circuits()).isEqualTo(before.circuits());
        assertThat(rig.plan().services()).isEqualTo(before.services());
        assertThat(rig.plan().network()).isEqualTo(before.network());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pe9:1     | pe2:5    | there is no node pe9
        pe1:41    | pe2:5    | port 41 of pe1 belongs to link pe1-p1
        pe1:1.100 | pe2:5    | VLAN 100 on port 1 of pe1 is not free: service bank has VLAN 100
        pe3:5     | pe2:1    | the whole of port 1 of pe2 is not free: service bank has VLAN 200
        pe1:2.7   | pe2:5    | VLAN 7 on port 2 of pe1 is not free: service office has the whole port
        pe1:2     | pe2:5    | the whole of port 2 of pe1 is not free: service office has the whole port
        pe1:5     | pe1:5.10 | both ends take port 5 of pe1
        """)
    void badEnds(String a, String z, String why) {
        assertRefused(put(line("a-good-one", "pe2:9", "pe3:9"), line("new", a, z)), "service new: " + why);
    }

    @Test
    void badSettings() {
        assertRefused(put(Intent.policed(fresh, new Policer(Meter.Mode.TRTCM, false, 10, 8, 9, 8))),
            "service new: pir-kbps 9 is below cir-kbps 10");
        assertRefused(put(rate(fresh, 0)), "service new: with cir-kbps 0 it needs a pir-kbps, or no frame would pass");
        assertRefused(put(protect(line("new", "pe1:5", "pe1:6"))),
            "service new: both ends are on node pe1, so there is no path to protect or to steer");
        assertRefused(put(steered(fresh, Avoid.links(Set.of("x")))), "service new: there is no link x");
        assertRefused(put(steered(fresh, Avoid.nodes(Set.of("pe2")))),
            "service new: it cannot avoid its own end, node pe2");
        assertRefused(put(steered(fresh, Avoid.NOTHING, "pe1")),
            "service new: via lists transit nodes, and pe1 is an end");
        assertRefused(put(steered(fresh, Avoid.nodes(Set.of("p1")), "p1")),
            "service new: node p1 is in via and in avoid-node");
    }

    @Test
    void noPath() {
        assertRefused(put(steered(fresh, Avoid.nodes(Set.of("p1", "p3")))),
            "service new: no path between pe1 and pe2 meets its path constraints");
        assertRefused(put(protect(steered(fresh, Avoid.nodes(Set.of("p1"))))),
            "service new: no two paths between pe1 and pe2 are free of shared links, nodes and risk groups");
        assertRefused(new Edit(Optional.of(network.with(Intent.node("island", 99, Node.Capacity.UNLIMITED))),
            put(line("new", "pe1:5", "island:1")).services()), "service new: no path between pe1 and island");
        rig.apply(put(Intent.maintenance(network, "pe1-p2", true)));
        assertRefused(put(protect(fresh)), "service new: no path between pe1 and pe2: link pe1-p2 is in maintenance");
    }

    @Test
    void tooLittleBandwidthOnCreateAndOnEdit() {
        rig.apply(put(rate(line("second", "pe1:3", "pe2:3"), 700_000)));
        assertThat(rig.path("second")).isEqualTo("pe1 p2 p3 pe2");
        String why = "too little bandwidth for 400001 kbit/s: link pe1-p1 has 400000 of 1000000 kbit/s free, "
            + "and the rest is reserved by bank";
        assertRefused(put(rate(fresh, 400_001)), "service new: " + why);
        rig.apply(put(rate(fresh, 400_000)));
        assertRefused(put(rate(fresh, 400_001)), "service new: " + why);
        assertRefused(put(Intent.resized(network, "p2-p3", 699_999)),
            "link p2-p3: bandwidth-kbps 699999 is below the 700000 reserved by second");
    }

    @Test
    void editNeverClashesWithItself() {
        for (Service edited
            : List.of(rate(bank, Intent.GIGABIT), rate(line("bank", "pe1:1", "pe2:1.200"), Intent.GIGABIT),
                protect(rate(line("bank", "pe2:1.200", "pe1:1.100"), Intent.GIGABIT)))) {
            rig.apply(put(edited));
            assertThat(rig.status("bank")).isEqualTo(UP);
            assertThat(rig.carries(edited)).isTrue();
        }
    }

    @Test
    void editSucceedsOnAFullNode() {
        Rig small = new Rig(limited(Intent.network("a-b"), "a", new Node.Capacity(16, 17, 1, 16, 5, 0)));
        small.apply(put(line("s", "a:1.10", "b:1.10")));
        Service edited = line("s", "a:2.20", "b:1.10");
        small.apply(put(edited));
        assertThat(small.status("s")).isEqualTo(UP);
        assertThat(small.carries(edited)).isTrue();
    }

    @Test
    void servicesTradePortsAndBandwidthInOneCommit() {
        Service first = line("bank", "pe1:2", "pe3:2");
        Service second = rate(line("office", "pe1:1.100", "pe2:1.200"), Intent.GIGABIT);
        rig.apply(put(first, second));
        assertThat(rig.carries(first) && rig.carries(second)).isTrue();
        assertThat(rig.path("office")).isEqualTo("pe1 p1 pe2");
    }

    @Test
    void labelsIdsAndTablesRunOut() {
        // pe1 has two tunnels and two service ends: four labels, 25 flows, eight groups and a meter.
        Map<Node.Capacity, String> limits = Map.of(
            new Node.Capacity(16, 19, 99, MANY, MANY, MANY), "its labels, 16 to 19",
            new Node.Capacity(16, 99, 2, MANY, MANY, MANY), "its ids: its capacity is 2 service ends",
            new Node.Capacity(16, 99, 99, 27, MANY, MANY),
            "its table space: 33 flows are needed, and its capacity is 27",
            new Node.Capacity(16, 99, 99, MANY, 9, MANY),
                "its table space: 10 groups are needed, and its capacity is 9",
            new Node.Capacity(16, 99, 99, MANY, MANY, 1),
                "its table space: 2 meters are needed, and its capacity is 1");
        limits.forEach((capacity, what) -> {
            rig.apply(put(limited(network, "pe1", capacity)));
            assertRefused(put(rate(fresh, 1)), "service new: node pe1 has used up " + what);
        });
        assertRefused(put(limited(network, "pe2", new Node.Capacity(16, 99, 99, MANY, MANY, 0))),
            "node pe2: 1 meters are needed, and its capacity is 0");
        assertRefused(put(limited(network, "pe2", new Node.Capacity(17, 99, 99, MANY, MANY, MANY))),
            "node pe2: label 16 is in use, and outside the new range of 17 to 99");
    }

    @Test
    void pathGoesRoundATransitNodeThatIsFull() {
        rig.apply(put(limited(network, "p1", new Node.Capacity(16, 19, 0, MANY, MANY, MANY))));
        rig.apply(put(line("new", "pe2:5", "pe3:5")));
        assertThat(rig.path("new")).isEqualTo("pe2 p3 pe3");
    }

    @Test
    void badNetworks() {
        Link link = network.links().get("pe1-p1");
        assertRefused(put(network.with(Intent.node("a-twin", 1, Node.Capacity.UNLIMITED))),
            "node a-twin: datapath id 1 belongs to node pe1");
        assertRefused(put(network.with(new Link("x", link.a(), new Port("p3", 9), 1, 1, Set.of(), false))),
            "link x: port 41 of pe1 belongs to link pe1-p1");
        assertRefused(put(network.with(new Link("x", new Port("pe1", 1), new Port("p3", 9), 1, 1, Set.of(), false))),
            "link x: port 1 of pe1 is an end of service bank");
        assertRefused(put(network.with(new Link("x", new Port("p9", 1), new Port("p3", 9), 1, 1, Set.of(), false))),
            "link x: there is no node p9");
        assertRefused(put(network.with(new Link("x", new Port("p3", 8), new Port("p3", 9), 1, 1, Set.of(), false))),
            "link x: both ends are on node p3");
    }

    @Test
    void whatIsInUseCannotBeRemoved() {
        assertRefused(put(network.withoutNode("p2")), "node p2 cannot be removed: link p2-p3 ends on it");
        assertRefused(put(network.withoutLink("p1-pe2")), "link p1-pe2 cannot be removed: service bank uses it");
        assertRefused(put(network.withoutLink("pe3-p1").withoutLink("pe3-p3").withoutNode("pe3")),
            "node pe3 cannot be removed: service office uses it");
        assertRefused(put(network.with(Intent.node("pe3", 77, Node.Capacity.UNLIMITED))),
            "node pe3 cannot become another switch: service office uses it");
        assertRefused(put(network.with(new Link("p1-pe2", new Port("p1", 9), new Port("pe2", 9), Intent.GIGABIT, 10,
            Set.of(), false))), "link p1-pe2 cannot change its ends: service bank uses it");
        rig.apply(put(steered(bank, Avoid.links(Set.of("p2-p3")))));
        assertRefused(put(network.withoutLink("p2-p3")),
            "link p2-p3 cannot be removed: the path of service bank names it");
    }

    @Test
    void removingEverythingAtOnceCleansTheSwitches() {
        rig.apply(new Edit(Optional.of(Network.EMPTY), delete("bank", "office").services()));
        assertThat(rig.dumps().values()).allSatisfy(dump -> assertThat(dump).isEmpty());
        assertThat(rig.storedTunnels).isEmpty();
        assertThat(rig.nodeStates).isEmpty();
    }

    @Test
    void ofTwoRequestsForOneResourceExactlyOneWins() {
        CompletableFuture<Engine.Ticket> first = rig.engine.admit(put(fresh));
        CompletableFuture<Engine.Ticket> second = rig.engine.admit(put(line("rival", "pe1:5", "pe3:5")));
        rig.get(rig.get(first).commit());
        assertThatThrownBy(() -> rig.get(second)).hasMessageContaining("service new has the whole port");
    }

    @Test
    void commitThatIsAbortedOrForgottenHoldsNothing() {
        rig.get(rig.engine.admit(put(fresh))).abort();
        rig.get(rig.engine.admit(put(line("forgotten", "pe1:5", "pe2:5"))));
        rig.apply(put(line("third", "pe1:5", "pe3:5")));
        assertThat(rig.states.keySet()).containsExactly("bank", "office", "third");
        assertThat(rig.status("third")).isEqualTo(UP);
    }

    @Test
    void offlineSwitchIsNoCause() {
        rig.disconnect("pe2");
        rig.apply(put(fresh));
        assertThat(rig.status("new")).isEqualTo(PENDING);
        assertThat(rig.reason("new")).isEqualTo("waiting for switch pe2, which is offline");
        rig.connect("pe2");
        rig.settle();
        assertThat(rig.status("new")).isEqualTo(UP);
    }

    @Test
    void intentThatWasNeverCheckedFailsAloneAndIsPlacedOnceItFits() {
        Service late = line("late", "pe1:2.5", "pe2:5");
        rig.record(put(late));
        rig.restartController();
        rig.settle();
        assertThat(rig.status("late")).isEqualTo(FAILED);
        assertThat(rig.reason("late")).endsWith("service office has the whole port");
        assertThat(rig.status("office")).isEqualTo(UP);

        rig.apply(delete("office"));
        assertThat(rig.carries(late)).isTrue();
    }
}
