package org.sptn.emulator.network;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.emulator.config.Running;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.tables.Queues;
import org.sptn.emulator.tables.Tables;

/** What a switch shows over OF-CONFIG: its configuration, and its state if that is asked for too. */
record ConfigView(Switch device, boolean state) {
    /** Returns what a filter selects. Only the lists and entries that it names are put together. */
    Optional<Xml> select(Xml filter) {
        List<Xml> asked = filter.child("resources").map(Xml::children).orElse(List.of());
        if (asked.isEmpty() && (filter.children().isEmpty() || filter.child("resources").isPresent())) {
            asked = Stream.concat(Stream.of("port", "queue"), Running.LISTS.stream()).map(Xml::of).toList();
        }
        return Xml.of("capable-switch", Xml.leaf("id", "emulator"),
            Xml.of("resources", asked.stream().flatMap(this::entries).distinct().toList()),
            Xml.of("logical-switches", logicalSwitch())).in(Xml.OF_CONFIG).select(filter);
    }

    private Stream<Xml> entries(Xml asked) {
        Stream<Integer> ports = IntStream.rangeClosed(1, Tables.PORTS).boxed();
        return switch (asked.name()) {
            case "port" -> ports.map(this::port);
            case "queue" -> ports.flatMap(port -> IntStream.range(0, Queues.COUNT).boxed()
                .flatMap(queue -> queue(port, queue).stream()));
            default -> device.running().entries(asked.name(), Optional.of(asked.text("resource-id"))
                .filter(id -> !id.isEmpty())).map(entry -> state ? device.oam().withState(entry) : entry);
        };
    }

    private Xml port(int number) {
        return Xml.of("port", Xml.leaf("resource-id", Running.portId(number)))
            .plus(!state ? List.of() : List.of(Xml.leaf("number", number)))
            .plus(device.tables().queues().mode(number).stream()
                .map(mode -> Xml.leaf("scheduling-mode", mode).in(Xml.QOS)).toList());
    }

    /** The queue messages set the same properties that OF-CONFIG shows (TS-029 section 4.4). */
    private Optional<Xml> queue(int port, int id) {
        Queues queues = device.tables().queues();
        List<Xml> properties = new ArrayList<>();
        queues.rates(port, id).ifPresent(rates -> {
            rates.min().ifPresent(rate -> properties.add(Xml.leaf("min-rate", rate)));
            rates.max().ifPresent(rate -> properties.add(Xml.leaf("max-rate", rate)));
        });
        queues.congestion(port, id).ifPresent(congestion -> Stream.concat(Stream.of(
            Xml.leaf("scheduling-priority", Running.CLASSES.get((int) congestion.priority())),
            Xml.leaf("scheduling-weight", congestion.weight()),
            Xml.leaf("congestion-mode", congestion.wred() ? "WRED" : "TAIL_DROP")),
            IntStream.range(0, congestion.wred() ? 3 : 0).mapToObj(color -> {
                Queues.Curve curve = congestion.curves().get(color);
                return Xml.of(List.of("green", "yellow", "red").get(color) + "-drop-curve",
                    Xml.leaf("start", curve.start()), Xml.leaf("end", curve.end()), Xml.leaf("slope", curve.slope()));
            })).forEach(leaf -> properties.add(leaf.in(Xml.QOS))));
        return properties.isEmpty() ? Optional.empty() : Optional.of(Xml.of("queue",
            Xml.leaf("resource-id", Running.portId(port) + "-queue-" + id), Xml.leaf("id", id),
            Xml.leaf("port", Running.portId(port)), Xml.of("properties", properties)));
    }

    private Xml logicalSwitch() {
        return Xml.of("switch", Xml.leaf("id", Running.SWITCH_ID), Xml.leaf("datapath-id",
            HexFormat.ofDelimiter(":").formatHex(ByteBuffer.allocate(8).putLong(device.datapathId()).array())),
            Xml.of("resources", device.running().members()))
            .plus(state ? List.of(device.oam().currentAlarms()) : List.of());
    }
}
