package org.sptn.it;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.sptn.api.Run;

/** 100 emulated nodes: a ring of 10 with chords, and 90 edge nodes that each hang on two neighbours of it. */
class ScaleBench {
    private static final int CORES = 10;
    private static final int EDGES = 90;
    private static final String OPTIONS = "`bandwidth`: {`cir-kbps`: 1000}, `protection`: `lsp`, "
        + "`oam`: {`pseudowire-interval`: `1min`}";

    private Sptn sptn;

    private static String node(int index) {
        return index < CORES ? "c" + index : "e" + (index - CORES);
    }

    private static String network() {
        Map<String, Integer> used = new HashMap<>();
        List<String> links = new ArrayList<>();
        BiConsumer<String, String> link = (a, z) -> links.add(("{`name`: `%s-%s`, `a`: {`node`: `%1$s`, `port`: %d}, "
            + "`z`: {`node`: `%2$s`, `port`: %d}, `bandwidth-kbps`: 100000000}")
            .formatted(a, z, 49 - used.merge(a, 1, Integer::sum), 49 - used.merge(z, 1, Integer::sum)));
        for (int step : List.of(1, 3)) {
            IntStream.range(0, CORES).forEach(i -> link.accept("c" + i, "c" + (i + step) % CORES));
            IntStream.range(0, EDGES).forEach(i -> link.accept("e" + i, "c" + (i + step / 2) % CORES));
        }
        // One thread emulates every switch, and could not send each tunnel's 300 checks a second.
        return ("{`sptn-network:network`: {`oam`: {`link-interval`: `10s`, `protected-interval`: `10s`}, `node`: ["
            + IntStream.range(0, CORES + EDGES).mapToObj(i -> "{`name`: `%s`, `datapath-id`: `%d`}"
                .formatted(node(i), i + 1)).collect(joining(","))
            + "], `link`: [" + String.join(",", links) + "]}}").replace('`', '"');
    }

    /** Each edge node has lines to three others. Of every ten lines, one is between e0 and e45. */
    private static List<String> services(int count) {
        return IntStream.range(0, count).mapToObj(i -> {
            int a = i % 10 == 0 ? 0 : i / 10 % EDGES;
            int z = i % 10 == 0 ? 45 : (a + 13 + 11 * (i % 3)) % EDGES;
            String place = ":" + (1 + i / 4000) + "." + (1 + i % 4000);
            return Sptn.eline("s" + i, "e" + a + place, "e" + z + place, OPTIONS);
        }).toList();
    }

    private double addOne() {
        return Figures.median(41, round -> {
            double seconds = Figures.provision(sptn, List.of(Sptn.eline("one", "e0:9", "e45:9", OPTIONS)));
            sptn.delete("one");
            Figures.until(20,
                () -> sptn.http("GET", "data/sptn-network:controller/work/pending-changes", "").at().getAsInt() == 0);
            return seconds;
        });
    }

    private void awaitAllUp() {
        Figures.until(1500, () -> sptn.page("/sptn/metrics").contains("sptn_services{status=\"up\"} 10000.0"));
    }

    @Test
    void tenThousandServices() throws IOException {
        try (Sptn installed = Figures.install("scale")) {
            sptn = installed;
            Figures.print("From the first start to serving: %.0f s", Figures.seconds(() -> sptn.ok("start")));
            sptn.ok("lab", "start", sptn.file(network()));
            IntToDoubleFunction thousand = round -> {
                double seconds = Figures.provision(sptn, services(1000));
                Figures.deleteAll(sptn);
                return seconds;
            };
            thousand.applyAsDouble(0);
            double small = Figures.median(3, thousand);
            Figures.provision(sptn, services(10));
            addOne();
            double few = addOne();
            Figures.deleteAll(sptn);

            double large = load();
            Figures.print("1,000 services: %.1f s; 10,000: %.1f s, which is %.1f times", small, large, large / small);
            double many = addOne();
            Figures.print("One more to 10: %.0f ms; to 10,000: %.0f ms, which is %.1f times", 1000 * few, 1000 * many,
                many / few);
            Figures.print("Heap after a collection: %s", Run.of("sh", "-c", "\"$0\" $1 GC.run; \"$0\" $1 GC.heap_info",
                System.getProperty("java.home") + "/bin/jcmd", Long.toString(sptn.pid("controller"))).out()
                .replaceAll("(?s).*?used (\\d+)\\d{3}K.*", "$1 MB"));
            audit();
            browse();
            double first = cut();
            Figures.print("The alarm and the states after a cut: %.2f s the first time; %.2f s warm", first,
                Figures.median(5, round -> cut()));
            restart();
        }
    }

    private long droppedSessions() throws IOException {
        return Files.readAllLines(sptn.home.resolve("controller/data/log/karaf.log")).stream()
            .filter(line -> line.contains("disconnected")).count();
    }

    /** Provisions 10,000 while another client reads. */
    private double load() throws IOException {
        long before = droppedSessions();
        CompletableFuture<Double> load = CompletableFuture.supplyAsync(() -> Figures.provision(sptn, services(10_000)),
            Thread::startVirtualThread);
        DoubleAccumulator slowest = new DoubleAccumulator(Math::max, 0);
        Figures.until(250, () -> {
            slowest.accumulate(Figures.seconds(() -> sptn.http("GET", Sptn.NETWORK + "/link=c0-c1", "").json()));
            return load.isDone();
        });
        Figures.print("During the load: %d sessions dropped; the slowest read took %.1f s",
            droppedSessions() - before, slowest.get());
        awaitAllUp();
        return load.join();
    }

    private void browse() throws IOException {
        ChromeDriver browser = PageTest.open();
        try {
            Consumer<String> shown = text -> Figures.until(10,
                () -> browser.findElement(By.cssSelector("#services small")).getText().equals(text));
            Figures.print("The page with 10,000: shown in %.1f s; filtered in %.1f s", Figures.seconds(() -> {
                browser.get(PageTest.address(sptn, "/sptn/#s1"));
                shown.accept("100 of 10,000");
            }), Figures.seconds(() -> {
                browser.findElement(By.id("filter")).sendKeys("s999");
                shown.accept("11");
            }));
            Files.write(Sptn.TARGET.resolve("scale.png"),
                browser.getScreenshotAs(org.openqa.selenium.OutputType.BYTES));
        } finally {
            browser.quit();
        }
    }

    /**
     * Cuts the first link that the lines from e0 to e45 use, and waits for the notifications, which follow the state.
     */
    private double cut() {
        sptn.rpc("sptn-service:switch-protection", "`name`: `s0`, `command`: `clear`").json();
        String link = sptn.state("s0").getAsJsonObject("working-path").getAsJsonArray("hop").get(0).getAsJsonObject()
            .get("link").getAsString();
        AtomicLong degraded = new AtomicLong();
        AtomicLong alarms = new AtomicLong();
        AtomicLong last = new AtomicLong();
        long start;
        try (Stream<String> events = OamTest.stream(sptn)) {
            Executors.newVirtualThreadPerTaskExecutor().submit(() -> events.forEach(line -> {
                if (line.matches(".*\"status\":\"degraded\".*|.*\"resource\":\"link:" + link + "\".*")) {
                    (line.contains("degraded") ? degraded : alarms).incrementAndGet();
                    last.set(System.nanoTime());
                }
            }));
            start = System.nanoTime();
            sptn.lab("cut", link);
            Figures.until(100,
                () -> alarms.get() > 0 && degraded.get() >= 1000 && System.nanoTime() - last.get() > 3e9);
        }
        sptn.lab("restore", link);
        awaitAllUp();
        Figures.until(100, () -> sptn.page("/sptn/metrics").contains("sptn_alarms{severity=\"critical\"} 0.0"));
        return (last.get() - start) / 1e9;
    }

    /** Audits the nodes in turn, as a round does, and then adds lines while rounds follow each other. */
    private void audit() {
        double round = Figures.seconds(() -> IntStream.range(0, CORES + EDGES).forEach(
            i -> sptn.rpc("sptn-service:audit", "`node`: [`" + node(i) + "`]").json()));
        sptn.setInterval("audit", 1);
        Figures.print("A round of audits: %.0f s; one more line during it: %.0f ms", round, 1000 * addOne());
        sptn.http("DELETE", Sptn.NETWORK + "/audit", "").json();
    }

    private void restart() {
        sptn.kill();
        long before = Figures.modifications(sptn);
        double start = Figures.seconds(() -> sptn.ok("start"));
        double reconciling = Figures.seconds(this::awaitAllUp);
        Figures.print("After kill -9: serving in %.0f s, and all 10,000 up %.0f s later, with %d modifications", start,
            reconciling, Figures.modifications(sptn) - before);
    }
}
