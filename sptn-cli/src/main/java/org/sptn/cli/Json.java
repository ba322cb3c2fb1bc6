package org.sptn.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;

/** YANG data in JSON (RFC 7951), in which an absent member is an empty one. */
final class Json {
    static final String NETWORK = "sptn-network:network";
    static final String SERVICES = "sptn-service:services";

    static final String ALARMS = "sptn-alarm:alarms";

    /** The key of a list of the configuration is the first of these that its entries have. */
    private static final List<String> KEYS = List.of("name", "number", "value", "sequence", "code", "end",
        "traffic-class");
    private static final Set<String> STATE = Set.of("state", "alarm");

    private Json() {
    }

    static JsonObject object(JsonObject parent, String name) {
        return parent.has(name) ? parent.getAsJsonObject(name) : new JsonObject();
    }

    static List<JsonObject> list(JsonObject parent, String name) {
        return elements(parent, name).map(JsonElement::getAsJsonObject).toList();
    }

    static List<String> texts(JsonObject parent, String name) {
        return elements(parent, name).map(JsonElement::getAsString).toList();
    }

    static String text(JsonObject parent, String name) {
        return parent.has(name) ? parent.get(name).getAsString() : "";
    }

    static JsonObject of(String name, JsonElement value) {
        JsonObject object = new JsonObject();
        object.add(name, value);
        return object;
    }

    /** Returns an object of texts, from a name and a value in turn. */
    static JsonObject ofTexts(String... words) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < words.length; i += 2) {
            object.addProperty(words[i], words[i + 1]);
        }
        return object;
    }

    private static Stream<JsonElement> elements(JsonObject parent, String name) {
        return parent.has(name) ? parent.getAsJsonArray(name).asList().stream() : Stream.empty();
    }

    /** Returns it with the entries of each list in the order of their keys, and each key first. */
    static JsonElement sorted(JsonElement data) {
        if (data instanceof JsonObject object) {
            JsonObject copy = new JsonObject();
            object.keySet().stream().sorted(Comparator.comparing((String name) -> !KEYS.contains(name))
                .thenComparing(Comparator.naturalOrder())).forEach(name -> copy.add(name, sorted(object.get(name))));
            return copy;
        }
        if (data instanceof JsonArray array) {
            JsonArray copy = new JsonArray();
            array.asList().stream().sorted(Comparator.comparing(entry -> entry.isJsonObject() ? key(entry).toString()
                : "")).forEach(entry -> copy.add(sorted(entry)));
            return copy;
        }
        return data;
    }

    /** Merges as NETCONF does. State is left out. */
    static JsonElement merge(@Nullable JsonElement base, JsonElement change) {
        if (change.isJsonObject()) {
            JsonObject merged = base == null ? new JsonObject() : base.getAsJsonObject();
            change.getAsJsonObject().asMap().forEach((name, value) -> {
                if (!STATE.contains(name)) {
                    merged.add(name, merge(merged.get(name), value));
                }
            });
            return merged;
        }
        if (change.isJsonArray()) {
            Map<JsonElement, JsonElement> entries = new LinkedHashMap<>();
            Stream.of(base, change).filter(Objects::nonNull).flatMap(array -> array.getAsJsonArray().asList().stream())
                .forEach(entry -> entries.compute(key(entry), (key, old) -> merge(old, entry)));
            JsonArray merged = new JsonArray();
            entries.values().forEach(merged::add);
            return merged;
        }
        return change;
    }

    private static JsonElement key(JsonElement entry) {
        return entry instanceof JsonObject object
            ? KEYS.stream().filter(object::has).findFirst().map(object::get).orElse(entry) : entry;
    }
}
