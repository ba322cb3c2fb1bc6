package org.sptn.impl.intent;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Prefix;

/**
 * How the ends of a service classify, and what they do with each colour. The sptn-qos model describes each part.
 *
 * @param exceptions the values of the trusted field that are read otherwise than by default
 */
public record QosProfile(String name, Trust trust, Optional<TrafficClass> fixed, Map<Integer, Marking> exceptions,
        List<Rule> rules, Map<Color, Treatment> treatments) {
    /** That of a service which names none. */
    public static final QosProfile DEFAULT = new QosProfile("", Trust.NONE, Optional.empty(), Map.of(), List.of(),
        Map.of());

    /** In the order of the model's enumeration. */
    public enum Trust { NONE, PCP, DSCP }

    /**
     * A multi-field rule.
     *
     * @param fields the exact values of MAC addresses, PCP, DEI, DSCP and protocol
     */
    public record Rule(int sequence, Map<Field, Long> fields, Optional<Prefix> source, Optional<Prefix> destination,
            Optional<Integer> sourcePort, Optional<Integer> destinationPort, Marking marking) {
        public static final long TCP = 6;
        public static final long UDP = 17;

        public boolean isIpv6() {
            return prefixes().anyMatch(Prefix::ipv6);
        }

        public boolean isIpv4() {
            return prefixes().anyMatch(prefix -> !prefix.ipv6()) || fields.containsKey(Field.IP_DSCP)
                || fields.containsKey(Field.IP_PROTO);
        }

        private Stream<Prefix> prefixes() {
            return Stream.concat(source.stream(), destination.stream());
        }

        Optional<String> fault() {
            long protocol = fields.getOrDefault(Field.IP_PROTO, 0L);
            if ((sourcePort.isPresent() || destinationPort.isPresent()) && protocol != TCP && protocol != UDP) {
                return Optional.of("a port needs protocol 6 or 17");
            }
            return Optional.of("with an IPv6 prefix it can have only pcp and dei").filter(any -> isIpv6()
                && (isIpv4() || fields.containsKey(Field.ETH_SRC) || fields.containsKey(Field.ETH_DST)));
        }
    }

    /** What is done to the frames of one colour. */
    public record Treatment(Optional<Boolean> drop, Optional<TrafficClass> trafficClass, Optional<Integer> pcp,
            Optional<Integer> dscp) {
        public static final Treatment NONE = new Treatment(Optional.empty(), Optional.empty(), Optional.empty(),
            Optional.empty());

        public boolean remarks() {
            return trafficClass.isPresent() || pcp.isPresent() || dscp.isPresent();
        }
    }

    public Treatment treatment(Color color) {
        return treatments.getOrDefault(color, Treatment.NONE);
    }

    public boolean drops(Color color) {
        return treatment(color).drop.orElse(color == Color.RED && !treatment(color).remarks());
    }

    /** Tells whether it does anything by colour but drop red frames, or reads a frame's drop eligibility. */
    public boolean usesColors() {
        return Color.ALL.stream().anyMatch(color -> treatment(color).remarks() || drops(color) != (color == Color.RED))
            || rules.stream().anyMatch(rule -> rule.fields.containsKey(Field.VLAN_DEI));
    }

    /** Returns the class of a frame that no rule matches and that has no trusted field. */
    public TrafficClass fallback(boolean committed) {
        return fixed.orElse(committed && trust == Trust.NONE ? TrafficClass.AF1 : TrafficClass.BE);
    }

    public Marking ofPcp(int pcp, boolean dei) {
        Marking marking = exceptions.getOrDefault(pcp, new Marking(TrafficClass.ALL.get(pcp), Color.GREEN));
        return dei && marking.color() == Color.GREEN ? new Marking(marking.trafficClass(), Color.YELLOW) : marking;
    }

    /** RFC 2597 gives AFx2 and AFx3 a higher drop precedence than AFx1. */
    public Marking ofDscp(int dscp) {
        boolean yellow = dscp >> 3 >= 1 && dscp >> 3 <= 4 && (dscp & 5) == 4;
        return exceptions.getOrDefault(dscp, new Marking(TrafficClass.ALL.get(dscp >> 3),
            yellow ? Color.YELLOW : Color.GREEN));
    }

    /** Says what is wrong with it in itself, if anything is. */
    public Optional<String> fault() {
        return Stream.of(Stream.of("traffic-class is for trust none")
            .filter(any -> fixed.isPresent() && trust != Trust.NONE),
            rules.stream().flatMap(rule -> rule.fault().stream().map(why -> "rule " + rule.sequence + ": " + why)),
            Color.ALL.stream().filter(color -> drops(color) && treatment(color).remarks())
            .map(color -> color + " is both dropped and remarked")).flatMap(faults -> faults).findFirst();
    }
}
