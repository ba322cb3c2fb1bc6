package org.sptn.impl.compile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Key;
import org.sptn.api.entry.OvsAction;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.entry.VlanId;

/** Takes a probe through a pipeline, given the entries that a switch reports. */
final class Walk {
    /** Where the built-in entries of SPTN and OF-DPA send a frame that matches nothing else. */
    private static final Map<Integer, Integer> MISS = Map.ofEntries(Map.entry(SptnTables.INGRESS_POINT,
        SptnTables.L2_PORT),
        Map.entry(SptnTables.DSCP_TRUST, SptnTables.QOS_CLASS), Map.entry(SptnTables.PCP_TRUST, SptnTables.QOS_CLASS),
        Map.entry(SptnTables.QOS_CLASS, SptnTables.POLICER), Map.entry(SptnTables.POLICER, SptnTables.MPLS_TYPE),
        Map.entry(SptnTables.POLICER_ACTIONS, SptnTables.MPLS_TYPE), Map.entry(SptnTables.MPLS_0, SptnTables.MPLS_1),
        Map.entry(SptnTables.LABEL_TRUST, SptnTables.MPLS_TYPE), Map.entry(SptnTables.MPLS_TYPE, SptnTables.POLICY_ACL),
        Map.entry(SptnTables.EGRESS_VLAN, SptnTables.EGRESS_REMARK),
        Map.entry(SptnTables.EGRESS_POINT, SptnTables.EGRESS_REMARK),
        Map.entry(SptnTables.EGRESS_REMARK, SptnTables.EGRESS_TPID));
    private static final Set<Integer> LAST = Set.of(SptnTables.POLICY_ACL, SptnTables.EGRESS_TPID);
    private static final int MAX_ENTRIES = 64;

    /** Ends the walk. */
    private static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Lost(String why) {
            super(why, null, false, false);
        }
    }

    private final List<Entry> entries;
    private final Set<Long> deadPorts;
    private final Probe probe;
    private final List<Entry> used = new ArrayList<>();
    private final Map<Field, Long> metadata = new EnumMap<>(Field.class);

    Walk(List<Entry> entries, Set<Long> deadPorts, Probe probe) {
        this.entries = entries;
        this.deadPorts = deadPorts;
        this.probe = probe;
    }

    /** Walks from the first table of each of the switch's pipelines in turn. */
    Profile.Passage from(int inPort, int... firstTables) {
        metadata.put(Field.IN_PORT, (long) inPort);
        try {
            for (int table : firstTables) {
                walk(table);
                require(metadata.containsKey(Field.ACTSET_OUTPUT), "no entry gives the frame an output port");
            }
            return new Profile.Passage(used, OptionalLong.of(metadata.get(Field.ACTSET_OUTPUT)), "");
        } catch (Lost e) {
            return new Profile.Passage(used, OptionalLong.empty(), e.getMessage());
        }
    }

    private void walk(int first) {
        Optional<Action> group = Optional.empty();
        OptionalInt next = OptionalInt.of(first);
        while (next.isPresent()) {
            int table = next.getAsInt();
            Optional<Flow> flow = lookup(table);
            if (flow.isPresent()) {
                Instructions instructions = use(flow.get()).instructions();
                instructions.meter().ifPresent(this::find);
                instructions.apply().forEach(this::run);
                Optional<Action> kept = instructions.clear() ? Optional.empty() : group;
                group = instructions.write().stream().filter(Action.ToGroup.class::isInstance).findAny().or(() -> kept);
                next = instructions.next();
            } else {
                require(table != SptnTables.MPLS_TYPE || value(Field.MPLS_TYPE) == 1, "the frame has no MPLS type");
                require(MISS.containsKey(table) || LAST.contains(table), "no flow in table " + table + " matches"
                    + probe.labels().stream().findFirst().map(label -> " label " + label).orElse(" the frame"));
                next = LAST.contains(table) ? OptionalInt.empty() : OptionalInt.of(MISS.get(table));
            }
        }
        group.ifPresent(this::run);
    }

    private Optional<Flow> lookup(int table) {
        int stored = table == SptnTables.MPLS_2 ? SptnTables.MPLS_1 : table;
        return entries.stream().filter(Flow.class::isInstance).map(Flow.class::cast)
            .filter(flow -> flow.key().table() == stored && flow.key().match().unknown().isEmpty()
                && flow.instructions().next().orElse(Integer.MAX_VALUE) > table
                && flow.key().match().fields().stream()
                    .allMatch(oxm -> (value(oxm.field()) & oxm.mask()) == oxm.value()))
            .max(Comparator.comparing(flow -> flow.key().priority()));
    }

    private long value(Field field) {
        Probe.Layer outer = probe.outer();
        return switch (field) {
            case ETH_DST -> outer.destination;
            case ETH_TYPE -> outer.labels.isEmpty() ? 0 : Sptn.MPLS;
            case VLAN_VID -> outer.tags.isEmpty() ? 0 : VlanId.PRESENT | outer.tags.getFirst();
            case MPLS_LABEL -> outer.labels.isEmpty() ? 0 : outer.labels.getFirst();
            case MPLS_BOS -> outer.labels.size() == 1 ? 1 : 0;
            default -> metadata.getOrDefault(field, 0L);
        };
    }

    private void run(Action action) {
        switch (action) {
            case Action.Output output -> metadata.put(Field.ACTSET_OUTPUT,
                output.equals(Action.Output.BACK) ? value(Field.IN_PORT) : output.port());
            case Action.ToGroup to -> {
                Group group = (Group) use(find(to.id()));
                group.buckets().stream().filter(bucket -> !deadPorts.contains(bucket.watchPort())).findFirst()
                    .orElseThrow(() -> new Lost(to.id() + " has no live bucket")).actions().stream()
                    .sorted(Comparator.comparing(Walk::rank)).forEach(this::run);
            }
            case Action.SetField set -> set(set.oxm().field(), set.oxm().value());
            case Action.Basic basic -> require(run(basic.kind()), "the frame has nothing for " + action);
            case Action.Sptn sptn -> {
                require(sptn.kind() != SptnAction.CHECK_DROP_STATUS, "the end is locked");
                require(run(sptn.kind()), "the frame has nothing for " + action);
            }
            case Action.Ovs ovs -> require(run(ovs.kind()), "the frame has nothing for " + action);
            case Action.CopyField copy -> set(copy.destination(), value(copy.source()));
            case Action.Unknown unknown -> throw new Lost("the effect of the action " + unknown + " is not known");
        }
    }

    private boolean run(BasicAction action) {
        Probe.Layer outer = probe.outer();
        return switch (action) {
            case PUSH_VLAN -> outer.tags.offerFirst(0L);
            case POP_VLAN -> outer.tags.pollFirst() != null;
            case PUSH_MPLS -> outer.labels.offerFirst(0L);
            case POP_MPLS -> outer.labels.pollFirst() != null;
            case COPY_TTL_IN, COPY_TTL_OUT, DEC_MPLS_TTL -> true;
        };
    }

    private boolean run(SptnAction action) {
        Probe.Layer outer = probe.outer();
        if (action == SptnAction.PUSH_L2_HEADER) {
            probe.wrap();
        } else if (action == SptnAction.PUSH_CW || action == SptnAction.POP_CW_OR_ACH) {
            outer.controlWord = !outer.controlWord;
            return outer.controlWord == (action == SptnAction.PUSH_CW);
        }
        return action != SptnAction.POP_L2_HEADER || probe.unwrap();
    }

    private boolean run(OvsAction action) {
        if (action == OvsAction.ENCAP_MPLS) {
            probe.wrap();
            return run(BasicAction.PUSH_MPLS);
        }
        return action != OvsAction.DECAP_TO_ETHERNET || run(BasicAction.POP_MPLS) && probe.unwrap();
    }

    private void set(Field field, long value) {
        Probe.Layer outer = probe.outer();
        metadata.put(field, value);
        if (field == Field.ETH_DST) {
            outer.destination = value;
        } else if (field == Field.VLAN_VID && outer.tags.pollFirst() != null) {
            outer.tags.push(value & ~VlanId.PRESENT);
        } else if (field == Field.MPLS_LABEL && outer.labels.pollFirst() != null) {
            outer.labels.push(value);
        }
    }

    /** Returns the place of an action in the order of an action set. */
    private static int rank(Action action) {
        return switch (action) {
            case Action.Sptn sptn -> sptn.kind() == SptnAction.PUSH_L2_HEADER ? 0 : 2;
            case Action.Basic basic -> 1;
            case Action.ToGroup group -> 4;
            default -> 3;
        };
    }

    private Entry find(Key key) {
        return entries.stream().filter(entry -> entry.key().equals(key)).findAny()
            .orElseThrow(() -> new Lost(key + " is missing"));
    }

    private <T extends Entry> T use(T entry) {
        used.add(entry);
        require(used.size() <= MAX_ENTRIES, "the groups form a loop");
        return entry;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new Lost(otherwise);
        }
    }
}
