package org.sptn.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;

/**
 * A backup is one JSON document: the configuration with its placements, as RESTCONF has them, and the key of the
 * switches' passwords.
 */
record Backup(Home home) {
    private static final String HEAD = "sptn-backup";
    private static final String FORMAT = "1";
    private static final String PLACEMENTS = "sptn-placement:placements";
    private static final Set<String> CONTENT = Set.of(Json.NETWORK, Json.SERVICES, Json.ALARMS, PLACEMENTS,
        "sptn-placement:logins");

    /** All of it is in one shard, so one read gives one moment. */
    void save(Path file) throws IOException, InterruptedException {
        JsonObject all = new Controller(home).restconf().get("data?content=config");
        JsonObject data = all.has("ietf-restconf:data") ? all.getAsJsonObject("ietf-restconf:data") : all;
        data.keySet().retainAll(CONTENT);
        data.add(HEAD, Json.ofTexts("format", FORMAT, "key", home.key(home.keyFile())));
        home.writePrivate(file, data + "\n");
    }

    /** Starts a controller on an empty folder, and gives it the backup in one commit. */
    void restore(Path file, PrintWriter out) throws Exception {
        JsonObject data = read(file);
        String key = Json.text(data.remove(HEAD).getAsJsonObject(), "key");
        Controller controller = new Controller(home);
        if (controller.daemon().process().isEmpty()) {
            Failure.unless(!home.hasDatastore(),
                home.state() + " has a controller's data: restore into an empty folder");
            home.writePrivate(home.keyFile(), key + "\n");
            controller.start(Controller.ALL_FEATURES);
        }
        Restconf restconf = controller.restconf();
        Failure.unless(!restconf.config(Json.NETWORK).has("node"),
            "the controller has a network already: restore into an empty folder");
        Failure.unless(key.equals(home.key(home.keyFile())), "the controller runs with another key than the backup's: "
            + "stop it, or start each member with that key in " + home.keyFile());
        if (!Json.object(data, Json.NETWORK).has("node")) {
            data.remove(PLACEMENTS);
        }
        new Applier(restconf, out).commit(data);
        int nodes = Json.list(Json.object(data, Json.NETWORK), "node").size();
        Failure.unless(Patience.await(Duration.ofMinutes(4), () -> Json.list(restconf.state(Json.NETWORK), "node")
            .size() == nodes && "true".equals(Json.text(restconf.state("sptn-network:controller"), "ready"))),
            "the backup is stored, and the controller has not taken it up: see its log");
        out.println("Restored " + nodes + " nodes and " + Json.list(Json.object(data, Json.SERVICES), "eline").size()
            + " services.");
    }

    private static JsonObject read(Path file) throws IOException {
        try {
            JsonElement document = JsonParser.parseString(Text.read(file));
            Failure.unless(document instanceof JsonObject data && data.get(HEAD) instanceof JsonObject,
                file + " is not a backup");
            String format = Json.text(Json.object(document.getAsJsonObject(), HEAD), "format");
            Failure.unless(FORMAT.equals(format), file + " has format " + format + ": use the release that wrote it");
            return document.getAsJsonObject();
        } catch (JsonParseException e) {
            throw new Failure(file + " is damaged or is not a backup: it is not whole JSON", e);
        }
    }
}
