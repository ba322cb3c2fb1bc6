package org.sptn.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;
import static org.sptn.impl.state.ServiceState.Status.DOWN;
import static org.sptn.impl.state.ServiceState.Status.UP;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.impl.inspect.Inspector;
import org.sptn.impl.intent.End;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.oam.Span;
import org.sptn.impl.oam.Tools;
import org.sptn.impl.rig.Catalogue;
import org.sptn.impl.rig.Frames;
import org.sptn.impl.rig.Intent;
import org.sptn.impl.rig.Load;
import org.sptn.impl.rig.Rig;
import org.sptn.impl.state.Counts;
import org.sptn.impl.state.LinkState;

/** Continuity, and the tools that measure a line. */
class OamTest {
    private final Rig rig = new Rig(Intent.managed(Intent.network("a-b", "b-c", "c-z")));
    private final Service line = Intent.watched(line("s", "a:1.10", "z:1.20"), Catalogue.FULL_OAM);

    @BeforeEach
    void provision() {
        rig.apply(put(line));
    }

    private Tools.Delivery ping(Span.Depth depth) {
        Span span = rig.span("s", depth);
        return rig.inspect(inspector -> inspector.tools().ping(span, 3, 1500));
    }

    private Load load(End from) {
        return new Load(rig, from.port(), Frames.of(from.hashCode(), 64,
            Frames.tag(from.vlan().orElseThrow().value(), 0, false), Frames.PLAIN), Duration.ofMillis(1));
    }

    private Entry entry(String node, String pattern) {
        return rig.inspect(inspector -> inspector.audit(List.of(node), false)).getFirst().findings().orElseThrow()
            .entries().stream().filter(entry -> entry.toString().matches(pattern)).findAny().orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void loopbacksComeBackUnlessThePathIsCutAndLeaveNothingBehind(Span.Depth depth) {
        Map<String, List<String>> before = rig.dumps();
        assertThat(ping(depth)).isEqualTo(new Tools.Delivery(3, 3, 0, 0));
        rig.fabric.cutFrom("b-c", "c");
        assertThat(ping(depth)).isEqualTo(new Tools.Delivery(3, 0, 0, 0));
        assertThat(rig.dumps()).isEqualTo(before);
    }

    @Test
    void traceFindsASilentCutThatTheEntriesDoNotShow() {
        Supplier<List<String>> echoes = () -> rig.inspect(inspector -> inspector.trace("s")).stream()
            .flatMap(trace -> trace.echoes().stream()).map(echo -> echo.node() + (echo.replied() ? "" : "?")).toList();
        assertThat(echoes.get()).containsExactly("b", "c", "z", "c", "b", "a");
        rig.fabric.cut("b-c", true);
        assertThat(echoes.get()).containsExactly("b", "c?", "z?", "c", "b?", "a?");
    }

    @ParameterizedTest
    @EnumSource
    void measuredLossEqualsTheFramesDropped(Span.Depth depth) {
        // To a tunnel, the PDUs of proactive measurement on its pseudowire would be frames of that class too.
        rig.apply(put(Intent.watched(line,
            new Oam(Optional.empty(), line.oam().service(), Map.of(), Optional.empty()))));
        Span span = rig.span("s", depth);
        CompletableFuture<Tools.Loss> result = rig.engine.inspect(inspector ->
            inspector.tools().measureLoss(span, TrafficClass.BE, Duration.ofSeconds(4)));
        rig.clock.run(Duration.ofMillis(500));
        rig.fabric.impair("b-c", 0.03, Duration.ofMillis(2));
        Load out = load(line.a());
        rig.clock.run(Duration.ofSeconds(1));
        Load back = load(line.z());
        rig.clock.run(Duration.ofSeconds(1));
        Stream.of(out, back).forEach(Load::stop);
        Tools.Loss loss = rig.get(result);
        assertThat(loss).isEqualTo(new Tools.Loss(out.sent, out.lost(), back.sent, back.lost()));
        assertThat(List.of(out.lost(), back.lost())).allMatch(lost -> lost > 15);
    }

    @ParameterizedTest
    @EnumSource
    void measuredDelayEqualsTheDelaySet(Span.Depth depth) {
        rig.fabric.impair("a-b", 0, Duration.ofMillis(3));
        rig.fabric.impair("c-z", 0, Duration.ofNanos(750_000));
        Span span = rig.span("s", depth);
        LongSummaryStatistics micros = rig.inspect(inspector ->
            inspector.tools().measureDelay(span, TrafficClass.EF, Duration.ofSeconds(1)));
        assertThat(micros.getCount()).isBetween(9L, 11L);
        // Six links take less than a microsecond each to send it.
        assertThat(List.of(micros.getMin(), micros.getMax())).allMatch(delay -> delay >= 7500 && delay <= 7510);
    }

    @Test
    void testSignalCountsWhatArrivesAndASecondToolMustWait() {
        Span span = rig.span("s", Span.Depth.PSEUDOWIRE);
        Function<Inspector, CompletableFuture<Tools.Delivery>> signal = inspector ->
            inspector.tools().testSignal(span, 500, 200, Duration.ofSeconds(2));
        assertThat(rig.inspect(signal)).isEqualTo(new Tools.Delivery(1000, 1000, 0, 0));
        rig.fabric.impair("a-b", 0.1, Duration.ZERO);
        CompletableFuture<Tools.Delivery> lossy = rig.engine.inspect(signal);
        rig.clock.run(Duration.ofMillis(100));
        assertThatThrownBy(() -> ping(Span.Depth.PSEUDOWIRE))
            .hasMessage("the pseudowire OAM of node a is running another tool");
        assertThat(rig.get(lossy).received()).isBetween(860L, 940L);
    }

    @Test
    void toolThatADeadControllerLeftRunningIsRemoved() {
        Map<String, List<String>> before = rig.dumps();
        Span span = rig.span("s", Span.Depth.PSEUDOWIRE);
        rig.engine.inspect(inspector -> inspector.tools().testSignal(span, 10, 64, Duration.ofSeconds(60)));
        rig.engine.inspect(inspector -> inspector.tools().measureDelay(Span.ofLink(inspector.plan(),
            inspector.lookout(), "b-c", EndName.A), TrafficClass.CS7, Duration.ofSeconds(60)));
        rig.settle();
        assertThat(rig.dumps()).isNotEqualTo(before);
        rig.restartController();
        rig.settle();
        assertThat(rig.dumps()).isEqualTo(before);
    }

    @Test
    void proactiveResultsFallIntoQuartersAndDays() {
        rig.apply(put(Intent.checked(rig.network, Interval.S_1)));
        rig.apply(put(Intent.watched(line, new Oam(Optional.of(Interval.S_10), Optional.empty(), Map.of(),
            Catalogue.FULL_OAM.performance()))));
        rig.fabric.impair("a-b", 0, Duration.ofMillis(1));
        rig.clock.run(Duration.between(rig.clock.now(), Instant.parse("2026-03-01T23:45:00Z")));
        rig.fabric.impair("a-b", 0.02, Duration.ofMillis(4));
        Load load = load(line.a());
        rig.clock.run(Duration.ofSeconds(20));
        load.stop();
        rig.clock.run(Duration.ofMinutes(16));

        List<Counts.Bin> bins = rig.serviceCounts.get("s").bins();
        assertThat(bins).map(bin -> (bin.day() ? "day " : "") + bin.start() + " "
            + bin.delay().orElseThrow().max() / 100).containsExactly("2026-03-02T00:00:00Z 80",
                "2026-03-01T23:45:00Z 80", "2026-03-01T23:30:00Z 20", "day 2026-03-02T00:00:00Z 80",
                "day 2026-03-01T00:00:00Z 80");
        assertThat(bins.get(1).forwardLoss().orElseThrow().average())
            .isCloseTo(load.lost() * 100_000 / load.sent, within(1L));
        assertThat(bins.get(1).backwardLoss()).isEmpty();
    }

    @Test
    void lockStopsTheCustomersFramesAndOutlastsRestarts() {
        assertThat(rig.get(rig.engine.orders().lock("s", true))).isEqualTo(DOWN);
        rig.restartController();
        rig.restartSwitch("z");
        rig.clock.run(Duration.ofSeconds(5));
        assertThat(rig.reason("s")).isEqualTo("it is locked");
        assertThat(rig.crosses(line.a(), line.z()) || rig.crosses(line.z(), line.a())).isFalse();
        assertThat(ping(Span.Depth.PSEUDOWIRE).received()).isEqualTo(3);
        rig.get(rig.engine.orders().lock("s", false));
        rig.clock.run(Duration.ofSeconds(5));
        assertThat(rig.status("s")).isEqualTo(UP);
        assertThat(rig.carries(line)).isTrue();
        assertThat(rig.standing()).isEmpty();
    }

    /** The data entries are right in each case, so only PDUs that really pass through the tables can tell. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a | flow table=9 .*label=13.*push_mpls.*          | tunnel:1@z loss of continuity
        z | flow table=26 .*mp_id=1358954512 .*           | tunnel:1@z loss of continuity
        z | flow table=24 .*next_label_is_gal=0.*         | pseudowire:s@z loss of continuity
        z | flow table=226 priority=4 .*                  | service:s@z loss of continuity
        """)
    void missingOamEntryBreaksContinuity(String node, String pattern, String alarm) {
        rig.tamper(node, Change.Operation.DELETE, entry(node, pattern));
        rig.settle();
        assertThat(rig.carries(line)).isTrue();
        assertThat(rig.status("s")).isEqualTo(DOWN);
        assertThat(rig.standing()).filteredOn(text -> !text.contains("<")).containsExactly(alarm);
        rig.inspect(inspector -> inspector.audit(List.of(), true));
        rig.settle();
        assertThat(rig.status("s")).isEqualTo(UP);
        assertThat(rig.standing()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"name,T1,T9,mismerge", "mepId,1,7,unexpected mep", "period,100MS,1S,unexpected period"})
    void wrongEndPointIsNamed(String leaf, String right, String wrong, String defect) {
        Resource meg = (Resource) entry("a", ".*name=T1 .*");
        rig.tamper("a", Change.Operation.MODIFY,
            new Resource(meg.key(), replace(meg.tree(), Tree.leaf(leaf, right), Tree.leaf(leaf, wrong)).children()));
        rig.clock.run(Duration.ofSeconds(5));
        assertThat(rig.status("s")).isEqualTo(DOWN);
        assertThat(rig.standing()).anyMatch(alarm -> alarm.startsWith("tunnel:1@z " + defect));
        assertThat(rig.roots()).singleElement().matches(root -> root.id().type().toString().equals(defect));
        assertThat(rig.inspect(inspector -> inspector.audit(List.of("a"), true)).getFirst().findings().orElseThrow()
            .changed()).singleElement().asString().contains(leaf + "=" + wrong);
        rig.clock.run(Duration.ofSeconds(5));
        assertThat(rig.status("s")).isEqualTo(UP);
    }

    private static Tree replace(Tree tree, Tree old, Tree next) {
        return tree.equals(old) ? next
            : new Tree(tree.name(), tree.value(), tree.children().stream().map(it -> replace(it, old, next)).toList());
    }

    /** Returns a link, which must never report a fault, whose end a has run for two seconds while z is stalled. */
    private static Rig withOneEndMade(Duration delay) {
        Rig link = new Rig(Intent.managed(Intent.network("a-z"), "a"));
        link.fabric.impair("a-z", 0, delay);
        link.onPublish = update -> assertThat(link.linkStates.get("a-z").reason()).isEmpty();
        link.commit(put(Intent.managed(link.network, "z")));
        link.clock.runUntil(Duration.ofSeconds(5),
            () -> link.sent.stream().anyMatch(it -> it.getValue().entry() instanceof Resource));
        link.stall("z", true);
        link.settle();
        return link;
    }

    @Test
    void firstCheckThatComesLateIsNoFault() {
        Rig slow = withOneEndMade(Duration.ofMillis(250));
        slow.stall("z", false);
        slow.settle();
        assertThat(slow.linkStates.get("a-z").status()).isEqualTo(LinkState.Status.UP);
        assertThat(slow.events).isEmpty();
    }

    @Test
    void pauseWhileEndPointsStartIsNoFault() {
        // The pause below holds up the checks too: their first round trip ends just after it.
        Rig busy = withOneEndMade(Duration.ofMillis(1200));
        // End a has lost continuity by now. End z is made, and then says nothing for two seconds.
        busy.stall("z", false);
        busy.clock.runUntil(Duration.ofSeconds(5), () -> busy.fabric.node("z").dump().toString().contains("MEG"));
        busy.stall("z", true);
        busy.settle();
        busy.stall("z", false);
        busy.settle();
        assertThat(busy.linkStates.get("a-z").status()).isEqualTo(LinkState.Status.UP);
        assertThat(busy.events).isEmpty();
    }
}
