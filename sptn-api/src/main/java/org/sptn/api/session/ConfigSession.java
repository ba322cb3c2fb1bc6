package org.sptn.api.session;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.sptn.api.entry.Change;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;

/** One OF-CONFIG connection. Its results fail, or never come, as those of a {@link SwitchSession} do. */
public interface ConfigSession {
    /**
     * An alarm as a switch reports it.
     *
     * @param severity the model's word, or empty
     */
    record Alarm(long code, String severity, String description) {
    }

    /**
     * What a protection group is doing.
     *
     * @param request the request that it last acted on, in the switch's words
     */
    record Selector(boolean onProtection, String request, long switchovers) {
    }

    /** The alarms that stand and the state of each protection group, by resource-id. */
    record Status(Map<String, List<Alarm>> alarms, Map<String, Selector> selectors) {
        public Status {
            alarms = Map.copyOf(alarms);
            selectors = Map.copyOf(selectors);
        }
    }

    /**
     * Is called on any thread, and must not block. Calls and results come in the order in which the switch sent them.
     */
    interface Listener {
        void alarm(String resource, Alarm alarm, boolean occurred);

        void selected(String resource, Selector selector);

        void closed(String why);
    }

    /** Reads the resources and the queue settings, whoever made them. */
    CompletableFuture<List<Entry>> read();

    /**
     * Adds, replaces or removes resources that do not depend on each other.
     *
     * @return the switch's error for each change that it refused. It has made all the others.
     */
    CompletableFuture<Map<Change, String>> send(List<Change> changes);

    /** Merges some content into a resource. It fails if the switch refuses. */
    CompletableFuture<Void> merge(Resource part);

    /**
     * Reads some of the configuration and state of one resource, or of all of a kind.
     *
     * @param selection a subtree filter below the list entry
     */
    CompletableFuture<List<Resource>> readState(Resource.Kind kind, Optional<String> name, Tree selection);

    CompletableFuture<Status> readStatus();

    void close();
}
