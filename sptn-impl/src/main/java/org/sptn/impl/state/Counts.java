package org.sptn.impl.state;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sptn.api.session.PortCounters;
import org.sptn.impl.intent.EndName;

/** The counters as they are published. The sptn-qos and sptn-service models describe each part. */
public final class Counts {
    private Counts() {
    }

    /** Frames and bytes. Both have 64 bits without a sign. */
    public record Amount(long packets, long bytes) {
        public static final Amount NONE = new Amount(0, 0);

        public Amount plus(Amount other) {
            return new Amount(packets + other.packets, bytes + other.bytes);
        }
    }

    /** The rate of an amount since the reading before. */
    public record Rate(long packetsPerSecond, long bitsPerSecond) {
    }

    /** An amount, and its rate if that can be told. */
    public record Traffic(Amount amount, Optional<Rate> rate) {
    }

    /**
     * When counters were read.
     *
     * @param epoch differs between two readings if the counting may have begun again in between
     * @param since when the counting began
     */
    public record Reading(Instant at, long epoch, Optional<Instant> since) {
    }

    /** A block of counters: its sum, and each class or colour by its value if the switch tells them apart. */
    public record Tally(Traffic total, List<Traffic> rows) {
        /** Stands for what a switch cannot count. No reading has as many frames and no bytes. */
        public static final Tally UNCOUNTED = new Tally(new Traffic(new Amount(-1, 0), Optional.empty()), List.of());
    }

    /** The two directions of something. */
    public record Both(Tally received, Tally sent) {
    }

    /** One end of a service, with each of its pseudowires. */
    public record OfEnd(Reading reading, Both customer, List<Both> pseudowires) {
    }

    /** The least, the mean and the greatest. */
    public record Spread(long min, long average, long max) {
    }

    /** The proactive measurements of a quarter of an hour, or of a day. */
    public record Bin(boolean day, Instant start, Instant readAt, Optional<Spread> forwardLoss,
            Optional<Spread> backwardLoss, Optional<Spread> delay) {
    }

    /** The counters of the circuit that carries a service. */
    public record OfService(int circuit, Map<EndName, OfEnd> ends, List<Bin> bins) {
    }

    /** One node of a tunnel. */
    public record OfHop(Reading reading, Tally forward, Tally backward) {
    }

    /** The counters of a tunnel, by node. */
    public record OfTunnel(List<String> path, Map<String, OfHop> nodes) {
    }

    /** One port. */
    public record OfPort(Reading reading, PortCounters counters, Optional<Rate> received, Optional<Rate> sent) {
    }
}
