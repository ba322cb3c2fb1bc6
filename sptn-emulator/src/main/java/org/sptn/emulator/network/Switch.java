package org.sptn.emulator.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.config.Running;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.oam.Chassis;
import org.sptn.emulator.oam.OamEngine;
import org.sptn.emulator.openflow.Personality;
import org.sptn.emulator.pipeline.Pipeline;
import org.sptn.emulator.port.Counters;
import org.sptn.emulator.port.Egress;
import org.sptn.emulator.tables.Quirks;
import org.sptn.emulator.tables.Tables;

/** One emulated switch. */
public final class Switch implements Chassis, Device {
    private final String name;
    private final long datapathId;
    private final Personality personality;
    private final Fabric fabric;
    private final Quirks quirks = new Quirks();
    private final Set<Integer> downPorts = new HashSet<>();
    private final Map<Integer, Egress> egresses = new HashMap<>();
    private final List<Counters> counters = Stream.generate(Counters::new).limit(Tables.PORTS).toList();
    private final List<ConfigAgent> configAgents = new ArrayList<>();
    private Tables tables;
    private OamEngine oam;
    private Running running;
    private @Nullable Agent agent;
    private Runnable afterChange = () -> { };
    private long modifications;
    private long startedAt;
    private int configSessions;

    Switch(String name, long datapathId, Personality personality, Fabric fabric) {
        this.name = name;
        this.datapathId = datapathId;
        this.personality = personality;
        this.fabric = fabric;
        boot();
    }

    private void boot() {
        tables = new Tables(personality, quirks, clock()::nanos);
        oam = new OamEngine(this);
        running = new Running(quirks, tables.queues(), oam);
        counters.forEach(Counters::clear);
        startedAt = clock().nanos();
    }

    public String name() {
        return name;
    }

    public long datapathId() {
        return datapathId;
    }

    Personality personality() {
        return personality;
    }

    @Override
    public EventClock clock() {
        return fabric.clock();
    }

    @Override
    public Tables tables() {
        return tables;
    }

    OamEngine oam() {
        return oam;
    }

    Running running() {
        return running;
    }

    public Quirks quirks() {
        return quirks;
    }

    public Counters counters(int port) {
        return counters.get(port - 1);
    }

    long uptimeNanos() {
        return clock().nanos() - startedAt;
    }

    /** Returns one line for each entry and each object of its configuration, sorted, without counters. */
    public List<String> dump() {
        return Stream.concat(tables.dump().stream(), running.dump()).sorted().toList();
    }

    /** Returns how many changes it has had: OpenFlow ones whether it took them or not, and the objects of edits. */
    public long modifications() {
        return modifications;
    }

    /** Sets what runs after each such message, so that a test sees every state that the switch goes through. */
    public void afterChange(Runnable observer) {
        afterChange = observer;
    }

    void changed() {
        modifications++;
        afterChange.run();
    }

    void edit(Xml root) {
        modifications += running.edit(root);
        afterChange.run();
    }

    /** Starts an OpenFlow session, in which the switch hands what it sends to the consumer. */
    public Agent connect(Consumer<byte[]> controller) {
        Agent started = new Agent(this, controller);
        agent = started;
        return started;
    }

    public void disconnect() {
        agent = null;
    }

    /** Starts a NETCONF session, in which the switch hands what it sends to the consumer. */
    public ConfigAgent connectConfig(Consumer<String> client) {
        ConfigAgent started = new ConfigAgent(this, ++configSessions, client);
        configAgents.add(started);
        return started;
    }

    void closed(ConfigAgent session) {
        configAgents.remove(session);
    }

    @Override
    public void announce(Xml notification) {
        List.copyOf(configAgents).forEach(session -> session.announce(notification));
    }

    /** Ends the sessions, and forgets every entry, its configuration and its counters. */
    public void restart() {
        disconnect();
        configAgents.clear();
        oam.stop();
        boot();
    }

    @Override
    public boolean isUp(int port) {
        return !downPorts.contains(port);
    }

    @Override
    public void setPort(int port, boolean up) {
        if (up ? downPorts.remove(port) : downPorts.add(port)) {
            oam.portChanged();
            if (agent != null) {
                agent.announcePort(port);
            }
        }
    }

    Egress egress(int port) {
        return egresses.computeIfAbsent(port, any -> new Egress(port, clock(), () -> tables.queues(),
            (frame, nanos) -> leave(port, frame, nanos)));
    }

    @Override
    public void receive(int port, byte[] frame) {
        if (isUp(port)) {
            counters(port).count(Counters.Kind.RX_PACKETS, Counters.Kind.RX_BYTES, frame);
            Pipeline.Outcome outcome = pipeline(frame).receive(port);
            if (agent != null && outcome.copy().isPresent()) {
                agent.packetIn(port, outcome.copy().get());
            }
            if (!follow(outcome)) {
                counters(port).count(Counters.Kind.RX_DROPS);
            }
        }
    }

    @Override
    public void inject(long point, int trafficClass, OptionalInt ttl, byte[] frame) {
        follow(pipeline(frame).inject(point, trafficClass, ttl));
    }

    private Pipeline pipeline(byte[] frame) {
        return new Pipeline(tables, oam::isLive, frame, clock().nanos());
    }

    /** Tells whether the frame has gone anywhere. */
    private boolean follow(Pipeline.Outcome outcome) {
        outcome.trap().ifPresent(oam::receive);
        outcome.exit().ifPresent(this::put);
        return outcome.trap().isPresent() || outcome.exit().isPresent() || outcome.copy().isPresent();
    }

    void put(Pipeline.Exit exit) {
        if (isUp(exit.port()) && fabric.isProbing()) {
            leave(exit.port(), exit.frame(), 0);
        } else if (!isUp(exit.port()) || !egress(exit.port()).offer(exit.frame(), exit.trafficClass(), exit.color())) {
            counters(exit.port()).count(Counters.Kind.TX_DROPS);
        }
    }

    private void leave(int port, byte[] frame, long nanos) {
        counters(port).count(Counters.Kind.TX_PACKETS, Counters.Kind.TX_BYTES, frame);
        fabric.carry(new Fabric.Jack(name, port), frame, nanos);
    }
}
