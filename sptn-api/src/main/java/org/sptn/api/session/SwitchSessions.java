package org.sptn.api.session;

/** The OSGi service that announces sessions. It is there only while the codec is in place. */
public interface SwitchSessions {
    /** Announces the sessions that exist, and then every change. */
    void addListener(Listener listener);

    void removeListener(Listener listener);

    /** Is called on any thread, in order, and must not block. */
    interface Listener {
        void connected(SwitchSession session);

        void disconnected(SwitchSession session);

        /** Says that the state of a port may have changed. */
        void portsChanged(SwitchSession session);

        /** Hands over a frame that a switch has sent to the controller, with the port at which it came in. */
        default void frameReceived(SwitchSession session, long port, byte[] frame) {
        }
    }
}
