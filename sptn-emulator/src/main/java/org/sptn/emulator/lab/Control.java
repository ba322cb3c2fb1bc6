package org.sptn.emulator.lab;

/** A switch's way to the controller. It is used on the lab's one thread. */
interface Control {
    boolean isConnected();

    /** Drops the connection, and lets it be made again only if it is enabled. */
    void setEnabled(boolean value);

    /** Returns how many changes the switch has been sent. */
    long modifications();
}
