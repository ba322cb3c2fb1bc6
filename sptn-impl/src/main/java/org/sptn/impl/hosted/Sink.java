package org.sptn.impl.hosted;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.sptn.impl.intent.Probing;
import org.sptn.impl.state.Availability;

/**
 * The sink of one direction of a tunnel (Y.1711 clauses 6.8 and 7). Its time is the slots that it is told have ended,
 * each as long as the interval of the probes. So a time in which nobody could watch does not count.
 */
public final class Sink {
    private static final int WINDOW = 3;
    private static final int RECOVERY = 10;
    private static final int MAX_FREQUENCY = 6;
    private static final Duration ALARM_HOLD = Duration.ofSeconds(2);
    /** How long an FDI or a BDI stands without another. */
    private static final Duration INDICATION = Duration.ofSeconds(3);

    /** The probes of a slot, or of several. */
    private record Tally(int expected, int unexpected) {
        static final Tally NONE = new Tally(0, 0);

        Tally plus(Tally other) {
            return new Tally(expected + other.expected, unexpected + other.unexpected);
        }

        boolean isClean(int min, int max) {
            return unexpected == 0 && expected >= min && expected <= max;
        }
    }

    /** The latest FDI or BDI, with the slot in which it came. */
    private record Heard(Pdu pdu, long slot) {
    }

    private final Pdu expected;
    private final Duration slot;
    private final long location;
    private final Deque<Tally> slots = new ArrayDeque<>();
    private final Ledger near;
    private final Ledger far;
    private Tally current = Tally.NONE;
    private long count;
    private boolean heard;
    private boolean rateUnknown;
    private Optional<Pdu.Ttsi> stranger = Optional.empty();
    private Optional<DefectType> defect = Optional.empty();
    private long changedAt;
    private Optional<Heard> forward = Optional.empty();
    private Optional<Heard> backward = Optional.empty();

    /** Makes one for the probes of a source. The location goes into its BDI. */
    public Sink(Pdu.Ttsi source, Probing.Rate rate, long location) {
        this.location = location;
        expected = Pdu.probe(source, rate);
        slot = rate.interval();
        Duration window = slot.multipliedBy(WINDOW);
        near = new Ledger(Duration.ofSeconds(10), window, window, slot.multipliedBy(RECOVERY));
        far = new Ledger(Duration.ofSeconds(13), INDICATION, INDICATION.multipliedBy(2), Duration.ofSeconds(13));
    }

    public void receive(Pdu pdu) {
        if (pdu.function() == Pdu.Function.FDI) {
            forward = Optional.of(new Heard(pdu, count + 1));
        } else if (pdu.function() == Pdu.Function.BDI) {
            backward = Optional.of(new Heard(pdu, count + 1));
        } else if (!pdu.ttsi().equals(expected.ttsi())) {
            current = current.plus(new Tally(0, 1));
            stranger = Optional.of(pdu.ttsi());
        } else if (pdu.function() == expected.function()) {
            current = current.plus(new Tally(1, 0));
            heard = true;
            rateUnknown = pdu.function() == Pdu.Function.FFD && (pdu.code() == 0 || pdu.code() > MAX_FREQUENCY);
        }
    }

    public void endSlot(Instant now) {
        count++;
        slots.addFirst(current);
        current = Tally.NONE;
        if (slots.size() > RECOVERY) {
            slots.removeLast();
        }
        Optional<DefectType> next = hasJudged() ? judge(last(WINDOW)) : defect;
        changedAt = next.isPresent() == defect.isPresent() ? changedAt : count;
        defect = next;
        near.advance(now, slot, indication().map(it -> DefectType.of(it.code())), last(RECOVERY).isClean(9, 11));
        far.advance(now, slot, within(backward, INDICATION).map(it -> DefectType.of(it.code())),
            within(backward, Duration.ofSeconds(10)).isEmpty());
    }

    /** The entry criteria in the order of their priority, and then the exit criterion. */
    private Optional<DefectType> judge(Tally window) {
        if (window.unexpected > 0) {
            return Optional.of(window.expected == 0 ? DefectType.MISMATCH : DefectType.MISMERGE);
        }
        if (window.expected == 0 && !rateUnknown) {
            return Optional.of(DefectType.LOCV);
        }
        return window.expected >= 5 ? Optional.of(DefectType.EXCESS) : defect.filter(any -> !window.isClean(2, 4));
    }

    private Tally last(int number) {
        return slots.stream().limit(number).reduce(Tally.NONE, Tally::plus);
    }

    private Optional<Pdu> within(Optional<Heard> indication, Duration time) {
        return indication.filter(it -> since(it.slot).compareTo(time) < 0).map(Heard::pdu);
    }

    private Duration since(long earlier) {
        return slot.multipliedBy(count - earlier);
    }

    /** Forgets the probes of the current slot, some of which may have been lost on their way to the controller. */
    void voidSlot() {
        current = Tally.NONE;
    }

    /** Says that it has not watched for a while, so that what it heard before proves nothing. */
    void interrupt() {
        voidSlot();
        heard = false;
    }

    /** Tells whether it has had a probe since it was last interrupted. */
    boolean hasHeard() {
        return heard;
    }

    /** Tells whether it has watched for long enough to find a defect. */
    boolean hasJudged() {
        return count >= WINDOW;
    }

    public Optional<DefectType> defect() {
        return defect;
    }

    /** Returns the source of the probes that should not be here, while there is such a defect. */
    public Optional<Pdu.Ttsi> stranger() {
        return stranger.filter(any -> defect.filter(it -> it == DefectType.MISMATCH || it == DefectType.MISMERGE)
            .isPresent());
    }

    /** Returns the BDI to send while there is a defect. An FDI that explains a lost connectivity is mirrored. */
    public Optional<Pdu> indication() {
        return defect.map(own -> serverFault().map(fdi -> new Pdu(Pdu.Function.BDI, expected.ttsi(), fdi.code(),
            fdi.location())).orElseGet(() -> new Pdu(Pdu.Function.BDI, expected.ttsi(), own.code(), location)));
    }

    private Optional<Pdu> serverFault() {
        return within(forward, INDICATION).filter(any -> defect.equals(Optional.of(DefectType.LOCV)));
    }

    /** Returns the defect that deserves an alarm: one that has lasted, and that no layer below has owned up to. */
    public Optional<DefectType> alarm() {
        return defect.filter(any -> since(changedAt).compareTo(ALARM_HOLD) >= 0 && serverFault().isEmpty());
    }

    /** Tells whether it has had no defect for a time. */
    boolean isSteady(Duration time) {
        return defect.isEmpty() && (changedAt == 0 || since(changedAt).compareTo(time) >= 0);
    }

    public Availability availability() {
        return new Availability(near.record(), far.record());
    }
}
