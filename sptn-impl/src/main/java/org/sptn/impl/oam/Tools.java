package org.sptn.impl.oam;

import static java.util.stream.Collectors.toMap;
import static org.sptn.api.entry.Tree.leaf;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.impl.compile.Point;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.sync.ConfigKeeper;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/**
 * The on-demand tools. The models have no operation for them: a tool is merged into an end point's configuration, its
 * results are read as state, and the end point is then put back as it was.
 */
public record Tools(Sync sync, Scheduler scheduler) {
    /** What a protection group has while it has no command. */
    public static final Tree UNCOMMANDED = Tree.of(Resource.Kind.PROTECTION_GROUP.list(), leaf("psCommand", "noCmd"));

    private static final String MEP = "Local_MEP";
    private static final Duration POLL = Duration.ofMillis(100);
    /** How long the last PDU of a run may take. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final int END_TO_END = 255;
    private static final int SHORTEST = 64;

    /** What came of a run of loopbacks, or of a test signal. */
    public record Delivery(long sent, long received, long outOfOrder, long damaged) {
    }

    /** The frames that the near end sent and the far end did not get, and the reverse. */
    public record Loss(long sentOut, long lostOut, long sentBack, long lostBack) {
    }

    public CompletableFuture<Delivery> ping(Span span, int count, int size) {
        return run(span.near(), List.of(loopback(span, 1, Optional.empty(), END_TO_END, count, size)),
            Duration.ofSeconds(count - 1L), state -> number(state, "LB", "nbrOfLbrIn") >= count)
            .thenApply(state -> new Delivery(count, number(state, "LB", "nbrOfLbrIn"),
                number(state, "LB", "nbrOfLbrInOutOfOrder"), number(state, "LB", "nbrOfLbrBadMsdu")));
    }

    /**
     * Sends one loopback to each node of a tunnel that has OAM.
     *
     * @return for each number of links from the near end, whether the node there answered
     */
    public CompletableFuture<SortedMap<Integer, Boolean>> sound(Span span, List<Leg> legs, List<Point> points) {
        SortedMap<Integer, Tree> loopbacks = new TreeMap<>();
        for (int hops = 1; hops < legs.size(); hops++) {
            Leg leg = legs.get(hops - 1);
            int ttl = hops;
            points.stream().filter(point -> point.datapath().equals(leg.to().datapath()))
                .flatMap(point -> point.resource().tree().all("Local_MIP"))
                .filter(mip -> number(mip, "ifNum") == leg.toPort())
                .forEach(mip -> loopbacks.put(ttl, loopback(span, ttl, mip.text("mipId"), ttl, 1, SHORTEST)));
        }
        loopbacks.put(legs.size(), loopback(span, legs.size(), Optional.empty(), END_TO_END, 1, SHORTEST));
        Function<Tree, SortedMap<Integer, Boolean>> answers = state -> new TreeMap<>(loopbacks.keySet().stream()
            .collect(toMap(hops -> hops, hops -> state.all("LB")
                .anyMatch(one -> number(one, "instance") == hops && number(one, "nbrOfLbrIn") > 0))));
        return run(span.near(), List.copyOf(loopbacks.values()), Duration.ZERO,
            state -> !answers.apply(state).containsValue(false)).thenApply(answers);
    }

    private static Tree loopback(Span span, int instance, Optional<String> mip, int ttl, int count, int size) {
        return Tree.of("LB", leaf("instance", instance), leaf("destinationType", mip.isPresent() ? "MIP" : "MEP"),
            leaf("destination", mip.orElse(peer(span.near()))), leaf("period", "1 SEC"), leaf("nbrOfPkt", count),
            leaf("pktLength", size), leaf("enable", true)).plus(isEthernet(span.near())
                ? List.of(leaf("macAddress", span.far().resource().tree().text(MEP, "macAddress").orElseThrow()))
                : List.of(leaf("ttl", ttl), Tree.of("mipICC")));
    }

    public CompletableFuture<Loss> measureLoss(Span span, TrafficClass trafficClass, Duration time) {
        return run(span.near(), List.of(measurement(span.near(), "OnDemand_LM", "100MS", trafficClass)
            .plus(leaf("toolTypes", "LM"))), time, state -> true)
            .thenApply(state -> state.all("OnDemand_LM", "od-lm-pm-snapshot").reduce((first, last) -> last)
                .filter(total -> number(total, "sLMCnt") >= 2)
                .map(total -> new Loss(number(total, "tF_TFCnt"), number(total, "tF_LFCnt"), number(total, "tN_TFCnt"),
                    number(total, "tN_LFCnt")))
                .orElseThrow(() -> new IllegalStateException("the other end did not answer, so nothing was measured")));
    }

    /** Returns the time there and back of each reply, in microseconds. */
    public CompletableFuture<LongSummaryStatistics> measureDelay(Span span, TrafficClass trafficClass, Duration time) {
        String tool = isEthernet(span.near()) ? "ONDemand_DM" : "OnDemand_DM";
        return run(span.near(), List.of(measurement(span.near(), tool, "100 MS", trafficClass)), time, state -> true)
            .thenApply(state -> state.all(tool, "od-dm-pm-snapshot", "tB_FD")
                .mapToLong(delay -> Long.parseLong(delay.value())).summaryStatistics());
    }

    private static Tree measurement(Point at, String tool, String period, TrafficClass trafficClass) {
        return Tree.of(tool, leaf("enable", true), leaf("period", period),
            leaf(isEthernet(at) ? "priority" : "phb", trafficClass.name()));
    }

    public CompletableFuture<Delivery> testSignal(Span span, int perSecond, int size, Duration time) {
        BiFunction<Point, String, List<Tree>> side = (at, role) -> List.of(Tree.of("TST", leaf("instance", 1),
            leaf("role", role), leaf("type", "in-service"), leaf("destination", peer(at)),
            leaf("interval", 1_000_000 / perSecond), leaf("duration", time.toSeconds()), leaf("pktLength", size),
            leaf("testTlvType", "PRBS 2power31-1 with CRC-32"), leaf("enable", true)));
        return borrow(span.far(), Tree.of(MEP).plus(side.apply(span.far(), "responder")), () ->
            run(span.near(), side.apply(span.near(), "initiator"), time,
                state -> number(state, "TST", "nbrOfTestOut") >= perSecond * time.toSeconds())
                .thenApply(state -> number(state, "TST", "nbrOfTestOut"))
                .thenCompose(sent -> poll(span.far(), scheduler.now().plus(PATIENCE),
                    state -> number(state, "TST", "nbrOfTestIn") >= sent).thenApply(state -> new Delivery(sent,
                        number(state, "TST", "nbrOfTestIn"), number(state, "TST", "nbrOfTstInOutOfOrder"),
                        number(state, "TST", "nbrOfTstInCrcError")))));
    }

    /** Ends any wait to restore of a protection group. */
    public CompletableFuture<Void> clear(Point group) {
        return borrow(group, leaf("psCommand", "clear"), () -> scheduler.pause(POLL));
    }

    /** Runs tools for a time and then until they are done, for a second at most. Returns the end point's state. */
    private CompletableFuture<Tree> run(Point at, List<Tree> tools, Duration time, Predicate<Tree> done) {
        return borrow(at, Tree.of(MEP).plus(tools), () -> scheduler.pause(time)
            .thenCompose(due -> poll(at, scheduler.now().plus(PATIENCE), done))).thenApply(state -> {
                if (!state.covers(Tree.of(MEP).plus(tools))) {
                    throw new IllegalStateException("the end point was changed while the tool ran");
                }
                return state;
            });
    }

    private <T> CompletableFuture<T> borrow(Point at, Tree addition, Supplier<CompletableFuture<T>> use) {
        ConfigKeeper keeper = keeper(at);
        Resource.Id key = at.resource().key();
        String subject = "the " + at.layer() + " OAM of node " + keeper.node().name();
        if (keeper.isKnown() && !keeper.isSettled(key)) {
            throw new IllegalStateException(subject + " has not been confirmed yet");
        }
        if (!keeper.lend(key)) {
            throw new Refusal(Refusal.Kind.IN_USE, subject + " is running another tool");
        }
        CompletableFuture<T> result = keeper.ask(session -> session.merge(new Resource(key, List.of(addition))))
            .thenCompose(merged -> use.get());
        return result.handle((value, error) -> keeper.takeBack(key)).thenCompose(back -> back)
            .thenCompose(back -> result);
    }

    private CompletableFuture<Tree> poll(Point at, Instant deadline, Predicate<Tree> done) {
        Resource.Id key = at.resource().key();
        return keeper(at).ask(session -> session.readState(key.kind(), Optional.of(key.name()), Tree.of(MEP)))
            .thenCompose(found -> {
                Tree state = found.stream().flatMap(resource -> resource.tree().all(MEP)).findAny()
                    .orElse(Tree.of(MEP));
                return done.test(state) || scheduler.now().isAfter(deadline) ? CompletableFuture.completedFuture(state)
                    : scheduler.pause(POLL).thenCompose(due -> poll(at, deadline, done));
            });
    }

    private ConfigKeeper keeper(Point at) {
        return sync.config(at.datapath()).orElseThrow(() ->
            new IllegalStateException("the node has lost its of-config"));
    }

    private static boolean isEthernet(Point point) {
        return point.resource().key().kind() == Resource.Kind.ETHERNET_MEG;
    }

    private static String peer(Point at) {
        return at.resource().tree().text("Remote_MEP", "rMepId").orElseThrow();
    }

    private static long number(Tree tree, String... path) {
        return tree.number(path).orElse(0L);
    }
}
