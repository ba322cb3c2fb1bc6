package org.sptn.emulator.network;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.emulator.tables.Quirks;
import org.sptn.emulator.tables.Tables;

/** One emulated switch. */
public final class Switch {
    private final String name;
    private final long datapathId;
    private final int experimenter;
    private final Quirks quirks = new Quirks();
    private final Set<Integer> downPorts = new HashSet<>();
    private Tables tables;
    private @Nullable Agent agent;
    private Runnable afterChange = () -> { };
    private long modifications;

    Switch(String name, long datapathId, int experimenter) {
        this.name = name;
        this.datapathId = datapathId;
        this.experimenter = experimenter;
        tables = new Tables(experimenter, quirks);
    }

    public String name() {
        return name;
    }

    public long datapathId() {
        return datapathId;
    }

    int experimenter() {
        return experimenter;
    }

    public Tables tables() {
        return tables;
    }

    public Quirks quirks() {
        return quirks;
    }

    /** Returns how many flow, group, meter and experimenter messages it has had, whether it took them or not. */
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

    /** Starts a session, in which the switch hands what it sends to the consumer. */
    public Agent connect(Consumer<byte[]> controller) {
        Agent started = new Agent(this, controller);
        agent = started;
        return started;
    }

    public void disconnect() {
        agent = null;
    }

    /** Ends the session and forgets every entry. */
    public void restart() {
        disconnect();
        tables = new Tables(experimenter, quirks);
    }

    public boolean isUp(int port) {
        return !downPorts.contains(port);
    }

    public void setPort(int port, boolean up) {
        if ((up ? downPorts.remove(port) : downPorts.add(port)) && agent != null) {
            agent.announcePort(port);
        }
    }
}
