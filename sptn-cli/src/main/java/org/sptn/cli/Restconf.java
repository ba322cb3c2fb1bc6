package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.stream.Stream;

/** A RESTCONF client. Paths are below the API root. */
final class Restconf {
    private static final String JSON = "application/yang-data+json";
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final int NOT_FOUND = 404;

    private final HttpClient client;
    private final String root;
    private final String authorization;

    Restconf(Settings settings, String password) throws IOException {
        HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY);
        client = (settings.tls().isPresent() ? builder.sslContext(settings.tls().get().clientContext()) : builder)
            .build();
        root = settings.restconf();
        authorization = "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
    }

    /** Reads a resource. One that does not exist is empty. */
    JsonObject get(String path) throws IOException, InterruptedException {
        HttpResponse<String> response = exchange("GET", path, HttpRequest.BodyPublishers.noBody());
        return response.statusCode() == NOT_FOUND ? new JsonObject() : checked(response);
    }

    /** Reads a member of a resource. It is empty if the server, which may be starting, does not give it. */
    JsonObject peek(String path, String member) throws InterruptedException {
        try {
            return Json.object(get(path), member);
        } catch (IOException | Failure e) {
            return new JsonObject();
        }
    }

    JsonObject send(String method, String path, JsonObject body) throws IOException, InterruptedException {
        return checked(exchange(method, path, HttpRequest.BodyPublishers.ofString(body.toString())));
    }

    /** Calls an RPC, given as "module:name", and returns its output. */
    JsonObject call(String rpc, JsonObject input) throws IOException, InterruptedException {
        String module = rpc.substring(0, rpc.indexOf(':') + 1);
        return Json.object(send("POST", "operations/" + rpc, Json.of(module + "input", input)), module + "output");
    }

    /** Returns the configuration in one of the top containers. */
    JsonObject config(String container) throws IOException, InterruptedException {
        return Json.object(get("data/" + container + "?content=config"), container);
    }

    /** Returns the state in one of the top containers. */
    JsonObject state(String container) throws IOException, InterruptedException {
        return Json.object(get("data/" + container + "?content=nonconfig"), container);
    }

    /** Returns a name as the key of a list entry in a path. */
    static String key(String name) {
        return URLEncoder.encode(name, UTF_8).replace("+", "%20");
    }

    private HttpResponse<String> exchange(String method, String path, HttpRequest.BodyPublisher body)
            throws IOException, InterruptedException {
        try {
            return client.send(HttpRequest.newBuilder(URI.create(root + "/" + path)).method(method, body)
                .timeout(TIMEOUT).header("Authorization", authorization).header("Accept", JSON)
                .header("Content-Type", "PATCH".equals(method) ? "application/yang-patch+json" : JSON).build(),
                HttpResponse.BodyHandlers.ofString(UTF_8));
        } catch (ConnectException e) {
            throw new Failure("nothing answers at " + root, e);
        }
    }

    private static JsonObject checked(HttpResponse<String> response) {
        JsonObject body = response.body().startsWith("{") ? JsonParser.parseString(response.body()).getAsJsonObject()
            : new JsonObject();
        if (response.statusCode() / 100 != 2) {
            throw new Failure(messages(body).findFirst()
                .orElse("the controller answered with HTTP status " + response.statusCode()));
        }
        return body;
    }

    /** Finds the error messages, whose depth depends on the method. */
    private static Stream<String> messages(JsonElement element) {
        if (element instanceof JsonObject object) {
            return object.has("error-message") ? Stream.of(Json.text(object, "error-message"))
                : object.asMap().values().stream().flatMap(Restconf::messages);
        }
        return element instanceof JsonArray array ? array.asList().stream().flatMap(Restconf::messages)
            : Stream.empty();
    }
}
