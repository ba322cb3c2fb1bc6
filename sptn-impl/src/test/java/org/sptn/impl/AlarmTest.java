package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.protect;
import static org.sptn.impl.rig.Intent.put;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sptn.api.session.ConfigSession;
import org.sptn.impl.intent.AlarmRules;
import org.sptn.impl.intent.AlarmType;
import org.sptn.impl.intent.Avoid;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Service;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.ServiceState;

/** The alarm list, and what subscribers are told. */
class AlarmTest {
    private static final Alarm.Id CUT = new Alarm.Id("link:pe1-p1", AlarmType.LINK_DOWN);

    private final Rig rig = new Rig(Intent.managed(Intent.example()));
    private final Service bank = Intent.watched(protect(line("bank", "pe1:1.100", "pe2:1.200")), Catalogue.FULL_OAM);
    private final Service pinned = Intent.watched(Intent.steered(line("pinned", "pe1:2.1", "pe3:2.1"),
        Avoid.nodes(Set.of("p2"))), Catalogue.FULL_OAM);

    @BeforeEach
    void provision() {
        rig.apply(put(bank, pinned, line("mover", "pe1:3", "pe3:3"), line("elsewhere", "p2:1", "p3:1")));
    }

    private void run(long seconds) {
        rig.clock.run(Duration.ofSeconds(seconds));
    }

    /** Returns each alarm that subscribers were told is a root. */
    private List<Alarm.Id> announcedRoots() {
        return rig.events.stream().filter(Event.AlarmChanged.class::isInstance)
            .map(event -> ((Event.AlarmChanged) event).alarm()).filter(alarm -> alarm.cause().isEmpty()).map(Alarm::id)
            .distinct().toList();
    }

    private void cut(String how) {
        if (how.startsWith("from ")) {
            rig.fabric.cutFrom("pe1-p1", how.substring(5));
        } else {
            rig.fabric.cut("pe1-p1", how.equals("silent"));
        }
    }

    @Test
    void provisioningMovingAndDeletingRaiseNothing() {
        rig.apply(put(Intent.steered(bank, Avoid.NOTHING, "p2"), line("mover", "pe1:3", "pe2:3")));
        rig.apply(put(Intent.checked(rig.network, Interval.MS_10)));
        rig.apply(Intent.delete("bank", "pinned", "mover", "elsewhere"));
        run(10);
        assertThat(rig.events).noneMatch(Event.AlarmChanged.class::isInstance);
        assertThat(rig.events).filteredOn(Event.StatusChanged.class::isInstance)
            .flatMap(event -> ((Event.StatusChanged) event).state().map(ServiceState::status).stream().toList())
            .containsOnly(ServiceState.Status.PENDING, ServiceState.Status.UP);
        assertThat(rig.dumps().values()).allSatisfy(dump -> assertThat(dump)
            .filteredOn(entry -> entry.startsWith("config")).allMatch(entry -> entry.contains("=section")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ports down", "silent", "from pe1", "from p1"})
    void oneCutGivesOneRootThatListsItsServicesAndRepairClearsAll(String how) {
        cut(how);
        run(10);
        assertThat(rig.roots()).singleElement().satisfies(root -> {
            assertThat(root.id()).isEqualTo(CUT);
            assertThat(root.severity()).isEqualTo(Alarm.Severity.CRITICAL);
            assertThat(root.affected()).containsExactlyInAnyOrder("bank", "pinned", "mover");
        });
        assertThat(rig.standing()).filteredOn(alarm -> !alarm.startsWith("link:")).hasSizeGreaterThan(1)
            .allMatch(alarm -> alarm.endsWith("< link:pe1-p1"));
        assertThat(rig.status("mover")).isEqualTo(ServiceState.Status.UP);

        rig.fabric.restore("pe1-p1");
        run(10);
        assertThat(rig.standing()).isEmpty();
        assertThat(announcedRoots()).containsExactly(CUT);
        assertThat(rig.alarms.get(CUT).changes()).map(Alarm.StatusChange::cleared).containsExactly(true, false);
    }

    @Test
    void customerPortIsTheRootOfTheFarEndsClientFault() {
        rig.fabric.node("pe2").setPort(1, false);
        run(5);
        assertThat(rig.standing()).containsExactly("port:1@pe2 port down",
            "pseudowire:bank@pe1 client fault < port:1@pe2");
        assertThat(rig.roots().getFirst().affected()).containsExactly("bank");
    }

    @Test
    void switchThatLosesPowerIsOneRoot() {
        rig.disconnect("p1");
        Stream.of("pe1-p1", "p1-pe2", "pe3-p1").forEach(link -> rig.fabric.cut(link, false));
        run(5);
        assertThat(rig.roots()).map(Alarm::id).containsExactly(new Alarm.Id("node:p1", AlarmType.SESSION_LOST));
    }

    @Test
    void alarmsAreReadAgainAfterAReconnect() {
        Runnable away = () -> Stream.of("pe1", "p1").forEach(node -> {
            rig.withoutConfig.add(node);
            rig.cutConfig(node);
        });
        Runnable back = () -> {
            rig.withoutConfig.clear();
            run(10);
        };
        away.run();
        cut("silent");
        run(2);
        assertThat(rig.standing()).contains("node:pe1 of config lost").noneMatch(alarm -> alarm.startsWith("link:"));
        assertThat(rig.status("pinned")).isNotEqualTo(ServiceState.Status.UP);
        back.run();
        assertThat(rig.roots()).map(Alarm::id).containsExactly(CUT);

        // An alarm does not clear because its witnesses have gone.
        away.run();
        rig.fabric.restore("pe1-p1");
        run(2);
        assertThat(rig.alarms.get(CUT).isCleared()).isFalse();
        back.run();
        assertThat(rig.standing()).isEmpty();
    }

    @Test
    void acknowledgeMaskAndClear() {
        cut("silent");
        run(5);
        rig.get(rig.engine.alarms(alarms -> {
            alarms.acknowledge(CUT, Optional.of("a digger"));
            return alarms.purge(new AlarmRules.Mask(Optional.of(CUT.resource()), Optional.empty()));
        }));
        assertThat(rig.alarms.values()).isNotEmpty()
            .allMatch(alarm -> alarm.acknowledgement().orElseThrow().note().equals(Optional.of("a digger")));
        assertThat(rig.alarms).containsKey(CUT);

        rig.events.clear();
        rig.apply(put(Intent.with(rig.network, new AlarmRules(1000,
            List.of(new AlarmRules.Mask(Optional.of(CUT.resource()), Optional.empty())), Map.of()))));
        run(10);
        assertThat(rig.standing()).isEmpty();
        assertThat(rig.events).isEmpty();
        assertThat(rig.status("pinned")).isEqualTo(ServiceState.Status.DOWN);
        rig.apply(put(Intent.with(rig.network, AlarmRules.DEFAULT)));
        assertThat(rig.roots()).singleElement().matches(root -> root.acknowledgement().isEmpty());

        rig.fabric.restore("pe1-p1");
        run(10);
        int cleared = rig.alarms.size();
        assertThat(rig.<Integer>get(rig.engine.alarms(alarms ->
            alarms.purge(new AlarmRules.Mask(Optional.empty(), Optional.empty()))))).isEqualTo(cleared).isPositive();
        assertThat(rig.alarms).isEmpty();
    }

    @Test
    void historyIsBounded() {
        rig.apply(put(Intent.with(rig.network, new AlarmRules(2, List.of(), Map.of()))));
        for (int i = 0; i < 30; i++) {
            rig.fabric.node("pe1").setPort(i < 12 ? 1 + i % 3 : 3, false);
            rig.clock.run(Duration.ofMillis(100));
            IntStream.rangeClosed(1, 3).forEach(port -> rig.fabric.node("pe1").setPort(port, true));
            rig.clock.run(Duration.ofMillis(100));
        }
        assertThat(rig.alarms).hasSize(2);
        assertThat(rig.alarms.get(new Alarm.Id("port:3@pe1", AlarmType.PORT_DOWN)).changes()).hasSize(16);
    }

    @Test
    void tableOfCodesCanBeChanged() {
        rig.apply(put(Intent.with(rig.network, new AlarmRules(1000, List.of(), Map.of(1L, AlarmType.MISMERGE)))));
        cut("silent");
        run(2);
        assertThat(rig.alarms.get(CUT).text()).matches("link pe1-p1 is down: pe?1 reports mismerge");
    }

    /** The clock refuses more than 100,000 tasks at one instant, so a backlog without a bound would fail this. */
    @Test
    void floodOfNotificationsHidesNoCutAndLeavesNoFalseAlarm() {
        ConfigSession.Alarm noise = new ConfigSession.Alarm(77, "major", "noise");
        for (int i = 0; i < 500_000; i++) {
            rig.listeners.get("p3").alarm("fan", noise, true);
        }
        rig.listeners.get("p3").alarm("fan", noise, false);
        cut("silent");
        run(2);
        assertThat(announcedRoots()).containsExactly(CUT);
    }
}
