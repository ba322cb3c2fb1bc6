package org.sptn.impl.intent;

import java.time.Duration;

/**
 * The Y.1711 probes of the tunnels that the controller watches itself.
 *
 * @param location the AS number in FDI and BDI
 */
public record Probing(Rate tunnel, Rate guarded, long location) {
    public static final Probing DEFAULT = new Probing(Rate.CV, Rate.MS_50, 64_512);
    /** How many probes the controller sends in a second, at most. A tunnel takes one in each direction. */
    public static final int MAX_PER_SECOND = 4000;

    /** In the order of the model's enumeration and, but for the last, of FFD's frequency codes from 1. */
    public enum Rate {
        MS_10(10), MS_20(20), MS_50(50), MS_100(100), MS_200(200), MS_500(500), CV(1000);

        private final int millis;

        Rate(int millis) {
            this.millis = millis;
        }

        public Duration interval() {
            return Duration.ofMillis(millis);
        }

        public int perSecond() {
            return 1000 / millis;
        }
    }
}
