package org.sptn.api.session;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * The counters of a port. One that the switch does not keep is absent.
 *
 * @param age for how long the switch has had the port
 */
public record PortCounters(long port, Map<Counter, Long> values, Optional<Duration> age) {
    /** In the order of OpenFlow's port statistics. */
    public enum Counter {
        RX_PACKETS, TX_PACKETS, RX_BYTES, TX_BYTES, RX_DROPS, TX_DROPS, RX_ERRORS, TX_ERRORS, FRAME_ERRORS, OVERRUNS,
        CRC_ERRORS, COLLISIONS
    }

    public PortCounters {
        values = Map.copyOf(values);
    }
}
