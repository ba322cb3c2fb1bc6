package org.sptn.api.session;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Row;
import org.sptn.api.entry.SptnTable;

/**
 * One OpenFlow connection. A result completes exceptionally when the connection is lost or the answer cannot be read,
 * and never if the switch does not answer: time-outs are the caller's.
 */
public interface SwitchSession {
    DatapathId datapathId();

    /**
     * Sends changes that do not depend on each other, then a barrier.
     *
     * @return the switch's error for each change that it refused. It has made all the others.
     */
    CompletableFuture<Map<Change, String>> send(Experimenter experimenter, List<Change> changes);

    /** Reads all flows, groups and meters, whoever installed them. */
    CompletableFuture<List<Entry>> read(Experimenter experimenter);

    /** Reads one meter. */
    CompletableFuture<Optional<Meter>> readMeter(Experimenter experimenter, MeterId id);

    /** Reads the ports: for each number, whether the port is up. */
    CompletableFuture<Map<Long, Boolean>> readPorts();

    /** Reads all rows of one of the SPTN tables, with their counters, in one request. */
    default CompletableFuture<List<Row>> readRows(Experimenter experimenter, SptnTable table) {
        return CompletableFuture.failedFuture(new UnsupportedOperationException("this session reads no rows"));
    }

    /** Reads the counters of all ports in one request. */
    default CompletableFuture<List<PortCounters>> readPortCounters() {
        return CompletableFuture.failedFuture(new UnsupportedOperationException("this session reads no counters"));
    }

    /** Reads, for each cookie, how long the oldest flow with it has been there. */
    default CompletableFuture<Map<Long, Duration>> readAges() {
        return CompletableFuture.failedFuture(new UnsupportedOperationException("this session reads no ages"));
    }

    /** Reads the counters of all flows in one request. */
    default CompletableFuture<Map<Key, Count>> readCounts(Experimenter experimenter) {
        return CompletableFuture.failedFuture(new UnsupportedOperationException("this session reads no counters"));
    }

    /** Has the switch run actions on a frame. Nothing says whether it did. */
    default void emit(List<Action> actions, byte[] frame) {
        throw new UnsupportedOperationException("this session sends no frames");
    }
}
