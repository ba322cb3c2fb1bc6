package org.sptn.impl.ttp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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
    private static final Map<String, String> NAMES = Map.of("vlan_id", "vlan_vid", "mac_src", "eth_src", "mac_dst",
        "eth_dst", "mplsswaplabelgroup", "mplsswaplabel");

    private final JsonObject root;

    Ttp(Path file) throws IOException {
        root = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }

    boolean allows(Entry entry) {
        return switch (entry) {
            case Flow flow -> objects(root, "flow_tables").filter(table -> number(table.get("name")) == flow.key()
                .table())
                .flatMap(table -> objects(table, "flow_mod_types")).anyMatch(type -> allows(type, flow));
            case Group group -> type(group.key()).filter(type -> group.type() == Group.Type.INDIRECT
                && text(type, "group_type").equals("indirect") && group.buckets().size() == 1
                && objects(type, "bucket_types").anyMatch(bucket ->
                    fits(bucket.get("action_set"), List.copyOf(group.buckets().getFirst().actions()), false)))
                        .isPresent();
            case Meter meter -> inRange("<l2_policer_meter_index>", meter.key().value())
                && meter.bands().stream().allMatch(Meter.ColorSet.class::isInstance)
                && objects(root.getAsJsonObject("meter_table"), "meter_types")
                    .anyMatch(type -> text(type, "name").startsWith("colorset"));
            default -> false;
        };
    }

    private boolean allows(JsonObject type, Flow flow) {
        Map<String, Oxm> fields = flow.key().match().fields().stream()
            .collect(Collectors.toMap(oxm -> oxm.field().toString(), oxm -> oxm));
        boolean matches = objects(type, "match_set").allMatch(wanted -> {
            Oxm oxm = fields.remove(text(wanted, "field"));
            return oxm == null ? text(wanted, "match_type").equals("all_or_exact")
                : oxm.masked() == text(wanted, "match_type").equals("mask")
                && isValue(wanted.get("value"), oxm.value());
        });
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
            default -> name.equals(item.toString());
        };
    }

    private boolean isValue(JsonElement pattern, long value) {
        String text = pattern == null ? "<any>" : pattern.getAsString();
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
