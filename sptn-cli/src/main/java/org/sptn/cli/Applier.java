package org.sptn.cli;

import static java.util.stream.Collectors.toSet;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;

/** Merges intents into the configuration, and reports what comes of them. */
record Applier(Restconf restconf, PrintWriter out) {
    /** The exit status when a change is stored, and a service of it does not carry frames. */
    static final int NOT_UP = 3;
    /** How long to go on waiting when nothing changes: for switches that answer, and for one that is offline. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration OFFLINE_PATIENCE = Duration.ofSeconds(3);

    /** Merges the network and the services with one YANG Patch, which is one transaction. */
    void commit(JsonObject intents) throws IOException, InterruptedException {
        commit(intents, List.of());
    }

    /** The same, after it has removed what is at some paths. */
    void commit(JsonObject intents, List<String> removals) throws IOException, InterruptedException {
        JsonArray edits = new JsonArray();
        removals.forEach(path -> edits.add(Json.ofTexts("edit-id", path, "operation", "remove", "target", "/" + path)));
        intents.asMap().forEach((name, content) -> {
            JsonObject edit = Json.of("edit-id", new JsonPrimitive(name));
            edit.addProperty("operation", "merge");
            edit.addProperty("target", "/" + name);
            edit.add("value", Json.of(name, content));
            edits.add(edit);
        });
        JsonObject patch = Json.of("patch-id", new JsonPrimitive("apply"));
        patch.add("edit", edits);
        try (Progress progress = new Progress("Waiting for the controller")) {
            progress.set("it checks and stores the change");
            restconf.send("PATCH", "data", Json.of("ietf-yang-patch:yang-patch", patch));
        }
    }

    /** Waits until the services of the intents are no longer pending, prints them, and returns the exit status. */
    int report(JsonObject intents) throws Exception {
        Set<String> names = names(Json.list(Json.object(intents, Json.SERVICES), "eline"));
        Map<String, JsonObject> states = states(names, "status;reason");
        try (Progress progress = new Progress("Waiting for the switches")) {
            while (!pending(states).isEmpty()) {
                progress.set(names.size() - pending(states).size() + " of " + names.size() + " services are settled");
                Map<String, JsonObject> before = states;
                AtomicReference<Map<String, JsonObject>> latest = new AtomicReference<>(before);
                boolean offline = pending(states).stream()
                    .allMatch(state -> Json.text(state, "reason").contains("is offline"));
                if (!Patience.await(offline ? OFFLINE_PATIENCE : PATIENCE, () -> {
                    // Reading many states takes the controller's time, so it is done less often.
                    Thread.sleep(names.size() / 5);
                    latest.set(states(names, "status;reason"));
                    return !latest.get().equals(before);
                })) {
                    break;
                }
                states = latest.get();
            }
        }
        states = states(names, "status;reason;working-path/node;protection-path/node;backup-path/node");
        states.forEach((name, state) -> out.println(name + ": " + Json.text(state, "status") + paths(state)
            + (state.has("reason") ? " (" + Json.text(state, "reason") + ")" : "")));
        if (names.isEmpty()) {
            out.println("Applied.");
        }
        return states.values().stream().allMatch(state -> Json.text(state, "status").matches("up|degraded")) ? 0
            : NOT_UP;
    }

    private static List<JsonObject> pending(Map<String, JsonObject> states) {
        return states.values().stream().filter(state -> "pending".equals(Json.text(state, "status"))).toList();
    }

    private Map<String, JsonObject> states(Set<String> names, String fields)
            throws IOException, InterruptedException {
        Map<String, JsonObject> states = new TreeMap<>();
        names.forEach(name -> states.put(name, Json.of("status", new JsonPrimitive("pending"))));
        for (JsonObject line : Json.list(Json.object(restconf.get("data/" + Json.SERVICES
                + "?content=nonconfig&fields=eline(name;state(" + fields + "))"), Json.SERVICES), "eline")) {
            states.replace(Json.text(line, "name"), Json.object(line, "state"));
        }
        return states;
    }

    /** Prints the paths and each switch's changes, and changes nothing. */
    void rehearse(JsonObject intents) throws IOException, InterruptedException {
        JsonObject input = new JsonObject();
        for (String[] list : new String[][] {{Json.NETWORK, "node"}, {Json.NETWORK, "link"},
                {Json.SERVICES, "eline"}, {Json.SERVICES, "qos-profile"}}) {
            // The RPC takes whole entries, and a file may have only the leaves that change.
            JsonObject given = Json.object(intents, list[0]);
            Set<String> names = names(Json.list(given, list[1]));
            JsonArray entries = new JsonArray();
            Json.list(Json.merge(restconf.config(list[0]), given)
                .getAsJsonObject(), list[1]).stream().filter(entry -> names.contains(Json.text(entry, "name")))
                .forEach(entries::add);
            input.add(list[1], entries);
        }
        JsonObject plan = restconf.call("sptn-service:plan", input);
        byName(plan, "eline").forEach(line -> out.println(Json.text(line, "name") + ": would run" + paths(line)
            + (line.has("working-path") ? "" : " on one node")));
        byName(plan, "node").forEach(node -> Json.texts(node, "change")
            .forEach(change -> out.println(Json.text(node, "name") + ": " + change)));
        out.println(plan.has("node") ? "Nothing was changed." : "Nothing was changed, and no switch would be.");
    }

    private static Stream<JsonObject> byName(JsonObject parent, String list) {
        return Json.list(parent, list).stream().sorted(Comparator.comparing(entry -> Json.text(entry, "name")));
    }

    private static Set<String> names(List<JsonObject> entries) {
        return entries.stream().map(entry -> Json.text(entry, "name")).collect(toSet());
    }

    private static String paths(JsonObject placement) {
        Function<String, String> nodes = path -> String.join(" - ", Json.texts(Json.object(placement, path), "node"));
        return (placement.has("working-path") ? " over " + nodes.apply("working-path") : "")
            + (placement.has("protection-path") ? ", protected by " + nodes.apply("protection-path") : "")
            + (placement.has("backup-path") ? " and " + nodes.apply("backup-path") : "");
    }
}
