package org.sptn.ui.web;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.ui.data.Data;
import org.sptn.ui.data.Northbound;
import org.sptn.ui.data.Snapshot;

/** The metrics, in Prometheus' text format. Their number does not grow with the network unless that is asked for. */
record Metrics(Northbound northbound) {
    private static final int BUSIEST = 20;

    byte[] write(boolean allLinks) throws IOException {
        Snapshot snapshot = new Snapshot(northbound);
        Data controller = northbound.state("network:controller");
        List<Snapshot.Link> links = snapshot.links();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(out, MetricSnapshots.of(
            gauge("sptn_ready", "Whether the controller is in charge of the network.",
                "true".equals(controller.text("ready")) ? 1 : 0),
            count("sptn_services", "Services, by status.", "status", Snapshot.STATUSES,
                snapshot.services().stream().map(Snapshot.Service::status)),
            count("sptn_alarms", "Root alarms that stand, by severity.", "severity", Snapshot.SEVERITIES,
                snapshot.alarms().stream().filter(it -> it.root() && !it.cleared()).map(Snapshot.Alarm::severity)),
            count("sptn_sessions", "Switches, by the status of their sessions.", "status",
                List.of("offline", "synchronizing", "ready", "faulty"),
                snapshot.nodes().stream().map(Snapshot.Node::status)),
            count("sptn_links", "Links, by status.", "status", List.of("up", "down", "unknown"),
                links.stream().map(Snapshot.Link::status)),
            gauge("sptn_pending_changes", "Entries that switches have yet to be given, or rid of.",
                controller.number("work/pending-changes", 0)),
            provisioning(controller.at("work")),
            shares("sptn_link_load_ratio", "The use of a link's busier direction.", links, Snapshot.Link::load,
                allLinks),
            shares("sptn_link_reserved_ratio", "The share of a link that services have reserved.", links,
                Snapshot.Link::reserved, allLinks)));
        return out.toByteArray();
    }

    private static GaugeSnapshot.GaugeDataPointSnapshot point(Labels labels, double value) {
        return GaugeSnapshot.GaugeDataPointSnapshot.builder().labels(labels).value(value).build();
    }

    private static MetricSnapshot gauge(String name, String help, double value) {
        return gauge(name, help, Stream.of(point(Labels.EMPTY, value)));
    }

    private static MetricSnapshot gauge(String name, String help, Stream<GaugeSnapshot.GaugeDataPointSnapshot> points) {
        GaugeSnapshot.Builder builder = GaugeSnapshot.builder().name(name).help(help);
        points.forEach(builder::dataPoint);
        return builder.build();
    }

    private static MetricSnapshot count(String name, String help, String label, List<String> kinds,
            Stream<String> all) {
        Map<String, Long> counts = all.collect(groupingBy(kind -> kind, counting()));
        return gauge(name, help,
            kinds.stream().map(kind -> point(Labels.of(label, kind), counts.getOrDefault(kind, 0L))));
    }

    private static MetricSnapshot shares(String name, String help, List<Snapshot.Link> links,
            Function<Snapshot.Link, @Nullable Double> share, boolean all) {
        return gauge(name, help, links.stream().flatMap(link -> Stream.ofNullable(share.apply(link))
            .map(value -> point(Labels.of("link", link.name()), value)))
            .sorted(Comparator.comparing(point -> -point.getValue())).limit(all ? links.size() : BUSIEST));
    }

    private static MetricSnapshot provisioning(Data work) {
        ClassicHistogramBuckets.Builder buckets = ClassicHistogramBuckets.builder();
        work.all("provisioned").forEach(bucket ->
            buckets.bucket(bucket.number("within-ms", 0) / 1000, (long) bucket.number("services", 0)));
        buckets.bucket(Double.POSITIVE_INFINITY, (long) work.number("provisioned-later", 0));
        return HistogramSnapshot.builder().name("sptn_provisioning_seconds")
            .help("The time from a commit until its service carries frames.")
            .dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder().classicHistogramBuckets(buckets.build())
                .sum(work.number("provisioning-ms", 0) / 1000).build()).build();
    }
}
