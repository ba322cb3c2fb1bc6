package org.sptn.emulator.oam;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sptn.emulator.clock.Timer;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Protection;
import org.sptn.emulator.config.Xml;

/**
 * One end of a bidirectional 1:1 protection (G.8031 clause 11). It steers by taking the working side's liveness port
 * down. A command stands for as long as it is configured, and acts whenever nothing outranks it.
 */
final class Aps {
    private static final long FAST = Meg.PERIODS.get(1);
    private static final long SLOW = 5 * Meg.PERIODS.get(Pdu.SECOND);

    /** The requests from the weakest, with their codes in a PDU and their names in the model. */
    private enum Request {
        NONE(0, "No request"),
        DO_NOT_REVERT(1, "Do not revert"),
        WAIT_TO_RESTORE(5, "Wait-to-restore"),
        MANUAL(7, "Manual switch"),
        WORKING_FAILED(11, "Signal fail for work"),
        FORCED(13, "forced switch"),
        PROTECTION_FAILED(14, "Signal fail for protection"),
        LOCKOUT(15, "Lockout of protection");

        final int code;
        final String text;

        Request(int code, String text) {
            this.code = code;
            this.text = text;
        }

        boolean outranks(Request other) {
            return compareTo(other) > 0;
        }
    }

    /** The signal fail of one side, after the hold-off. */
    private final class Monitor {
        final Function<Protection, Protection.Side> side;
        final Timer holdOff;
        boolean failed;

        Monitor(Function<Protection, Protection.Side> side) {
            this.side = side;
            holdOff = new Timer(chassis.clock(), () -> {
                failed = isFailing();
                decide();
            });
        }

        boolean isFailing() {
            return engine.endPoint(side.apply(settings).point()).filter(EndPoint::isFailed).isPresent();
        }

        void update() {
            if (!isFailing() || settings.holdOffSeconds() == 0) {
                failed = isFailing();
            } else if (!failed && !holdOff.isRunning()) {
                holdOff.start(Duration.ofSeconds(settings.holdOffSeconds()).toNanos());
            }
        }
    }

    private final OamEngine engine;
    private final Chassis chassis;
    private final Monitor working;
    private final Monitor protection;
    private final Timer restore;
    private final Timer transmit;
    private Protection settings;
    private Optional<Request> received = Optional.empty();
    private Request sent = Request.NONE;
    private Request executed = Request.NONE;
    private boolean onProtection;
    /** Whether this end's own signal fail is what put the frames on the protection side. */
    private boolean recovering;
    private int fastLeft;
    private long switchovers;

    Aps(OamEngine engine, Chassis chassis, Protection settings) {
        this.engine = engine;
        this.chassis = chassis;
        this.settings = settings;
        working = new Monitor(Protection::working);
        protection = new Monitor(Protection::protection);
        restore = new Timer(chassis.clock(), () -> {
            recovering = false;
            decide();
        });
        transmit = new Timer(chassis.clock(), this::send);
    }

    Protection settings() {
        return settings;
    }

    boolean isOnProtection() {
        return onProtection;
    }

    /** Tells whether the side in use has a signal fail, which its clients must then hear of. */
    boolean isFailed() {
        return (onProtection ? protection : working).failed;
    }

    void configure(Protection next) {
        recovering = recovering && (next.command() != Protection.Command.CLEAR || next.command() == settings.command());
        settings = next;
        update();
        announce();
    }

    void stop() {
        Stream.of(restore, transmit, working.holdOff, protection.holdOff).forEach(Timer::stop);
    }

    void update() {
        working.update();
        protection.update();
        decide();
    }

    /** Takes a PDU. Only those on the protection side count, and none while that has failed. */
    void receive(long point, Pdu pdu) {
        Optional<Request> request = Stream.of(Request.values()).filter(it -> it.code == (pdu.body()[0] >> 4 & 15))
            .findAny();
        if (point == settings.protection().point() && !protection.failed && request.isPresent()
                && !request.equals(received)) {
            received = request;
            decide();
            // The other end may have just started, or have missed what was said while its side was cut.
            announce();
        }
    }

    private void decide() {
        received = received.filter(any -> !protection.failed);
        Request remote = received.orElse(Request.NONE);
        Request local = Collections.max(List.of(working.failed ? Request.WORKING_FAILED : Request.NONE,
            protection.failed ? Request.PROTECTION_FAILED : Request.NONE, switch (settings.command()) {
                case NONE, CLEAR -> Request.NONE;
                case LOCKOUT -> Request.LOCKOUT;
                case FORCED -> Request.FORCED;
                case MANUAL -> Request.MANUAL;
            }));
        Request top = remote.outranks(local) ? remote : local;
        if (top.outranks(Request.WAIT_TO_RESTORE)) {
            recovering = top == Request.WORKING_FAILED && (recovering || local == top);
            restore.stop();
            act(top, local == top ? local : Request.NONE, !top.outranks(Request.FORCED));
        } else if (!settings.revertive()) {
            boolean stays = onProtection || remote == Request.DO_NOT_REVERT;
            restore.stop();
            act(stays ? Request.DO_NOT_REVERT : Request.NONE, stays ? Request.DO_NOT_REVERT : Request.NONE, stays);
        } else if (recovering) {
            if (!restore.isRunning()) {
                restore.start(Duration.ofMinutes(settings.waitMinutes()).toNanos());
            }
            act(Request.WAIT_TO_RESTORE, Request.WAIT_TO_RESTORE, true);
        } else {
            restore.stop();
            act(remote == Request.WAIT_TO_RESTORE ? remote : Request.NONE, Request.NONE,
                remote == Request.WAIT_TO_RESTORE);
        }
    }

    private void act(Request cause, Request message, boolean toProtection) {
        boolean moves = toProtection != onProtection;
        boolean news = moves || cause != executed;
        if (moves || message != sent) {
            announce();
        }
        switchovers += moves ? 1 : 0;
        onProtection = toProtection;
        sent = message;
        executed = cause;
        engine.decided(this, news);
    }

    /** Sends three PDUs in quick succession, and then one every five seconds. */
    private void announce() {
        fastLeft = 2;
        transmit.start(0);
    }

    private void send() {
        transmit.start(fastLeft-- > 0 ? FAST : SLOW);
        byte signal = (byte) (onProtection ? 1 : 0);
        // The type bits: with an APS channel, 1:1, bidirectional, and revertive or not.
        byte[] fields = {(byte) (sent.code << 4 | 0b1110 | (settings.revertive() ? 1 : 0)), signal, signal, 0};
        engine.endPoint(settings.protection().point())
            .ifPresent(point -> point.send(Pdu.of(point.level(), Pdu.APS, 0, fields)));
    }

    List<Xml> status() {
        return List.of(Xml.leaf("lastPsRequestExecuted", executed.text),
            Xml.leaf("currentPsStatus", onProtection ? "switch_to_protection" : "switch_to_work"),
            Xml.leaf("switchOverCount", switchovers));
    }
}
