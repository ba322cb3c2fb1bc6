package org.sptn.emulator.network;

/** What links are cabled to. */
public interface Device {
    void receive(int port, byte[] frame);

    void setPort(int port, boolean up);
}
