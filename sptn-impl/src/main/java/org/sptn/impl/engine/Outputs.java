package org.sptn.impl.engine;

import java.util.concurrent.CompletableFuture;
import org.sptn.impl.state.StateUpdate;

/** Where the engine writes. Each write is atomic, and the next starts only after it has ended. */
public interface Outputs {
    /** Makes a change to the placements durable. */
    CompletableFuture<?> store(Stored change);

    /** Makes states visible. */
    CompletableFuture<?> publish(StateUpdate update);
}
