package org.sptn.impl.alarm;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sptn.impl.hosted.Host;
import org.sptn.impl.intent.AlarmRules;
import org.sptn.impl.intent.AlarmType;
import org.sptn.impl.intent.Refusal;
import org.sptn.impl.plan.Plan;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.LinkState;
import org.sptn.impl.state.Section;
import org.sptn.impl.sync.Scheduler;
import org.sptn.impl.sync.Sync;

/** The alarm list. It raises an alarm for each fault that stands, and clears it when the fault is seen to be gone. */
public final class Alarms {
    /**
     * The defects of a service outlast their cause: AIS by 3.5 s, and a lost continuity until the next check. For this
     * long after a root alarm has ended, or the service has left its resource, they are not taken for a new fault.
     */
    private static final Duration AFTERMATH = Duration.ofSeconds(5);

    private final Sync sync;
    private final Host host;
    private final Scheduler scheduler;
    private final Function<String, LinkState> links;
    private final Section<Alarm.Id, Alarm> list;
    private final Consumer<Event> events;
    private final Runnable wake;
    /** The fault of each alarm that stands, as it was last seen. */
    private final Map<Alarm.Id, Fault> raised = new LinkedHashMap<>();
    /** Since when each fault that has no alarm yet has stood. */
    private final Map<Alarm.Id, Instant> soaking = new HashMap<>();
    private final Set<Alarm.Id> cleared = new LinkedHashSet<>();
    /** The services that each root alarm reaches now, and when the others that had one were let go. */
    private final Map<Alarm.Id, Set<String>> reached = new HashMap<>();
    private final Map<String, Instant> letGo = new HashMap<>();
    private Optional<Instant> nextLook = Optional.empty();
    private Runnable cancelTimer = () -> { };

    /** Makes one that keeps the given list, and calls wake when it must look again though nothing has happened. */
    public Alarms(Sync sync, Host host, Scheduler scheduler, Function<String, LinkState> links,
            Section<Alarm.Id, Alarm> list, Consumer<Event> events, Runnable wake) {
        this.sync = sync;
        this.host = host;
        this.scheduler = scheduler;
        this.links = links;
        this.list = list;
        this.events = events;
        this.wake = wake;
    }

    public void update(Plan plan) {
        Instant now = scheduler.now();
        AlarmRules rules = plan.network().policies().alarms();
        Map<Alarm.Id, Fault> faults = new Faults(plan, sync, host, links).find();
        nextLook = Optional.empty();
        soaking.keySet().retainAll(faults.keySet());
        letGo.values().removeIf(time -> !time.plus(AFTERMATH).isAfter(now));
        for (Fault gone : List.copyOf(raised.values())) {
            if (!faults.containsKey(gone.id()) && gone.observable().getAsBoolean()) {
                clear(gone.id(), now);
            }
        }
        Predicate<Alarm.Id> masked = id -> rules.hides(id.resource(), id.type());
        for (Fault fault : faults.values()) {
            Optional<Alarm.Id> root = root(fault, faults);
            if (masked.test(fault.id()) || root.filter(masked).isPresent()) {
                remove(fault.id());
            } else if (raised.containsKey(fault.id())) {
                refresh(fault, root.filter(raised::containsKey), now);
            } else if (fault.soak().isEmpty()) {
                soaking.remove(fault.id());
            } else if (root.isPresent() ? raised.containsKey(root.get()) : isDue(fault, now)) {
                raise(fault, root, now);
            }
        }
        if (!rules.masks().isEmpty()) {
            List.copyOf(list.all().keySet()).stream().filter(masked).forEach(this::remove);
        }
        List.copyOf(cleared).subList(0, Math.max(0, cleared.size() - rules.maxCleared())).forEach(this::remove);
        cancelTimer.run();
        nextLook.ifPresent(time -> cancelTimer = scheduler.after(Duration.between(now, time), wake));
    }

    /**
     * Follows the causes down. One that is not yet raised stops that above one that is, so a root does not wait for it.
     */
    private Optional<Alarm.Id> root(Fault fault, Map<Alarm.Id, Fault> faults) {
        return fault.cause().map(cause -> root(faults.get(cause), faults)
            .filter(deeper -> raised.containsKey(deeper) || !raised.containsKey(cause)).orElse(cause));
    }

    private boolean isDue(Fault fault, Instant now) {
        Duration soak = fault.soak().orElseThrow();
        Instant due = soaking.computeIfAbsent(fault.id(), any -> now).plus(soak);
        return hasCome(soak.isZero() ? due : Collections.max(List.of(due, endOfAftermath(fault))), now);
    }

    private Instant endOfAftermath(Fault fault) {
        boolean fromSwitch = fault.id().type().compareTo(AlarmType.OTHER) <= 0;
        return !fromSwitch || letGo.isEmpty() ? Instant.MIN
            : fault.services().get().stream().map(letGo::get).filter(Objects::nonNull).map(time -> time.plus(AFTERMATH))
            .max(Comparator.naturalOrder()).orElse(Instant.MIN);
    }

    private boolean hasCome(Instant due, Instant now) {
        if (due.isAfter(now)) {
            nextLook = nextLook.filter(due::isAfter).or(() -> Optional.of(due));
        }
        return !due.isAfter(now);
    }

    private void raise(Fault fault, Optional<Alarm.Id> cause, Instant now) {
        Optional<Alarm> before = list.get(fault.id());
        raised.put(fault.id(), fault);
        cleared.remove(fault.id());
        publish(new Alarm(fault.id(), fault.severity(), fault.text(), cause, reach(fault, cause, now),
            before.map(Alarm::created).orElse(now), now, Stream.concat(Stream.of(new Alarm.StatusChange(now, false)),
                before.stream().flatMap(old -> old.changes().stream())).toList(), Optional.empty()));
    }

    /** A consequence whose cause has ended stays one through the aftermath. If it still stands then, it is a root. */
    private void refresh(Fault fault, Optional<Alarm.Id> found, Instant now) {
        Alarm old = list.get(fault.id()).orElseThrow();
        raised.put(fault.id(), fault);
        if (found.isPresent()) {
            soaking.remove(fault.id());
        }
        Optional<Alarm.Id> cause = found.or(() -> old.cause().filter(any -> fault.soak().isEmpty()
            || !hasCome(soaking.computeIfAbsent(fault.id(), id -> now).plus(AFTERMATH), now)));
        Set<String> current = reach(fault, cause, now);
        Alarm next = new Alarm(old.id(), old.severity(), fault.text(), cause,
            cause.isPresent() ? Set.of() : union(old.affected(), current), old.created(), old.lastRaised(),
            old.changes(), old.acknowledgement());
        if (cause.equals(old.cause())) {
            list.set(next.id(), Optional.of(next));
        } else {
            publish(next);
        }
    }

    /** Keeps the plan's own set where that will do, so that the next step compares it with itself. */
    private static Set<String> union(Set<String> earlier, Set<String> current) {
        if (earlier.equals(current)) {
            return current;
        }
        return earlier.containsAll(current) ? earlier
            : Stream.concat(earlier.stream(), current.stream()).collect(toSet());
    }

    /** Returns the services that an alarm reaches as a root, and notes those that it no longer does. */
    private Set<String> reach(Fault fault, Optional<Alarm.Id> cause, Instant now) {
        Set<String> services = cause.isPresent() ? Set.of() : fault.services().get();
        Set<String> before = requireNonNullElse(reached.put(fault.id(), services), Set.of());
        if (!before.equals(services)) {
            before.stream().filter(service -> !services.contains(service)).forEach(service -> letGo.put(service, now));
        }
        return services;
    }

    private void clear(Alarm.Id id, Instant now) {
        raised.remove(id);
        reached.remove(id).forEach(service -> letGo.put(service, now));
        cleared.add(id);
        publish(list.get(id).orElseThrow().cleared(now));
    }

    private void remove(Alarm.Id id) {
        raised.remove(id);
        reached.remove(id);
        cleared.remove(id);
        list.set(id, Optional.empty());
    }

    private void publish(Alarm alarm) {
        soaking.remove(alarm.id());
        list.set(alarm.id(), Optional.of(alarm));
        events.accept(new Event.AlarmChanged(alarm));
    }

    /** Marks an alarm and its consequences as seen. */
    public void acknowledge(Alarm.Id id, Optional<String> note) {
        if (list.get(id).isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, "there is no " + id.type() + " alarm on " + id.resource());
        }
        Alarm.Acknowledgement word = new Alarm.Acknowledgement(scheduler.now(), note);
        List.copyOf(list.all().values()).stream().filter(alarm -> alarm.id().equals(id)
            || alarm.cause().equals(Optional.of(id))).forEach(alarm -> publish(alarm.acknowledged(word)));
    }

    /** Removes the cleared alarms that match, and returns how many there were. */
    public int purge(AlarmRules.Mask which) {
        List<Alarm.Id> gone = cleared.stream().filter(id -> which.matches(id.resource(), id.type())).toList();
        gone.forEach(this::remove);
        return gone.size();
    }
}
