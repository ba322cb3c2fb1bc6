package org.sptn.impl.intent;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sptn.api.entry.QueueSetting;

/** What a port does with the frames that leave it. The sptn-qos model describes each part. */
public record PortSettings(int number, Optional<Scheduling> scheduling, Map<TrafficClass, Queue> queues,
        Map<TrafficClass, Remark> remarks, boolean serviceTag) {
    /** In the order of the model's enumeration, and by their names in OF-CONFIG. */
    public enum Scheduling { SP, RR, WRR, WDRR, SP_WRR, SP_WDRR }

    /**
     * The settings of a queue. Rates are in thousandths of the port's.
     *
     * @param curves one for each colour, or none for a queue that drops at the tail
     */
    public record Queue(Optional<Integer> minRate, Optional<Integer> maxRate, Optional<Integer> priority,
            Optional<Integer> weight, List<QueueSetting.Curve> curves) {
        public static final List<QueueSetting.Curve> DEFAULT_CURVES = List.of(new QueueSetting.Curve(70, 100, 2),
            new QueueSetting.Curve(30, 60, 2), new QueueSetting.Curve(10, 30, 2));

        Stream<String> faults(Scheduling scheduling) {
            boolean weighted = scheduling != Scheduling.SP && scheduling != Scheduling.RR;
            boolean strict = scheduling == Scheduling.SP || scheduling.name().startsWith("SP_") && weight.isEmpty();
            return Stream.concat(Stream.of(
                minRate.orElse(0) > maxRate.orElse(Integer.MAX_VALUE) ? "min-rate is above max-rate" : "",
                weight.isPresent() && !weighted ? "weight needs a weighted scheduling" : "",
                priority.isPresent() && !strict ? "priority is for a queue that is served by strict priority" : ""),
                IntStream.range(0, curves.size()).filter(i -> curves.get(i).start() >= curves.get(i).end())
                    .mapToObj(i -> "the " + Color.ALL.get(i) + " curve starts at " + curves.get(i).start()
                        + ", which is not below its end of " + curves.get(i).end())).filter(fault -> !fault.isEmpty());
        }
    }

    /** What is written into the frames of a class. */
    public record Remark(Optional<Integer> pcp, Optional<Integer> dscp) {
    }

    public static PortSettings none(int number) {
        return new PortSettings(number, Optional.empty(), Map.of(), Map.of(), false);
    }

    /** Says what is wrong with it, if anything is. */
    public Optional<String> fault(boolean ofConfig) {
        if (!ofConfig && (scheduling.isPresent() || !queues.isEmpty())) {
            return Optional.of("scheduling and queues need the node's of-config");
        }
        if (queues.values().stream().mapToInt(queue -> queue.minRate.orElse(0)).sum() > 1000) {
            return Optional.of("the min-rates of its queues add up to more than 1000");
        }
        return Stream.concat(new TreeMap<>(queues).entrySet().stream().flatMap(queue -> queue.getValue()
            .faults(scheduling.orElse(Scheduling.SP)).map(why -> "queue " + queue.getKey() + ": " + why)),
            new TreeMap<>(remarks).entrySet().stream()
                .filter(remark -> remark.getValue().pcp.isEmpty() && remark.getValue().dscp.isEmpty())
                .map(remark -> "remark " + remark.getKey() + " has neither pcp nor dscp")).findFirst();
    }
}
