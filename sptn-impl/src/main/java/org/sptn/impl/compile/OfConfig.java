package org.sptn.impl.compile;

import static org.sptn.api.entry.Tree.leaf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.Site;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.placement.Terminal;

/** The OF-CONFIG objects of OAM and protection (TS-029 sections 5.4 and 6.4), in the words of their models. */
final class OfConfig {
    private static final List<String> COMMANDS = List.of("lockoutOfProtection", "forcedSwitchWorkToProtect",
        "manualSwitchWorkToProtect");
    private static final Tree NO_AUTOMATIC_MIPS = leaf("mipCreation", "none");

    /**
     * What all end points have.
     *
     * @param measured the class in which it measures loss and delay all the time, if it does
     */
    record Mep(long point, int id, int peerId, Interval interval, boolean locked, Optional<TrafficClass> measured) {
        /** Makes one of two that the controller numbers: the first is 1, and the other 2. */
        Mep(long point, boolean first, Interval interval, boolean locked, Optional<TrafficClass> measured) {
            this(point, first ? 1 : 2, first ? 2 : 1, interval, locked, measured);
        }
    }

    private OfConfig() {
    }

    /** A section tells the tunnels on it of a fault, and a pseudowire tells its peer of the customer's port. */
    static Resource mplsMep(String layer, String name, Mep mep, long server) {
        return meg(Resource.Kind.MPLS_MEG, mep.point, name, leaf("managedInstanceType", layer),
            localMep(mep, "phb", "OnDemand_DM").plus(leaf("serveropenFlowMpId", server),
                Tree.of("AIS", leaf("enable", "section".equals(layer))), Tree.of("LCK", leaf("enable", mep.locked)),
                Tree.of("CSF", leaf("enable", "pw".equals(layer)))), remoteMep(mep));
    }

    /** Returns the intermediate points of a tunnel, from the port of each. */
    static Resource mplsMips(String name, Site site, Map<Long, Integer> ports) {
        int node = Long.hashCode(site.datapath().value());
        SortedMap<Long, Integer> sorted = new TreeMap<>(ports);
        // The id is six bytes of carrier code, which is left at zero, four of node and four of interface.
        return meg(Resource.Kind.MPLS_MEG, sorted.firstKey(), name, Stream.concat(
            Stream.of(leaf("managedInstanceType", "lsp")), sorted.entrySet().stream().map(mip -> Tree.of("Local_MIP",
                leaf("openFlowMpId", mip.getKey()), leaf("mipId", "%012x%08x%08x".formatted(0, node, mip.getValue())),
                leaf("mipType", "interface"), leaf("nodeId", Integer.toUnsignedLong(node)),
                leaf("ifNum", mip.getValue())))).toArray(Tree[]::new));
    }

    /** With a client level, it tells the customer of a fault or a lock at that level. */
    static Resource ethernetMep(String name, int level, Mep mep, Terminal at, boolean up,
            Optional<Integer> clientLevel) {
        Tree client = leaf("clientMegLevel", clientLevel.orElse(level));
        return meg(Resource.Kind.ETHERNET_MEG, mep.point, name, leaf("level", level), vlan(at),
            localMep(mep, "priority", "ONDemand_DM").plus(leaf("direction", up ? "up" : "down"),
                leaf("ifNum", at.end().port().number()), leaf("macAddress", mac(at)),
                Tree.of("AIS", leaf("enable", clientLevel.isPresent()), client),
                Tree.of("LCK", leaf("enable", clientLevel.isPresent() && mep.locked), client),
                Tree.of("LT", leaf("destination", mac(at)))), remoteMep(mep));
    }

    static Resource ethernetMips(String name, int level, Terminal at, List<Long> points) {
        return meg(Resource.Kind.ETHERNET_MEG, points.getFirst(), name, Stream.concat(
            Stream.of(leaf("level", level), vlan(at)), points.stream().map(point ->
                Tree.of("Local_MIP", leaf("openFlowMpId", point), leaf("macAddress", mac(at))))).toArray(Tree[]::new));
    }

    static Resource protection(int guard, String layer, Protection.Switchover switchover,
            Optional<Protection.Command> command, long working, long protection) {
        return new Resource(Resource.Id.own(Resource.Kind.PROTECTION_GROUP, guard),
            List.of(leaf("index", guard), leaf("name", "sptn-" + guard),
                leaf("architecture", "1-to-1"), leaf("scheme", "bi-directional"), leaf("layer", layer),
                leaf("revertive", switchover.revertive()), leaf("waitToRestore", switchover.waitMinutes()),
                leaf("holdOffTimer", switchover.holdOffSeconds()), leaf("adminStatus", "enable"),
                leaf("psCommand", command.map(it -> COMMANDS.get(it.ordinal())).orElse("noCmd")),
                headEnd(guard, true, working), headEnd(guard, false, protection)));
    }

    private static Tree headEnd(int guard, boolean working, long point) {
        return Tree.of("mlp-head-end-config", leaf("liveness-logical-port", SptnIds.livenessPort(guard, working)),
            leaf("role", working ? "working" : "protection"), leaf("direction", "tx"), leaf("mep", point));
    }

    private static Resource meg(Resource.Kind kind, long point, String name, Tree... content) {
        return new Resource(Resource.Id.own(kind, point),
            Stream.concat(Stream.of(leaf("name", name), NO_AUTOMATIC_MIPS), Stream.of(content)).toList());
    }

    /** The models demand a target for each measurement, whether it runs or not. */
    private static Tree localMep(Mep mep, String priority, String onDemandDelay) {
        List<Tree> target = List.of(leaf("destinationType", "MEP"), leaf("destination", mep.peerId));
        List<Tree> idle = List.of(leaf("enable", false));
        List<Tree> proactive = mep.measured.map(it -> List.of(leaf("enable", true), leaf(priority, it.name())))
            .orElse(idle);
        return Tree.of("Local_MEP", leaf("openFlowMpId", mep.point), leaf("mepId", mep.id), leaf("enable", true),
            Tree.of("CCM", leaf("period", mep.interval.period()), leaf("enable", true)),
            Tree.of("Proactive_LM", leaf("toolTypes", "LM"), leaf("period", "1S")).plus(target).plus(proactive),
            Tree.of("Proactive_DM", leaf("period", "1 SEC")).plus(target).plus(proactive),
            Tree.of("OnDemand_LM").plus(target).plus(idle), Tree.of(onDemandDelay).plus(target).plus(idle));
    }

    private static Tree remoteMep(Mep mep) {
        return Tree.of("Remote_MEP", leaf("openFlowMpId", mep.point), leaf("mepId", mep.peerId),
            leaf("rMepId", mep.peerId));
    }

    private static Tree vlan(Terminal at) {
        return leaf("primaryVid", at.end().vlan().orElseThrow());
    }

    private static String mac(Terminal at) {
        return "%012x".formatted(SptnIds.mac(at.site(), at.end().port().number())).replaceAll("(..)(?=.)", "$1:");
    }
}
