package org.sptn.impl.rig;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;
import org.sptn.api.entry.Tree;
import org.sptn.api.session.ConfigSession;
import org.sptn.api.session.DatapathId;
import org.sptn.api.session.Experimenter;
import org.sptn.api.session.PortCounters;
import org.sptn.api.session.SwitchSession;

/** Sessions that note what they are asked. */
final class Recorded {
    private Recorded() {
    }

    /** The consumers get each change that is sent, and the name of each read. */
    record OpenFlow(SwitchSession session, Consumer<Change> changes, Consumer<String> reads) implements SwitchSession {
        @Override
        public DatapathId datapathId() {
            return session.datapathId();
        }

        @Override
        public CompletableFuture<Map<Change, String>> send(Experimenter experimenter, List<Change> stage) {
            stage.forEach(changes);
            return session.send(experimenter, stage);
        }

        @Override
        public CompletableFuture<List<Entry>> read(Experimenter experimenter) {
            reads.accept("entries");
            return session.read(experimenter);
        }

        @Override
        public CompletableFuture<Optional<Meter>> readMeter(Experimenter experimenter, MeterId id) {
            reads.accept("meter");
            return session.readMeter(experimenter, id);
        }

        @Override
        public CompletableFuture<Map<Long, Boolean>> readPorts() {
            reads.accept("ports");
            return session.readPorts();
        }

        @Override
        public CompletableFuture<List<Row>> readRows(Experimenter experimenter, SptnTable table) {
            reads.accept(table.toString());
            return session.readRows(experimenter, table);
        }

        @Override
        public CompletableFuture<List<PortCounters>> readPortCounters() {
            reads.accept("port-counters");
            return session.readPortCounters();
        }

        @Override
        public void emit(List<Action> actions, byte[] frame) {
            session.emit(actions, frame);
        }

        @Override
        public CompletableFuture<Map<Long, Duration>> readAges() {
            reads.accept("ages");
            return session.readAges();
        }
    }

    record Config(ConfigSession session, Consumer<Change> changes) implements ConfigSession {
        @Override
        public CompletableFuture<List<Entry>> read() {
            return session.read();
        }

        @Override
        public CompletableFuture<Map<Change, String>> send(List<Change> stage) {
            stage.forEach(changes);
            return session.send(stage);
        }

        @Override
        public CompletableFuture<Void> merge(Resource part) {
            return session.merge(part);
        }

        @Override
        public CompletableFuture<List<Resource>> readState(Resource.Kind kind, Optional<String> name, Tree selection) {
            return session.readState(kind, name, selection);
        }

        @Override
        public CompletableFuture<Status> readStatus() {
            return session.readStatus();
        }

        @Override
        public void close() {
            session.close();
        }
    }
}
