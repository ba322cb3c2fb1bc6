package org.sptn.codec.wire;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.session.Count;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.PortCounters;
import org.sptn.api.session.SwitchSession;

/** A session that encodes entries for a transport. */
public record OpenFlowSession(DatapathId datapathId, Transport transport) implements SwitchSession {
    @Override
    public CompletableFuture<Map<Change, String>> send(Experimenter experimenter, List<Change> changes) {
        List<CompletableFuture<Optional<String>>> results = changes.stream()
            .map(change -> transport.send(Messages.encode(experimenter, change))).toList();
        return transport.barrier()
            .thenCompose(answered -> CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new)))
            .thenApply(done -> {
                Map<Change, String> refused = new LinkedHashMap<>();
                for (int i = 0; i < changes.size(); i++) {
                    Change change = changes.get(i);
                    results.get(i).join().ifPresent(error -> refused.put(change, error));
                }
                return refused;
            });
    }

    @Override
    public CompletableFuture<List<Entry>> read(Experimenter experimenter) {
        // The barrier puts the read after anything that an earlier caller gave up waiting for.
        return transport.barrier().thenCompose(answered -> ask(Messages.groups(experimenter))
            .thenCombine(ask(Messages.meters(experimenter, Optional.empty())), OpenFlowSession::both)
            .thenCombine(ask(Messages.flows(experimenter)), OpenFlowSession::both));
    }

    @Override
    public CompletableFuture<Optional<Meter>> readMeter(Experimenter experimenter, MeterId id) {
        return ask(Messages.meters(experimenter, Optional.of(id)))
            .thenApply(meters -> meters.stream().filter(meter -> meter.key().equals(id)).findAny());
    }

    @Override
    public CompletableFuture<Map<Long, Boolean>> readPorts() {
        return ask(Messages.ports()).thenApply(ports -> ports.stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Boolean::logicalAnd)));
    }

    @Override
    public CompletableFuture<List<Row>> readRows(Experimenter experimenter, SptnTable table) {
        return ask(Messages.rows(experimenter, table)).thenApply(parts -> parts.stream().flatMap(List::stream)
            .toList());
    }

    @Override
    public CompletableFuture<List<PortCounters>> readPortCounters() {
        return ask(Messages.portCounters());
    }

    @Override
    public CompletableFuture<Map<Long, Duration>> readAges() {
        return ask(Messages.ages()).thenApply(flows -> flows.stream().collect(Collectors.toMap(Map.Entry::getKey,
            Map.Entry::getValue, BinaryOperator.maxBy(Comparator.<Duration>naturalOrder()))));
    }

    @Override
    public CompletableFuture<Map<Key, Count>> readCounts(Experimenter experimenter) {
        return ask(Messages.flowCounts(experimenter)).thenApply(flows -> flows.stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first)));
    }

    @Override
    public void emit(List<Action> actions, byte[] frame) {
        transport.send(Messages.packetOut(actions, frame));
    }

    private <T> CompletableFuture<List<T>> ask(Messages.Query<T> query) {
        return transport.request(query.request())
            .thenApply(replies -> replies.stream().flatMap(reply -> query.read(reply).stream()).toList());
    }

    private static List<Entry> both(List<? extends Entry> first, List<? extends Entry> second) {
        return Stream.<Entry>concat(first.stream(), second.stream()).toList();
    }
}
