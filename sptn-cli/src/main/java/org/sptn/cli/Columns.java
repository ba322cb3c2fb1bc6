package org.sptn.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.opendaylight.yangtools.yang.data.impl.codec.TypeDefinitionAwareCodec;
import org.opendaylight.yangtools.yang.model.api.ContainerSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataNodeContainer;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.LeafListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.TypeDefinition;
import org.opendaylight.yangtools.yang.model.api.TypedDataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.type.BooleanTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.EnumTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.StringTypeDefinition;

/**
 * The columns of a table of services. They follow from the model: one for each leaf, and for each presence container.
 */
final class Columns {
    private static final Map<String, Boolean> FLAGS = Map.of("true", true, "yes", true, "1", true, "false", false,
        "no", false, "0", false);

    /** A column, with the names that lead from a service to its node. */
    record Column(List<String> path, DataSchemaNode node) {
        /**
         * Puts a cell that is not empty into a service. Those of a leaf-list have one value a line.
         *
         * @throws IllegalArgumentException if it is no value of the column
         */
        void write(JsonObject service, String cell) {
            if (!(node instanceof TypedDataSchemaNode) && !flag(cell)) {
                return;
            }
            JsonObject parent = service;
            for (String name : node instanceof TypedDataSchemaNode ? path.subList(0, path.size() - 1) : path) {
                parent = parent.asMap().computeIfAbsent(name, any -> new JsonObject()).getAsJsonObject();
            }
            if (node instanceof LeafListSchemaNode list) {
                JsonArray values = new JsonArray();
                cell.lines().map(Sheet::text).filter(line -> !line.isEmpty())
                    .forEach(line -> values.add(value(list.getType(), line)));
                parent.add(path.getLast(), values);
            } else if (node instanceof TypedDataSchemaNode leaf) {
                parent.add(path.getLast(), value(leaf.getType(), Sheet.text(cell)));
            }
        }

        /** Returns the cell of a service. A container that has content needs none of its own. */
        String read(JsonObject service) {
            JsonElement found = service;
            for (String name : path) {
                found = found instanceof JsonObject parent ? parent.get(name) : null;
            }
            return switch (found) {
                case null -> "";
                case JsonObject container -> container.isEmpty() ? "yes" : "";
                case JsonArray values ->
                    values.asList().stream().map(it -> Sheet.cell(it.getAsString())).collect(joining("\n"));
                default -> Sheet.cell(found.getAsString());
            };
        }
    }

    private final List<Column> all = new ArrayList<>();

    Columns(DataNodeContainer service) {
        add(service, List.of());
        all.sort(Comparator.comparing((Column column) -> -List.of("z", "a", "description", "name")
            .indexOf(column.path.getFirst()))
            .thenComparing(column -> -List.of("vlan", "port", "node").indexOf(column.path.getLast())));
    }

    private void add(DataNodeContainer parent, List<String> path) {
        for (DataSchemaNode node : parent.getChildNodes()) {
            List<String> own = Stream.concat(path.stream(), Stream.of(node.getQName().getLocalName())).toList();
            if (node instanceof TypedDataSchemaNode || node instanceof ContainerSchemaNode it
                    && it.isPresenceContainer()) {
                all.add(new Column(own, node));
            }
            if (node instanceof ContainerSchemaNode container && node.effectiveConfig().orElse(true)) {
                add(container, own);
            }
        }
        // "bandwidth" and "service" would be taken for a rate and a name.
        all.removeIf(column -> column.path.equals(List.of("bandwidth")));
    }

    List<Column> all() {
        return all;
    }

    /** Returns the heading: a leaf of the bandwidth by its own name, and any other by its path. */
    static String heading(Column column) {
        return String.join(column.path.getFirst().length() == 1 ? "-" : "/",
            column.path.subList("bandwidth".equals(column.path.getFirst()) ? 1 : 0, column.path.size()));
    }

    /** Finds a column by its heading or its path, whatever their case, spaces and punctuation. */
    Optional<Column> find(String heading) {
        UnaryOperator<String> plain = text -> text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
        return all.stream().filter(column -> Stream.of(heading(column), String.join("", column.path)).map(plain)
            .anyMatch(plain.apply(heading)::equals)).findAny();
    }

    private static JsonPrimitive value(TypeDefinition<?> type, String text) {
        JsonPrimitive value = switch (type) {
            case StringTypeDefinition string -> new JsonPrimitive(text);
            case BooleanTypeDefinition flag -> new JsonPrimitive(flag(text));
            case EnumTypeDefinition choice -> new JsonPrimitive(choice.getValues()
                .stream().map(it -> it.getName()).filter(text::equalsIgnoreCase).findAny()
                .orElseThrow(() -> new IllegalArgumentException("\"" + text + "\" is not one of "
                    + choice.getValues().stream().map(it -> it.getName()).collect(joining(", ")))));
            default -> new JsonPrimitive(number(text));
        };
        TypeDefinitionAwareCodec.from(type).deserialize(value.getAsString());
        return value;
    }

    private static boolean flag(String text) {
        return Optional.ofNullable(FLAGS.get(text.toLowerCase(Locale.ROOT)))
            .orElseThrow(() -> new IllegalArgumentException("\"" + text + "\" is neither yes nor no"));
    }

    /** Reads a whole number, with the zeros and the separators that a spreadsheet adds, where they leave no doubt. */
    private static BigInteger number(String text) {
        Matcher number = Pattern.compile("(\\d{1,30}|\\d{1,3}(?:[\\h'’]\\d{3})+|\\d{1,3}([.,])\\d{3}(?:\\2\\d{3})+)"
            + "(?:[.,]00?)?|(\\d{1,3}(?:,\\d{3}\\.|\\.\\d{3},))00?").matcher(text);
        if (!number.matches()) {
            throw new IllegalArgumentException("\"" + text + (text.matches("\\d{1,3}[.,]\\d{3}")
                ? "\" can be read in two ways: write it without a separator" : "\" is not a whole number"));
        }
        return new BigInteger(requireNonNullElse(number.group(1), number.group(3)).replaceAll("\\D", ""));
    }
}
