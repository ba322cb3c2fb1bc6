package org.sptn.emulator.oam;

import java.util.OptionalInt;
import org.sptn.emulator.clock.EventClock;
import org.sptn.emulator.config.Xml;
import org.sptn.emulator.tables.Tables;

/** What the engine has of its switch. */
public interface Chassis {
    EventClock clock();

    Tables tables();

    boolean isUp(int port);

    /** Puts a frame into the pipeline at port LOCAL. */
    void inject(long point, int trafficClass, OptionalInt ttl, byte[] frame);

    /** Sends a notification to whoever has subscribed. */
    void announce(Xml notification);
}
