package org.sptn.impl.odl;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Counter64;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Gauge64;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.state.statistics.PortBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.ByClass;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.ByColor;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.Traffic;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.TrafficClass;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.by._class.TrafficClassBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.by.color.GreenBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.qos.rev261218.by.color.YellowBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.End;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.Spread;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.State;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.state.Tunnel;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.state.TunnelBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.state.TunnelKey;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.state.tunnel.NodeBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.state.tunnel.node.BackwardBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.state.tunnel.node.ForwardBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.Statistics;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.StatisticsBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.Bin;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.BinBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.EndBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.bin.AToZLossBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.bin.RoundTripUsBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.bin.ZToALossBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.end.PseudowireBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.end.ReceivedBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.end.SentBuilder;
import org.opendaylight.yangtools.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.sptn.api.session.PortCounters;
import org.sptn.impl.state.Counts;
import org.sptn.impl.state.StateUpdate;

/** Writes counters as bindings. */
final class CountStates {
    private CountStates() {
    }

    static void write(WriteTransaction transaction, StateUpdate update) {
        update.serviceCounts().forEach((name, counts) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            States.eline(name).toBuilder()
                .child(org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.services.eline.State.class)
                .child(Statistics.class).build(), counts.map(CountStates::service)));
        update.tunnelCounts().forEach((id, counts) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            States.SERVICES.toBuilder().child(State.class).child(Tunnel.class, new TunnelKey(Uint32.valueOf(id)))
            .build(), counts.map(it -> tunnel(id, it))));
        update.portCounts().forEach((name, ports) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            States.node(name).toBuilder()
                .child(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.State.class)
                .child(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.state.Statistics.class)
                .build(), ports.filter(all -> !all.isEmpty()).map(all ->
                    new org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.state.StatisticsBuilder()
                        .setPort(all.stream().map(port -> port(port).build()).collect(BindingMap.toMap())).build())));
    }

    private static Statistics service(Counts.OfService counts) {
        return new StatisticsBuilder().setEnd(counts.ends().entrySet().stream().map(end -> end(end.getValue())
            .setName(End.ofValue(end.getKey().ordinal())).build()).collect(BindingMap.toMap()))
            .setBin(counts.bins().stream().map(CountStates::bin).collect(BindingMap.toMap())).build();
    }

    private static EndBuilder end(Counts.OfEnd end) {
        return new EndBuilder().setReadAt(Leaves.time(end.reading().at())).setDurationS(duration(end.reading()))
            .setReceived(byClass(end.customer().received()).build())
            .setSent(new SentBuilder((ByClass) byClass(end.customer().sent()).build()).build())
            .setPseudowire(IntStream.range(0, end.pseudowires().size()).mapToObj(i ->
                pseudowire(end.pseudowires().get(i)).setSide(States.side(i == 1)).build()).collect(BindingMap.toMap()));
    }

    private static PseudowireBuilder pseudowire(Counts.Both counts) {
        var sent = new org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.end.pseudowire
            .SentBuilder(byColor(counts.sent()));
        var received = new org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.statistics.statistics.end.pseudowire
            .ReceivedBuilder(byColor(counts.received()));
        return new PseudowireBuilder().setSent(sent.build()).setReceived(received.build());
    }

    private static Bin bin(Counts.Bin bin) {
        return new BinBuilder().setLength(Bin.Length.ofValue(bin.day() ? 1 : 0)).setStart(Leaves.time(bin.start()))
            .setReadAt(Leaves.time(bin.readAt()))
            .setAToZLoss(bin.forwardLoss().map(it -> new AToZLossBuilder(spread(it)).build()).orElse(null))
            .setZToALoss(bin.backwardLoss().map(it -> new ZToALossBuilder(spread(it)).build()).orElse(null))
            .setRoundTripUs(bin.delay().map(it -> new RoundTripUsBuilder(spread(it)).build()).orElse(null)).build();
    }

    static Spread spread(Counts.Spread spread) {
        return new RoundTripUsBuilder().setMin(Uint32.valueOf(spread.min()))
            .setAverage(Uint32.valueOf(spread.average())).setMax(Uint32.valueOf(spread.max())).build();
    }

    private static Tunnel tunnel(int id, Counts.OfTunnel counts) {
        return new TunnelBuilder().setId(Uint32.valueOf(id)).setPath(counts.path().stream().map(Name::new).toList())
            .setNode(counts.nodes().entrySet().stream().map(node -> new NodeBuilder().setName(new Name(node.getKey()))
                .setReadAt(Leaves.time(node.getValue().reading().at())).setDurationS(duration(node.getValue()
                    .reading())).setForward(new ForwardBuilder(byColor(node.getValue().forward())).build())
                .setBackward(new BackwardBuilder(byColor(node.getValue().backward())).build()).build())
                .collect(BindingMap.toMap())).build();
    }

    private static PortBuilder port(Counts.OfPort port) {
        Function<PortCounters.Counter, Counter64> value = counter ->
            Optional.ofNullable(port.counters().values().get(counter)).map(CountStates::counter).orElse(null);
        var received = new org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.state.statistics.port
            .ReceivedBuilder(rate(port.received()).setPackets(value.apply(PortCounters.Counter.RX_PACKETS))
                .setBytes(value.apply(PortCounters.Counter.RX_BYTES)).build());
        var sent = new org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.network.node.state.statistics.port
            .SentBuilder(rate(port.sent()).setPackets(value.apply(PortCounters.Counter.TX_PACKETS))
                .setBytes(value.apply(PortCounters.Counter.TX_BYTES)).build());
        return new PortBuilder().setNumber(Uint32.valueOf(port.counters().port()))
            .setReadAt(Leaves.time(port.reading().at())).setDurationS(duration(port.reading()))
            .setReceived(received.build()).setSent(sent.build())
            .setReceiveDrops(value.apply(PortCounters.Counter.RX_DROPS))
            .setTransmitDrops(value.apply(PortCounters.Counter.TX_DROPS))
            .setReceiveErrors(value.apply(PortCounters.Counter.RX_ERRORS))
            .setTransmitErrors(value.apply(PortCounters.Counter.TX_ERRORS))
            .setFrameErrors(value.apply(PortCounters.Counter.FRAME_ERRORS))
            .setOverrunErrors(value.apply(PortCounters.Counter.OVERRUNS))
            .setCrcErrors(value.apply(PortCounters.Counter.CRC_ERRORS))
            .setCollisions(value.apply(PortCounters.Counter.COLLISIONS));
    }

    private static ReceivedBuilder byClass(Counts.Tally tally) {
        return new ReceivedBuilder(traffic(tally.total())).setTrafficClass(IntStream.range(0, tally.rows().size())
            .filter(i -> tally.rows().get(i).amount().packets() != 0).mapToObj(i -> new TrafficClassBuilder(
                traffic(tally.rows().get(i))).setName(TrafficClass.ofValue(i)).build()).collect(BindingMap.toMap()));
    }

    /** A switch that knows no colours has only green frames. */
    private static ByColor byColor(Counts.Tally tally) {
        if (tally.rows().isEmpty()) {
            return new ForwardBuilder().setGreen(tally.equals(Counts.Tally.UNCOUNTED) ? null
                : new GreenBuilder(traffic(tally.total())).build()).build();
        }
        return new ForwardBuilder().setGreen(new GreenBuilder(traffic(tally.rows().get(0))).build())
            .setYellow(new YellowBuilder(traffic(tally.rows().get(1))).build()).build();
    }

    private static Traffic traffic(Counts.Traffic traffic) {
        return rate(traffic.rate()).setPackets(counter(traffic.amount().packets()))
            .setBytes(counter(traffic.amount().bytes())).build();
    }

    /** Any builder with the leaves of the traffic grouping will do. */
    private static GreenBuilder rate(Optional<Counts.Rate> rate) {
        return rate.map(it -> new GreenBuilder()
            .setPacketsPerSecond(new Gauge64(Uint64.fromLongBits(it.packetsPerSecond())))
            .setBitsPerSecond(new Gauge64(Uint64.fromLongBits(it.bitsPerSecond())))).orElseGet(GreenBuilder::new);
    }

    private static Counter64 counter(long value) {
        return new Counter64(Uint64.fromLongBits(value));
    }

    private static @Nullable Uint32 duration(Counts.Reading reading) {
        return reading.since().map(since -> Uint32.saturatedOf(Duration.between(since, reading.at()).toSeconds()))
            .orElse(null);
    }
}
