package org.sptn.api.entry;

import java.util.List;
import java.util.stream.Stream;

/** An action of a flow or a bucket. */
public sealed interface Action {
    /** Returns the groups that the actions chain to. */
    static Stream<Key> groups(List<Action> actions) {
        return actions.stream().flatMap(action -> action instanceof ToGroup to ? Stream.of(to.id()) : Stream.empty());
    }

    /** Sends the frame out of a port. */
    record Output(long port) implements Action {
        /** The port at which the frame came in, which its own number does not reach. */
        public static final Output BACK = new Output(0xFFFF_FFF8L);
        public static final Output CONTROLLER = new Output(0xFFFF_FFFDL);
        public Output {
            Bounds.check("port", port, 0, Bounds.UINT32);
        }

        @Override
        public String toString() {
            return "output:" + port;
        }
    }

    /** Hands the frame to a group. */
    record ToGroup(GroupId id) implements Action {
        @Override
        public String toString() {
            return id.toString().replace(' ', ':');
        }
    }

    /** Sets a header or pipeline field. */
    record SetField(Oxm oxm) implements Action {
        public SetField {
            if (oxm.masked()) {
                throw new IllegalArgumentException("set-field cannot be masked: " + oxm);
            }
        }

        @Override
        public String toString() {
            return "set:" + oxm;
        }
    }

    /** An OpenFlow 1.3 action on tags and labels. The Ethertype is 0 for those that take none. */
    record Basic(BasicAction kind, int ethertype) implements Action {
        public Basic {
            Bounds.check("Ethertype of " + kind, ethertype, 0, kind.takesEthertype() ? 0xFFFF : 0);
        }

        @Override
        public String toString() {
            return kind + (kind.takesEthertype() ? ":0x" + Integer.toHexString(ethertype) : "");
        }
    }

    /**
     * An action of TS-029 section 9.8. Arguments that it does not take are 0.
     *
     * @param index the QoS index, maintenance point, drop status index or counter block
     * @param selector the class or colour to count as, or the type of a drop status entry
     */
    record Sptn(SptnAction kind, long index, int selector) implements Action {
        /** The selector that lets the switch supply the frame's class or colour. */
        public static final int ANY = 0xFF;

        public Sptn {
            Bounds.check("index of " + kind, index, 0, kind.arguments().maxIndex());
            Bounds.check("selector of " + kind, selector, 0, kind.arguments().maxSelector());
        }

        @Override
        public String toString() {
            return kind + (kind.arguments().maxIndex() > 0 ? ":" + index : "")
                + (kind.arguments().maxSelector() > 0 ? "/" + selector : "");
        }
    }

    /** An action of Open vSwitch. */
    record Ovs(OvsAction kind) implements Action {
        @Override
        public String toString() {
            return kind.toString();
        }
    }

    /** Copies bits between fields (ONF EXT-320). */
    record CopyField(Field source, int sourceOffset, Field destination, int destinationOffset, int bits)
            implements Action {
        public CopyField {
            Bounds.check("number of bits to copy", bits, 1, Math.min(source.bits(), destination.bits()));
            Bounds.check("offset in " + source, sourceOffset, 0, source.bits() - bits);
            Bounds.check("offset in " + destination, destinationOffset, 0, destination.bits() - bits);
        }

        @Override
        public String toString() {
            return "copy:" + source + "[" + sourceOffset + "+" + bits + "]>" + destination + "[" + destinationOffset
                + "]";
        }
    }

    /** Any other action, in hexadecimal, as a switch reported it. */
    record Unknown(String hex) implements Action {
        @Override
        public String toString() {
            return "unknown:" + hex;
        }
    }
}
