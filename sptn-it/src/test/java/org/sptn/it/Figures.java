package org.sptn.it;

import static org.awaitility.Awaitility.await;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the benchmarks share. "./sptn bench" shows the lines that they print here. */
final class Figures {
    private Figures() {
    }

    static void print(String format, Object... values) {
        System.out.println("Figure: " + String.format(Locale.ROOT, format, values));
    }

    /** Returns an installation as users run it. */
    static Sptn install(String name) throws IOException {
        Sptn sptn = new Sptn(Sptn.BUILT, name);
        sptn.environment.put("EXTRA_JAVA_OPTS", System.getProperty("sptn.options", ""));
        return sptn;
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    static double median(int rounds, IntToDoubleFunction round) {
        return IntStream.range(0, rounds).mapToDouble(round).sorted().toArray()[rounds / 2];
    }

    static void until(long pollMillis, Callable<Boolean> condition) {
        await().atMost(Duration.ofSeconds(Long.getLong("sptn.patience"))).pollDelay(Duration.ZERO).pollInSameThread()
            .pollInterval(Duration.ofMillis(pollMillis)).until(condition);
    }

    private static JsonObject work(Sptn sptn) {
        return sptn.http("GET", "data/sptn-network:controller/work", "").at().getAsJsonObject();
    }

    /** Returns how many new services have come up. */
    private static long provisioned(Sptn sptn) {
        JsonObject work = work(sptn);
        return work.get("provisioned-later").getAsLong() + work.getAsJsonArray("provisioned").asList().stream()
            .mapToLong(bucket -> bucket.getAsJsonObject().get("services").getAsLong()).sum();
    }

    /** Commits services a thousand at a time, and returns the seconds until all are up. */
    static double provision(Sptn sptn, List<String> services) {
        List<String> commits = Lists.partition(services, 1000).stream()
            .map(part -> Sptn.services(part.toArray(String[]::new))).toList();
        long wanted = provisioned(sptn) + services.size();
        return seconds(() -> {
            commits.forEach(body -> sptn.http("PATCH", Sptn.SERVICES, body).json());
            until(services.size() == 1 ? 2 : 50, () -> provisioned(sptn) == wanted);
        });
    }

    static void deleteAll(Sptn sptn) {
        sptn.http("DELETE", Sptn.SERVICES, "").json();
        until(200, () -> !sptn.http("GET", "data/sptn-placement:placements?depth=3", "").body()
            .matches("(?s).*\"(circuit|tunnel)\".*"));
    }

    static long modifications(Sptn sptn) {
        return sptn.modifications().stream().mapToLong(line -> Long.parseLong(line.replaceAll(".*=", ""))).sum();
    }
}
