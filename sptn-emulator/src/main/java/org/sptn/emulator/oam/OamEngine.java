package org.sptn.emulator.oam;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.sptn.emulator.clock.Timer;
import org.sptn.emulator.config.Meg;
import org.sptn.emulator.config.Protection;
import org.sptn.emulator.config.Running;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Oxm;
import org.sptn.emulator.pipeline.Pipeline;
import org.sptn.emulator.tables.FlowEntry;

/** The maintenance points and protection groups of one switch, and how each layer tells the next of a fault. */
public final class OamEngine implements Running.Listener {
    private final Chassis chassis;
    private final Map<Running.Name, Meg> megs = new HashMap<>();
    private final Map<Long, EndPoint> endPoints = new LinkedHashMap<>();
    private final Map<Long, Meg> mips = new LinkedHashMap<>();
    private final Map<Long, Set<EndPoint>> clients = new HashMap<>();
    private final Map<String, Aps> groups = new LinkedHashMap<>();
    private final Map<Long, Aps> groupOfPoint = new HashMap<>();
    private final Set<Long> deadPorts = new HashSet<>();
    /** The alarms of this moment, by resource, which go out in one notification. */
    private final Map<String, Map<Defect, Boolean>> unreported = new LinkedHashMap<>();
    private final Timer reporter;

    public OamEngine(Chassis chassis) {
        this.chassis = chassis;
        reporter = new Timer(chassis.clock(), this::sendReport);
    }

    @Override
    public void configure(Running.Name name, Optional<Meg> meg) {
        Optional<Meg> old = Optional.ofNullable(meg.isPresent() ? megs.put(name, meg.get()) : megs.remove(name));
        Optional<Meg.Mep> mep = meg.flatMap(Meg::mep).filter(Meg.Mep::enabled);
        old.ifPresent(it -> it.mips().forEach(mip -> mips.remove(mip.point(), it)));
        old.flatMap(Meg::mep).map(it -> endPoints.get(it.point())).filter(it -> it.meg().id().equals(name.id()))
            .ifPresent(before -> {
                long point = before.mep().point();
                clients.computeIfPresent(before.mep().server(),
                    (same, all) -> all.remove(before) && all.isEmpty() ? null : all);
                if (mep.filter(it -> it.point() == point).isEmpty()) {
                    endPoints.remove(point).stop();
                    failureChanged(point);
                }
            });
        meg.ifPresent(it -> it.mips().forEach(mip -> mips.put(mip.point(), it)));
        mep.ifPresent(it -> {
            EndPoint point = endPoints.computeIfAbsent(it.point(), any -> new EndPoint(this, chassis, meg.get()));
            clients.computeIfAbsent(it.server(), any -> new LinkedHashSet<>()).add(point);
            point.configure(meg.get());
        });
    }

    @Override
    public void protect(Running.Name name, Optional<Protection> settings) {
        Optional<Protection> enabled = settings.filter(Protection::enabled);
        Aps group = groups.get(name.id());
        if (group != null) {
            List<Long> points = points(group.settings());
            points.forEach(point -> groupOfPoint.remove(point, group));
            deadPorts.remove(group.settings().working().port());
            if (enabled.isEmpty()) {
                groups.remove(name.id()).stop();
                points.forEach(this::reviewClients);
            }
        }
        enabled.ifPresent(it -> {
            Aps running = groups.computeIfAbsent(name.id(), any -> new Aps(this, chassis, it));
            points(it).forEach(point -> groupOfPoint.put(point, running));
            running.configure(it);
        });
    }

    private static List<Long> points(Protection group) {
        return List.of(group.working().point(), group.protection().point());
    }

    /** Stops everything without a word, as a loss of power does. */
    public void stop() {
        endPoints.values().forEach(EndPoint::stop);
        groups.values().forEach(Aps::stop);
        reporter.stop();
    }

    public boolean isLive(long livenessPort) {
        return !deadPorts.contains(livenessPort);
    }

    public void portChanged() {
        List.copyOf(endPoints.values()).forEach(EndPoint::review);
    }

    /** Takes a frame that the pipeline has sent to port LOCAL. */
    public void receive(Pipeline.Trap trap) {
        Pdu.parse(trap.frame()).ifPresent(pdu -> {
            endPoint(trap.point()).ifPresent(point -> point.receive(pdu, trap));
            Optional.ofNullable(mips.get(trap.point())).filter(meg -> meg.level() == pdu.level())
                .ifPresent(meg -> receiveAtMip(meg, pdu, trap));
        });
    }

    /** The points of a group face opposite ways. The one that a PDU reaches replies, and the other passes it on. */
    private void receiveAtMip(Meg meg, Pdu pdu, Pipeline.Trap trap) {
        for (Meg.Mip mip : meg.mips()) {
            boolean reached = mip.point() == trap.point();
            Optional<Pdu> out = switch (pdu.opcode()) {
                case Pdu.LBM -> reached ? Loopbacks.answer(pdu, meg, mip.mac(), Loopbacks.mipId(mip.id()))
                    : Optional.empty();
                case Pdu.LTM -> reached ? LinkTrace.answer(pdu, mip.mac(), false) : LinkTrace.forward(pdu, mip.mac());
                default -> Optional.empty();
            };
            out.ifPresent(it -> send(meg, mip, it, trap.trafficClass()));
        }
    }

    private void send(Meg meg, Meg.Mip mip, Pdu pdu, int trafficClass) {
        chassis.inject(mip.point(), trafficClass, OptionalInt.empty(),
            pdu.frame(mip.mac(), meg.layer() != Meg.Layer.ETHERNET));
    }

    /** Sends AIS or LCK on the groups that pass through an end point's port, away from what it watches. */
    void signalClients(EndPoint server, int opcode, int level) {
        Meg.Layer layer = server.meg().layer();
        OptionalLong port = port(server);
        mips.forEach((point, meg) -> {
            Meg.Mip mip = meg.mips().stream().filter(it -> it.point() == point).findAny().orElseThrow();
            boolean away = switch (layer) {
                case SECTION -> port.isPresent() && mip.port() != port.getAsLong()
                    && meg.mips().stream().anyMatch(other -> other.port() == port.getAsLong());
                case ETHERNET -> meg.level() == level && meg.vlan() == server.meg().vlan()
                    && mip.mac() == server.mep().mac() && chassis.tables().flowsOf(point)
                        .anyMatch(flow -> flow.table() == 9 && flow.next() == 0 == server.mep().up());
                case LSP, PW -> false;
            };
            if (away) {
                send(meg, mip, Pdu.of(meg.level(), opcode, Pdu.SECOND, new byte[0]), server.mep().trafficClass());
            }
        });
    }

    /** The model gives a section no port, so it is the one from which a flow traps for it. */
    private OptionalLong port(EndPoint point) {
        return switch (point.meg().layer()) {
            case SECTION -> chassis.tables().flowsOf(point.mep().point())
                .flatMapToLong(flow -> flow.matched(Oxm.IN_PORT).stream()).findAny();
            case ETHERNET -> point.mep().up() ? OptionalLong.empty() : OptionalLong.of(point.mep().port());
            case LSP, PW -> OptionalLong.empty();
        };
    }

    boolean isServerFailed(EndPoint point) {
        long server = point.mep().server();
        return port(point).stream().anyMatch(port -> !chassis.isUp((int) port)) || groupOf(server).map(Aps::isFailed)
            .orElseGet(() -> endPoint(server).filter(EndPoint::isFailed).isPresent());
    }

    /** The client of a pseudowire is the port to which the flow that counts its frames delivers them. */
    boolean isClientFailed(EndPoint point) {
        return chassis.tables().flowsOf(point.mep().point()).filter(flow -> flow.table() == 24)
            .flatMap(FlowEntry::acts).anyMatch(this::leadsToDownPort);
    }

    private boolean leadsToDownPort(Act act) {
        return act.verb() == Act.Verb.GROUP
            ? chassis.tables().groups().get(act.argument()).acts().anyMatch(this::leadsToDownPort)
            : act.verb() == Act.Verb.OUTPUT && act.argument() != Act.LOCAL && !chassis.isUp((int) act.argument());
    }

    Optional<EndPoint> endPoint(long point) {
        return Optional.ofNullable(endPoints.get(point));
    }

    Optional<Aps> groupOf(long point) {
        return Optional.ofNullable(groupOfPoint.get(point));
    }

    void failureChanged(long point) {
        groupOf(point).ifPresentOrElse(Aps::update, () -> reviewClients(point));
    }

    private void reviewClients(long server) {
        List.copyOf(clients.getOrDefault(server, Set.of())).forEach(EndPoint::review);
    }

    /** Carries out what a group has decided. */
    void decided(Aps group, boolean news) {
        Protection settings = group.settings();
        if (group.isOnProtection()) {
            deadPorts.add(settings.working().port());
        } else {
            deadPorts.remove(settings.working().port());
        }
        if (news) {
            chassis.announce(Xml.of("protection-status-report", Xml.leaf("resource-id", settings.id()),
                Xml.leaf("OFLogicalSwitchId", Running.SWITCH_ID)).plus(group.status()).in(Xml.ALARM));
        }
        points(settings).forEach(this::reviewClients);
    }

    void report(String resource, Defect defect, boolean occurred) {
        unreported.computeIfAbsent(resource, any -> new EnumMap<>(Defect.class)).put(defect, occurred);
        reporter.start(0);
    }

    private void sendReport() {
        Instant now = chassis.clock().instant();
        chassis.announce(Xml.of("current-alarm-report", unreported.entrySet().stream().map(resource ->
            Xml.of("alarmReportlist", Xml.leaf("OFLogicalSwitchId", Running.SWITCH_ID),
                Xml.leaf("resource-id", resource.getKey())).plus(resource.getValue().entrySet().stream()
                    .map(change -> change.getKey().report(change.getValue(), now)).toList())).toList()).in(Xml.ALARM));
        unreported.clear();
    }

    public Xml currentAlarms() {
        Instant now = chassis.clock().instant();
        return Xml.of("current-alarm", endPoints.values().stream().filter(point -> !point.alarms().isEmpty())
            .map(point -> Xml.of("alarmlist", Xml.leaf("resource-id", point.meg().id())).plus(point.alarms().stream()
                .map(defect -> defect.report(true, now)).toList())).toList()).in(Xml.ALARM);
    }

    /** Adds its state to an entry of the configuration. */
    public Xml withState(Xml entry) {
        if (entry.name().equals(Protection.LIST)) {
            return entry.plus(Stream.ofNullable(groups.get(entry.text("resource-id")))
                .map(group -> Xml.of("MLP_ProtectionGroup_Status", group.status())).toList());
        }
        return entry.map(child -> !child.name().equals("Local_MEP") ? child
            : endPoint(Long.parseLong(child.text("openFlowMpId"))).map(point -> child.map(point.tools()::withResults))
                .orElse(child));
    }
}
