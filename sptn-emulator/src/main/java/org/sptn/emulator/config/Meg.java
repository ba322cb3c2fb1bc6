package org.sptn.emulator.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sptn.emulator.tables.Tables;

/**
 * A maintenance entity group as it is configured: an end point, or intermediate points.
 *
 * @param peers the id in the PDUs of each remote end point, by the name that tools use for it
 */
public record Meg(String id, Layer layer, String name, int level, int vlan, Optional<Mep> mep,
        Map<String, Integer> peers, List<Mip> mips) {
    public static final String ETHERNET = "Ethernet_MEG";
    public static final String MPLS = "G.8113.1_MEG";

    /** The nanoseconds between continuity checks, by the code in their flags. */
    public static final List<Long> PERIODS = List.of(0L, 3_333_333L, 10_000_000L, 100_000_000L, 1_000_000_000L,
        10_000_000_000L, 60_000_000_000L, 600_000_000_000L);

    /** What a group watches. */
    public enum Layer { SECTION, LSP, PW, ETHERNET }

    /**
     * An end point. Only an Ethernet one has a port, an address and a client level.
     *
     * @param period the code of the time between continuity checks, or 0 for none
     */
    public record Mep(long point, long server, int id, boolean enabled, boolean up, int port, long mac, int period,
            int trafficClass, Signal ais, Signal lock, Signal clientFail, Tools tools) {
    }

    /** An intermediate point. An MPLS one has an id and a port, and an Ethernet one an address. */
    public record Mip(long point, String id, int port, long mac) {
    }

    /** AIS, LCK or CSF. */
    public record Signal(boolean enabled, int clientLevel) {
    }

    /** What an end point is told to run. */
    public record Tools(List<Loopback> loopbacks, List<Test> tests, Optional<LinkTrace> trace,
            Optional<Measurement> proactiveLoss, Optional<Measurement> loss, Optional<Measurement> proactiveDelay,
            Optional<Measurement> delay) {
    }

    /** A run of loopbacks. An Ethernet one goes to an address. */
    public record Loopback(long instance, boolean enabled, boolean toMip, String destination, long mac, long nanos,
            long count, int length, int ttl, int trafficClass) {
    }

    /** One side of a test signal. Its pattern is the code in the test TLV. */
    public record Test(long instance, boolean enabled, boolean sends, long nanos, long seconds, int length,
            int pattern, int trafficClass) {
    }

    /** A link trace. */
    public record LinkTrace(long mac, int ttl) {
    }

    /** A measurement of loss or delay. */
    public record Measurement(long nanos, int trafficClass) {
    }

    /** Reads an entry of one of the two lists, and refuses what the switch cannot do. */
    static Meg read(Xml entry) {
        boolean ethernet = entry.name().equals(ETHERNET);
        return Leaves.read(entry, in -> {
            in.choice("mipCreation", "automatic", "none", "automatic", "manual");
            Layer layer = ethernet ? Layer.ETHERNET
                : Layer.values()[in.choice("managedInstanceType", null, "section", "lsp", "pw")];
            Map<String, Integer> peers = new HashMap<>();
            in.list("Remote_MEP", peer -> {
                peer.number("openFlowMpId", null, 0, Leaves.UINT32);
                return Map.entry(peer.text("rMepId"), (int) peer.number("mepId", null, 0, 8191));
            }).forEach(peer -> peers.put(peer.getKey(), peer.getValue()));
            Meg meg = new Meg(in.text("resource-id"), layer, in.text("name", null, "[ -~]{1,13}"), ethernet
                ? (int) in.number("level", 4, 0, 7) : 7, ethernet ? (int) in.number("primaryVid", 0, 0, 4094) : 0,
                in.list("Local_MEP", mep -> mep(mep, ethernet)).stream().findFirst(), peers,
                in.list("Local_MIP", mip -> mip(mip, ethernet)));
            RpcError.unless(meg.mep.isPresent() ? meg.mips.isEmpty() && peers.size() == 1 : peers.isEmpty(),
                "invalid-value", "a group has one end point with one peer, or else intermediate points");
            return meg;
        });
    }

    /** Returns the values that mark the PDUs of its points. */
    public List<Long> points() {
        return Stream.concat(mep.stream().map(Mep::point), mips.stream().map(Mip::point)).toList();
    }

    private static Mip mip(Leaves in, boolean ethernet) {
        long point = in.number("openFlowMpId", null, 1, Leaves.UINT32);
        if (ethernet) {
            return new Mip(point, "", 0, in.mac("macAddress"));
        }
        in.choice("mipType", null, "interface");
        in.number("nodeId", null, 0, Leaves.UINT32);
        return new Mip(point, in.text("mipId", null, "\\p{XDigit}{28}"), port(in), 0);
    }

    private static int port(Leaves in) {
        return (int) in.number("ifNum", null, 1, Tables.PORTS);
    }

    private static Mep mep(Leaves in, boolean ethernet) {
        String priority = ethernet ? "priority" : "phb";
        Function<Leaves, Signal> signal = it -> new Signal(it.flag("enable", false),
            ethernet ? (int) it.number("clientMegLevel", null, 0, 7) : 7);
        int[] check = in.container("CCM", ccm -> new int[] {period(ccm), ccm.flag("enable", true) ? 1 : 0,
            trafficClass(ccm, priority)});
        return new Mep(in.number("openFlowMpId", null, 1, Leaves.UINT32),
            ethernet ? 0 : in.number("serveropenFlowMpId", null, 0, Leaves.UINT32),
            (int) in.number("mepId", null, 0, 8191), in.flag("enable", false),
            (ethernet ? in.choice("direction", "up", "down", "up") : in.choice("direction", "down", "down")) == 1,
            ethernet ? port(in) : 0, ethernet ? in.mac("macAddress") : 0, check[0] * check[1], check[2],
            in.container("AIS", signal), in.container("LCK", signal),
            in.container("CSF", csf -> new Signal(csf.flag("enable", false), 0)), tools(in, ethernet, priority));
    }

    private static Tools tools(Leaves in, boolean ethernet, String priority) {
        Function<Leaves, Optional<Measurement>> loss = it -> {
            it.choice("toolTypes", "LM", "LM");
            return measurement(it, PERIODS.get(period(it)), priority);
        };
        Function<Leaves, Optional<Measurement>> delay = it -> measurement(it, PERIODS.get(List.of(2, 3, 4, 6, 7)
            .get(it.choice("period", "1 SEC", "10 MS", "100 MS", "1 SEC", "1 MIN", "10 MIN"))), priority);
        return new Tools(in.list("LB", it -> loopback(it, ethernet, priority)),
            in.list("TST", it -> test(it, priority)), !ethernet ? Optional.empty() : in.container("LT", it -> {
                LinkTrace trace = new LinkTrace(it.mac("destination"), (int) it.number("ttl", 10, 1, 255));
                return it.flag("enable", false) ? Optional.of(trace) : Optional.empty();
            }),
            in.container("Proactive_LM", loss), in.container("OnDemand_LM", loss), in.container("Proactive_DM", delay),
            in.container(ethernet ? "ONDemand_DM" : "OnDemand_DM", delay));
    }

    private static Loopback loopback(Leaves in, boolean ethernet, String priority) {
        boolean toMip = in.choice("destinationType", null, "MEP", "MIP") == 1;
        if (!ethernet) {
            in.text("mipICC", null, ".{0,6}");
        }
        return new Loopback(in.number("instance", null, 0, Leaves.UINT32), in.flag("enable", false), toMip,
            in.text("destination", null, toMip && !ethernet ? "\\p{XDigit}{28}" : ""),
            ethernet ? in.mac("macAddress") : 0,
            PERIODS.get(4 + in.choice("period", "1 SEC", "1 SEC", "10 SEC", "1 MIN", "10 MIN")),
            in.number("nbrOfPkt", 1, 1, Leaves.UINT32), (int) in.number("pktLength", 64, 64, 9600),
            ethernet ? 0 : (int) in.number("ttl", 10, 1, 255), trafficClass(in, priority));
    }

    private static Test test(Leaves in, String priority) {
        in.choice("type", null, "in-service");
        in.text("destination");
        return new Test(in.number("instance", null, 0, Leaves.UINT32),
            in.flag("enable", false), in.choice("role", null, "initiator", "responder") == 0,
            in.number("interval", 1_000_000, 1, 60_000_000) * 1000,
            in.number("duration", 60, 0, 3600), (int) in.number("pktLength", 64, 64, 9600),
            in.choice("testTlvType", "Null signal - all zero without CRC-32", "Null signal - all zero without CRC-32",
                "Null signal - all zero with CRC-32", "PRBS 2power31-1 without CRC-32", "PRBS 2power31-1 with CRC-32"),
            trafficClass(in, priority));
    }

    private static Optional<Measurement> measurement(Leaves in, long nanos, String priority) {
        in.choice("destinationType", null, "MEP");
        in.text("destination");
        Measurement measurement = new Measurement(nanos, trafficClass(in, priority));
        return in.flag("enable", false) ? Optional.of(measurement) : Optional.empty();
    }

    private static int period(Leaves in) {
        return 1 + in.choice("period", "3.33MS", "3.33MS", "10MS", "100MS", "1S", "10S", "1MIN", "10MIN");
    }

    private static int trafficClass(Leaves in, String leaf) {
        return in.choice(leaf, "CS7", Running.CLASSES.toArray(String[]::new));
    }
}
