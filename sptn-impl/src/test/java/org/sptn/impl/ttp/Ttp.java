package org.sptn.impl.ttp;

import static java.util.stream.Collectors.toCollection;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.Entry;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Oxm;

/** Decides from a table type pattern's own JSON whether it allows an entry. */
final class Ttp {
    /** Where this project's names differ from the pattern's, once those are in lower case without "$" and spaces. */
    private static final Map<String, String> NAMES = Map.of("vlan_id", "vlan_vid", "mac_src", "eth_src",
        "mac_dst", "eth_dst", "mplsswaplabelgroup", "mplsswaplabel", "openflowmpid", "mp_id", "openflow_mp_id", "mp_id",
        "lmepid", "mp_id", "next_label_is_gal", "mpls_next_label_is_gal", "packet_regs(0)", "packet_reg0",
        "packet_regs(1)", "packet_reg1");
    private static final Map<String, Long> CONSTANTS = Map.of("LOCAL", 0xFFFF_FFFEL, "CONTROLLER", 0xFFFF_FFFDL,
        "01-80-c2-00-00-38", 0x0180_C200_0038L);

    private final JsonObject root;

    Ttp(Path file) throws IOException {
        root = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }

    boolean allows(Entry entry) {
        return switch (entry) {
            case Flow flow -> objects(root, "flow_tables").filter(table -> number(table.get("name")) == flow.key()
                .table())
                .flatMap(table -> objects(table, "flow_mod_types")).anyMatch(type -> allows(type, flow));
            case Group group -> type(group.key()).filter(type -> allows(type, group)).isPresent();
            case Meter meter -> inRange("<l2_policer_meter_index>", meter.key().value())
                && meter.bands().stream().allMatch(Meter.ColorSet.class::isInstance)
                && objects(root.getAsJsonObject("meter_table"), "meter_types")
                    .anyMatch(type -> text(type, "name").startsWith("colorset"));
            default -> false;
        };
    }

    private boolean allows(JsonObject type, Group group) {
        boolean failover = text(type, "group_type").equals("ff");
        return group.type() == (failover ? Group.Type.FAST_FAILOVER : Group.Type.INDIRECT)
            && group.buckets().size() == (failover ? 2 : 1) && group.buckets().stream().allMatch(own ->
                objects(type, "bucket_types")
                    .anyMatch(bucket -> fits(bucket.get("action_set"), List.copyOf(own.actions()), false)));
    }

    private boolean allows(JsonObject type, Flow flow) {
        Map<String, Oxm> fields = flow.key().match().fields().stream()
            .collect(Collectors.toMap(oxm -> oxm.field().toString(), oxm -> oxm));
        // An IPv6 address is not among the fields, and is known by its name.
        Set<String> addresses = Pattern.compile("ipv6_(src|dst)|unknown").matcher(flow.key().match().toString())
            .results().map(MatchResult::group).collect(toCollection(HashSet::new));
        boolean matches = objects(type, "match_set").allMatch(wanted -> {
            Oxm oxm = fields.remove(text(wanted, "field"));
            addresses.remove(text(wanted, "field"));
            String kind = text(wanted, "match_type");
            // Where the pattern leaves the mask open, all and none of the bits are masks too.
            boolean anyMask = kind.equals("mask") && !wanted.has("mask");
            return oxm == null ? anyMask || kind.equals("all_or_exact")
                : (anyMask || oxm.masked() == kind.equals("mask")) && isValue(wanted.get("value"), oxm.value());
        }) && addresses.isEmpty();
        Instructions does = flow.instructions();
        List<Object> instructions = new ArrayList<>();
        does.meter().ifPresent(instructions::add);
        does.next().ifPresent(instructions::add);
        Stream.of(does.apply(), does.write()).filter(actions -> !actions.isEmpty()).forEach(instructions::add);
        if (does.clear()) {
            instructions.add("clear_actions");
        }
        return matches && fields.isEmpty() && type.get("priority").getAsInt() == flow.key().priority()
            && fits(type.get("instruction_set"), instructions, false);
    }

    private boolean fits(JsonElement pattern, List<?> items, boolean ordered) {
        return take(pattern, items, ordered).anyMatch(List::isEmpty);
    }

    /** Returns what may be left of the items after the pattern has taken its share. */
    private Stream<List<?>> take(JsonElement pattern, List<?> items, boolean ordered) {
        if (pattern instanceof JsonArray all) {
            Stream<List<?>> rests = Stream.of(items);
            for (JsonElement part : all) {
                rests = rests.flatMap(rest -> take(part, rest, ordered));
            }
            return rests;
        }
        JsonObject node = pattern.getAsJsonObject();
        String kind = node.keySet().iterator().next();
        Supplier<Stream<List<?>>> one = () -> objects(node, kind).flatMap(choice -> take(choice, items, ordered));
        Supplier<Stream<List<?>>> some = () -> one.get().filter(rest -> rest.size() < items.size())
            .flatMap(rest -> Stream.concat(Stream.of(rest), take(node, rest, ordered)));
        return switch (kind) {
            case "all" -> take(node.get(kind), items, ordered);
            case "exactly_one" -> one.get();
            case "zero_or_one" -> Stream.concat(Stream.of(items), one.get());
            case "one_or_more" -> some.get();
            case "zero_or_more" -> Stream.concat(Stream.of(items), some.get());
            default -> Stream.concat(
                // An instruction without actions is the same as none.
                node.has("actions") && fits(node.get("actions"), List.of(), true) ? Stream.of(items) : Stream.empty(),
                items.stream().limit(ordered ? 1 : items.size()).filter(item -> is(node, item)).map(item -> {
                    List<Object> rest = new ArrayList<>(items);
                    rest.remove(item);
                    return rest;
                }));
        };
    }

    private boolean is(JsonObject node, Object item) {
        String name = text(node, node.has("action") ? "action" : "instruction");
        return switch (item) {
            case Integer table -> name.equals("goto_table") && number(node.get("table")) == table;
            case MeterId meter -> name.equals("meter") && isValue(node.get("meter_name"), meter.value());
            case List<?> actions -> name.equals("apply_actions") && fits(node.get("actions"), actions, true);
            case Set<?> actions -> name.equals("write_actions")
                && fits(node.get("actions"), List.copyOf(actions), false);
            case Action.Output output -> name.equals("output") && isValue(node.get("port"), output.port());
            case Action.ToGroup to -> name.equals("group")
                && type(to.id()).filter(type -> text(node, "group_id").equals("<" + text(type, "name") + ">"))
                .isPresent();
            case Action.SetField set -> name.equals("set_field") && text(node, "field")
                .equals(set.oxm().field().toString())
                && isValue(node.get("value"), set.oxm().value());
            case Action.Basic basic -> name.equals(basic.kind().toString())
                && isValue(node.get("ethertype"), basic.ethertype());
            case Action.Sptn sptn -> name.equals(sptn.kind().toString())
                && (!node.toString().contains("<qos_index>") || inRange("<qos_index>", sptn.index()));
            case Action.CopyField copy -> name.equals("copy_field")
                && List.of(text(node, "field"), text(node, "value"))
                    .equals(List.of(copy.source().toString(), copy.destination().toString()));
            default -> name.equals(item.toString());
        };
    }

    private boolean isValue(JsonElement pattern, long value) {
        String text = pattern == null ? "<any>" : pattern.getAsString();
        if (text.startsWith("$PACKET_REGS")) {
            // No set-field can take its value from a register, so any stands in for it.
            return true;
        }
        if (CONSTANTS.containsKey(text)) {
            return CONSTANTS.get(text) == value;
        }
        if (text.contains("|0x1000")) {
            return value >> 12 == 1 && inRange("<vid>", value & 0xFFF);
        }
        return text.startsWith("<") ? inRange(text, value) : text.matches("(0x)?\\p{XDigit}+")
            && Long.decode(text) == value;
    }

    private boolean inRange(String variable, long value) {
        return objects(root, "identifiers").filter(it -> it.has("range") && text(it, "var").equals(variable))
            .allMatch(it -> {
                String[] bounds = text(it, "range").split("\\.\\.");
                return bounds.length == 1 ? value > bound(bounds[0].substring(1))
                    : value >= bound(bounds[0]) && value <= bound(bounds[1]);
            });
    }

    private static long bound(String text) {
        Matcher power = Pattern.compile("2\\*\\*(\\d+)(-1)?").matcher(text);
        return power.find() ? (1L << Integer.parseInt(power.group(1))) - (power.group(2) == null ? 0 : 1)
            : Long.decode(text);
    }

    /** Finds a group's type from the naming conventions that the pattern states. */
    private Optional<JsonObject> type(GroupId id) {
        return objects(root, "group_entry_types").filter(type -> {
            Matcher bits = Pattern.compile("Type \\[31:28]:(\\d+), (?:Sub-?Type \\[27:24]:(\\w+))?")
                .matcher(type.get("doc").toString());
            return bits.find() && Long.parseLong(bits.group(1)) == id.value() >> 28
                && (bits.group(2) == null || bits.group(2).equals(Long.toString(id.value() >> 24 & 0xF)));
        }).findAny();
    }

    private int number(JsonElement table) {
        return objects(root, "table_map").filter(it -> it.get("name").equals(table)).findAny().orElseThrow()
            .get("number")
            .getAsInt();
    }

    private static Stream<JsonObject> objects(JsonObject parent, String name) {
        return parent.getAsJsonArray(name).asList().stream().map(JsonElement::getAsJsonObject);
    }

    private static String text(JsonObject node, String name) {
        String text = node.has(name) ? node.get(name).getAsString().replaceAll("[$ ]", "").toLowerCase(Locale.ROOT)
            : "";
        return NAMES.getOrDefault(text, text);
    }
}
