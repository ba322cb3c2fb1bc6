package org.sptn.ofconfig.xml;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.QueueSetting;
import org.sptn.api.entry.Tree;

/** Reads what the queue messages have set. OpenFlow has no way to read that back, and OF-CONFIG shows the same. */
final class QueueProperties {
    private static final List<String> PRIORITIES = List.of("BE", "AF1", "AF2", "AF3", "AF4", "EF", "CS6", "CS7");

    private QueueProperties() {
    }

    static Stream<Entry> read(long port, long queue, Tree properties) {
        QueueSetting.Rates rates = new QueueSetting.Rates(port, queue, rate(properties, "min-rate"),
            rate(properties, "max-rate"));
        Optional<Entry> congestion = properties.text("congestion-mode").map("WRED"::equals).map(wred ->
            new QueueSetting.Congestion(port, queue, wred, properties.number("scheduling-weight").orElse(0L),
                properties.text("scheduling-priority").map(PRIORITIES::indexOf).orElse((int) queue),
                curve(properties, wred, "green"), curve(properties, wred, "yellow"), curve(properties, wred, "red")));
        return Stream.concat(Stream.of(rates).filter(it -> it.min().isPresent() || it.max().isPresent()),
            congestion.stream());
    }

    /** A rate of the whole port means that none is set (OF-DPA 2.01 table 225). */
    private static OptionalInt rate(Tree properties, String leaf) {
        return properties.number(leaf).stream().mapToInt(Long::intValue).filter(rate -> rate < 1000).findAny();
    }

    private static QueueSetting.Curve curve(Tree properties, boolean wred, String color) {
        return properties.all(color + "-drop-curve").filter(any -> wred).findAny().map(curve -> new QueueSetting.Curve(
            curve.number("start").orElse(0L), curve.number("end").orElse(0L), curve.number("slope").orElse(0L)))
            .orElse(QueueSetting.Curve.NONE);
    }
}
