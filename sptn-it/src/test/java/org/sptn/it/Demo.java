package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.sptn.api.Run;
import org.sptn.api.Shared;

/**
 * Gives tests the demo, run once from the distribution archive: unpacked in a path with a space, with no Maven to be
 * found. Each test leaves it as it found it.
 */
final class Demo implements ParameterResolver, BeforeEachCallback {
    /** What the demo printed. */
    static List<String> output;

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Sptn.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return running(context);
    }

    /** What the last test deleted may still be on the switches, and must not be in what the next one starts from. */
    @Override
    public void beforeEach(ExtensionContext context) {
        Sptn sptn = running(context);
        Sptn.eventually(() -> {
            Map<String, String> statuses = sptn.statuses();
            assertThat(statuses.values()).containsOnly("up");
            JsonObject placed = sptn.http("GET", "data/sptn-placement:placements", "").at().getAsJsonObject();
            assertThat(members(placed, "circuit")).hasSize(statuses.size());
            assertThat(members(placed, "tunnel").map(tunnel -> tunnel.get("id"))).isSubsetOf(members(placed, "circuit")
                .flatMap(circuit -> members(circuit, "route"))
                .flatMap(route -> Stream.of("working", "protection", "backup").map(route::get)).toList());
            assertThat(sptn.page("/sptn/metrics")).contains("sptn_pending_changes 0.0");
        });
    }

    private static Stream<JsonObject> members(JsonObject parent, String list) {
        return parent.getAsJsonArray(list).asList().stream().map(JsonElement::getAsJsonObject);
    }

    private static Sptn running(ExtensionContext context) {
        ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        Sptn sptn = store.getOrComputeIfAbsent(Sptn.class, any -> unpack(), Sptn.class);
        if (output == null) {
            output = sptn.ok("demo");
        }
        return sptn;
    }

    /** Empties the controller for a test that brings its own network. Such tests run after the others. */
    static void clear(Sptn sptn) {
        sptn.http("DELETE", Sptn.SERVICES, "");
        Sptn.eventually(() -> assertThat(sptn.http("GET", "data/sptn-placement:placements", "").body())
            .doesNotContain("circuit", "tunnel"));
        sptn.ok("lab", "stop");
        sptn.http("DELETE", Sptn.NETWORK, "");
    }

    private static Sptn unpack() {
        try (Stream<Path> built = Files.list(Shared.ROOT.resolve("karaf-dist/target"))) {
            Path folder = Files.createTempDirectory(Sptn.TARGET, "unpacked here ");
            Run.of(folder, Map.of(), "tar", "xzf", built.map(Path::toString).filter(name -> name.endsWith(".tar.gz"))
                .findAny()
                .orElseThrow(), "--strip-components=1").lines();
            Path mvn = Files.writeString(Files.createDirectory(folder.resolve("trap")).resolve("mvn"),
                "#!/bin/sh\nexit 1\n");
            assertThat(mvn.toFile().setExecutable(true)).isTrue();
            Sptn sptn = new Sptn(folder.resolve("bin/sptn"), "demo");
            sptn.environment.put("PATH", mvn.getParent() + ":" + System.getenv("PATH"));
            return sptn;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
