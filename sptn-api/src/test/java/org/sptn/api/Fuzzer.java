package org.sptn.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** Runs Jazzer on a class with a method fuzzerTestOneInput(byte[]). The property sptn.fuzz multiplies the runs. */
public final class Fuzzer {
    private Fuzzer() {
    }

    /** Fails with the input if one throws. Returns how many inputs reached code that none before them had. */
    public static int run(Class<?> target, String packages, int runs, Stream<byte[]> seeds, Path folder)
            throws IOException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (byte[] seed : seeds.toList()) {
            Files.write(corpus.resolve(Integer.toHexString(Arrays.hashCode(seed))), seed);
        }
        Run run = Run.of(folder, Map.of(), Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+EnableDynamicAgentLoading", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC",
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=off", "-cp", System.getProperty("java.class.path"),
            "com.code_intelligence.jazzer.Jazzer", "--target_class=" + target.getName(), "--hooks=true",
            "--instrumentation_includes=" + packages, "--custom_hook_includes=" + packages, "-seed=29", "-max_len=1024",
            "-timeout=20", "-print_final_stats=1", "-runs=" + runs * Long.getLong("sptn.fuzz", 1), corpus.toString());
        assertThat(run.status()).as(() -> run.err().substring(Math.max(0, run.err().indexOf("== Java Exception"))))
            .isZero();
        return Integer.parseInt(run.err().replaceAll("(?s).*stat::new_units_added: *(\\d+).*", "$1"));
    }
}
