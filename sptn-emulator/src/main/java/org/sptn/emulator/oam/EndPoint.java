package org.sptn.emulator.oam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.clock.Timer;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.pipeline.Pipeline;
import org.sptn.emulator.tables.SideTable;

/** A maintenance end point: its continuity check, its defects, and the signals that follow from them. */
final class EndPoint {
    private static final long SECOND = Meg.PERIODS.get(Pdu.SECOND);
    private static final int RDI = 0x80;
    private static final int CLIENT_RECOVERED = 3;

    private final OamEngine engine;
    private final Chassis chassis;
    private final Set<Defect> defects = EnumSet.noneOf(Defect.class);
    /** What ends each defect that lasts only while its PDUs keep coming. */
    private final Map<Defect, Timer> expiries = new EnumMap<>(Defect.class);
    private final Timer checks;
    private final Timer silence;
    private final Timer faultSignal;
    private final Timer lockSignal;
    private final Timer clientSignal;
    private final Tools tools;
    private Meg meg;
    private byte[] megId = new byte[0];
    private Set<Defect> alarms = Set.of();
    private long peerMac;
    private long sequence;
    private boolean failed;

    EndPoint(OamEngine engine, Chassis chassis, Meg meg) {
        this.engine = engine;
        this.chassis = chassis;
        this.meg = meg;
        EventClock clock = chassis.clock();
        checks = new Timer(clock, this::sendCheck);
        silence = new Timer(clock, () -> set(Defect.LOSS_OF_CONTINUITY, true));
        faultSignal = new Timer(clock, () -> engine.signalClients(this, Pdu.AIS, mep().ais().clientLevel()));
        lockSignal = new Timer(clock, this::sendLock);
        clientSignal = new Timer(clock, () -> send(Pdu.of(level(), Pdu.CSF, Pdu.SECOND, new byte[0])));
        tools = new Tools(this, chassis);
    }

    Meg meg() {
        return meg;
    }

    Meg.Mep mep() {
        return meg.mep().orElseThrow();
    }

    int level() {
        return meg.level();
    }

    Tools tools() {
        return tools;
    }

    /** Tells whether its trail has a signal fail. */
    boolean isFailed() {
        return failed;
    }

    Set<Defect> alarms() {
        return alarms;
    }

    void configure(Meg next) {
        boolean restart = !checks.isRunning() || next.mep().orElseThrow().period() != mep().period();
        meg = next;
        // The ICC-based format of Y.1731 annex A.
        megId = ByteBuffer.allocate(48).put(new byte[] {1, 32, 13}).put(meg.name().getBytes(UTF_8)).array();
        long period = Meg.PERIODS.get(mep().period());
        checks.keep(period > 0, period);
        if (period == 0) {
            silence.stop();
            defects.removeAll(Set.of(Defect.LOSS_OF_CONTINUITY, Defect.REMOTE_DEFECT));
        } else if (restart) {
            silence.start(period * 7 / 2);
        }
        lock(mep().lock().enabled());
        tools.configure(mep().tools());
        review();
    }

    void stop() {
        Stream.concat(Stream.of(checks, silence, faultSignal, clientSignal), expiries.values().stream())
            .forEach(Timer::stop);
        lock(false);
        tools.stop();
        alarms.forEach(defect -> engine.report(meg.id(), defect, false));
    }

    private void lock(boolean locked) {
        lockSignal.keep(locked, SECOND);
        chassis.tables().row(new SideTable.Cell(SideTable.DROP_STATUS, mep().point(), 0, 0))
            .ifPresent(row -> row.values()[0] = locked ? 1 : 0);
    }

    /** An Ethernet end point tells its client level. An MPLS one has no client that could hear, and tells its peer. */
    private void sendLock() {
        if (meg.layer() == Meg.Layer.ETHERNET) {
            engine.signalClients(this, Pdu.LCK, mep().lock().clientLevel());
        } else {
            send(Pdu.of(level(), Pdu.LCK, Pdu.SECOND, new byte[0]));
        }
    }

    private void sendCheck() {
        send(Pdu.of(level(), Pdu.CCM, (failed ? RDI : 0) | mep().period(),
            ByteBuffer.allocate(70).putInt((int) sequence++).putShort((short) mep().id()).put(megId).array()));
    }

    void send(Pdu pdu) {
        send(pdu, mep().trafficClass(), OptionalInt.empty());
    }

    void send(Pdu pdu, int trafficClass, OptionalInt ttl) {
        chassis.inject(mep().point(), trafficClass, ttl, pdu.frame(mep().mac(), meg.layer() != Meg.Layer.ETHERNET));
    }

    /** Sends to the address from which the peer's checks come, or to the level's while none has. */
    void sendToPeer(Pdu pdu, int trafficClass) {
        send(peerMac == 0 ? pdu : pdu.to(peerMac), trafficClass, OptionalInt.empty());
    }

    void receive(Pdu pdu, Pipeline.Trap trap) {
        if (pdu.level() != level()) {
            if (pdu.opcode() == Pdu.CCM && pdu.level() < level()) {
                hold(Defect.UNEXPECTED_LEVEL, pdu);
            }
            return;
        }
        switch (pdu.opcode()) {
            case Pdu.CCM -> receiveCheck(pdu);
            case Pdu.AIS -> hold(Defect.SERVER_FAULT, pdu);
            case Pdu.LCK -> hold(Defect.LOCKED, pdu);
            case Pdu.CSF -> {
                if ((pdu.flags() >> 3 & 7) == CLIENT_RECOVERED) {
                    set(Defect.CLIENT_FAULT, false);
                } else {
                    hold(Defect.CLIENT_FAULT, pdu);
                }
            }
            case Pdu.APS -> engine.groupOf(mep().point()).ifPresent(group -> group.receive(mep().point(), pdu));
            default -> tools.receive(pdu, trap);
        }
    }

    private void receiveCheck(Pdu pdu) {
        if (!Arrays.equals(pdu.body(), 6, 54, megId, 0, 48)) {
            hold(Defect.MISMERGE, pdu);
        } else if (!meg.peers().containsValue(pdu.fields().getShort(4) & 0x1FFF)) {
            hold(Defect.UNEXPECTED_MEP, pdu);
        } else if ((pdu.flags() & 7) != mep().period()) {
            hold(Defect.UNEXPECTED_PERIOD, pdu);
        } else if (mep().period() > 0) {
            peerMac = meg.layer() == Meg.Layer.ETHERNET ? pdu.source() : 0;
            silence.start(Meg.PERIODS.get(mep().period()) * 7 / 2);
            set(Defect.REMOTE_DEFECT, (pdu.flags() & RDI) != 0);
            set(Defect.LOSS_OF_CONTINUITY, false);
        }
    }

    /** Raises a defect until 3.5 of the PDU's own periods have passed without another. */
    private void hold(Defect defect, Pdu pdu) {
        expiries.computeIfAbsent(defect, any -> new Timer(chassis.clock(), () -> set(defect, false)))
            .start(Meg.PERIODS.get(pdu.flags() & 7) * 7 / 2);
        set(defect, true);
    }

    private void set(Defect defect, boolean present) {
        if (present ? defects.add(defect) : defects.remove(defect)) {
            review();
        }
    }

    /**
     * Works out the signal fail and the alarms as G.8021 does: a fault of the layer below hides those that it causes.
     */
    void review() {
        boolean below = engine.isServerFailed(this);
        Set<Defect> next = EnumSet.noneOf(Defect.class);
        if (!below) {
            next.addAll(defects);
        }
        if (next.contains(Defect.SERVER_FAULT)) {
            next.remove(Defect.LOSS_OF_CONTINUITY);
        }
        Set<Defect> before = alarms;
        alarms = next;
        Stream.of(Defect.values()).filter(defect -> before.contains(defect) != next.contains(defect))
            .forEach(defect -> engine.report(meg.id(), defect, next.contains(defect)));

        boolean wasFailed = failed;
        failed = below || Stream.of(Defect.LOSS_OF_CONTINUITY, Defect.MISMERGE, Defect.UNEXPECTED_MEP,
            Defect.UNEXPECTED_LEVEL).anyMatch(defects::contains)
            || mep().period() == 0 && defects.contains(Defect.SERVER_FAULT);
        faultSignal.keep(failed && mep().ais().enabled(), SECOND);
        boolean clientFailed = mep().clientFail().enabled() && engine.isClientFailed(this);
        if (clientSignal.isRunning() && !clientFailed) {
            send(Pdu.of(level(), Pdu.CSF, CLIENT_RECOVERED << 3 | Pdu.SECOND, new byte[0]));
        }
        clientSignal.keep(clientFailed, SECOND);
        if (failed != wasFailed) {
            engine.failureChanged(mep().point());
        }
    }
}
