package org.sptn.impl.compile;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sptn.api.entry.Block;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.SptnTable;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.placement.Leg;
import org.sptn.impl.placement.Pair;
import org.sptn.impl.placement.Terminal;
import org.sptn.impl.placement.Tunnel;

/**
 * ONF TS-029. In the classes that it calls, each entry is named after, and has the priority of, its row in the table
 * type pattern.
 */
sealed class SptnProfile implements Profile permits OfdpaProfile {
    static final Profile INSTANCE = new SptnProfile();

    @Override
    public List<Item> tunnelHead(Tunnel tunnel, boolean watched) {
        return SptnTunnels.head(tunnel, watched);
    }

    @Override
    public List<Item> tunnelArrival(Tunnel tunnel, int leg, Optional<Interval> check, Network network) {
        return SptnTunnels.arrival(tunnel, leg, check, network);
    }

    @Override
    public List<Item> pairEnd(Pair pair, Tunnel working, Tunnel protection, int guard) {
        return List.of(
            Item.body(Sptn.failover(guard, SptnGroup.TUNNEL.id(working.id()), SptnGroup.TUNNEL.id(protection.id()))),
            Item.oam(OfConfig.protection(guard, "lsp", pair.switchover(), pair.command(),
                SptnIds.point(working.backward().getFirst()), SptnIds.point(protection.backward().getFirst())),
                Layer.SELECTOR));
    }

    @Override
    public List<Item> section(Leg leg, Interval check) {
        return SptnTunnels.section(leg, check);
    }

    @Override
    public List<Item> circuitEnd(Blueprint line, EndName end) {
        return new SptnEnd(line, end).items();
    }

    @Override
    public List<Item> trust(int index, QosProfile profile) {
        return SptnQos.trust(index, profile).stream().map(Item::body).toList();
    }

    @Override
    public List<Item> port(PortSettings settings) {
        return SptnPorts.items(settings);
    }

    /** Policy ACL: IPv4 VLAN. The frames that the VLAN and termination tables miss come there. */
    @Override
    public List<Item> discovery() {
        return List.of(Item.body(Injection.lldpTrap(SptnTables.POLICY_ACL, 2)));
    }

    @Override
    public List<SptnTable> tables() {
        return List.of(SptnTable.values());
    }

    @Override
    public Counting counting() {
        return Counting.IN_BLOCKS;
    }

    @Override
    public Key customerCounter(Terminal terminal, boolean received) {
        return SptnIds.classCounters(terminal, received);
    }

    @Override
    public Optional<Key> pseudowireCounter(Terminal terminal, boolean second, boolean received) {
        return Optional.of(SptnIds.colorCounters(terminal.label(second), received));
    }

    @Override
    public Optional<Key> tunnelCounter(Tunnel tunnel, int links) {
        return Optional.of(SptnIds.colorCounters(
            links == 0 ? tunnel.backward().getFirst() : tunnel.forward().get(links - 1), links > 0));
    }

    @Override
    public boolean isReserved(Key key) {
        return switch (key) {
            case GroupId group -> SptnGroup.isReserved(group);
            case MeterId meter -> meter.value() >>> 20 == SptnGroup.RESERVED >>> 20;
            case Block.Id block -> SptnIds.isReserved(block);
            case Resource.Id resource -> resource.isOwn();
            default -> false;
        };
    }

    /** A switch copies MPLS 1 into MPLS 2 by itself, and may report both. */
    @Override
    public List<Entry> withoutCopies(List<Entry> reported) {
        Set<Key> keys = reported.stream().map(Entry::key).collect(toSet());
        return reported.stream().filter(entry -> !(entry.key() instanceof Flow.Id id && id.table() == SptnTables.MPLS_2
            && keys.contains(new Flow.Id(SptnTables.MPLS_1, id.priority(), id.match())))).toList();
    }

    @Override
    public Passage follow(List<Entry> entries, Set<Long> deadPorts, int inPort, Probe probe) {
        return new Walk(entries, deadPorts, probe).from(inPort, SptnTables.VLAN, SptnTables.EGRESS_VLAN);
    }
}
