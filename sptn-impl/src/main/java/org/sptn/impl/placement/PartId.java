package org.sptn.impl.placement;

import org.sptn.impl.intent.Link;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Site;

/**
 * Names one of the things that own entries on switches.
 *
 * @param datapath the switch, for the kinds that are numbered on one; else 0
 */
public record PartId(Kind kind, int number, long datapath) {
    /** The kinds of part. The cookies of flows have their places, so a new one goes last. */
    public enum Kind {
        TUNNEL,
        CIRCUIT,
        PAIR,
        /** The OAM of a link, numbered by the port of its end a. */
        SECTION,
        /** The rows of a trust table, numbered by their QoS index. */
        TRUST,
        /** The settings of a port. */
        PORT,
        /** What a switch holds whatever it carries, numbered 0. */
        BASE
    }

    public static PartId tunnel(int number) {
        return new PartId(Kind.TUNNEL, number, 0);
    }

    public static PartId circuit(int number) {
        return new PartId(Kind.CIRCUIT, number, 0);
    }

    public static PartId pair(int number) {
        return new PartId(Kind.PAIR, number, 0);
    }

    public static PartId on(Site site, Kind kind, int number) {
        return new PartId(kind, number, site.datapath().value());
    }

    public static PartId section(Network network, Link link) {
        return on(network.nodes().get(link.a().node()).site(), Kind.SECTION, link.a().number());
    }

    /** Does not depend on the identity of the enum constant, so that sets of parts have one order in every run. */
    @Override
    public int hashCode() {
        return 8 * (number + 65_537 * Long.hashCode(datapath)) + kind.ordinal();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PartId part && kind == part.kind && number == part.number && datapath == part.datapath;
    }
}
