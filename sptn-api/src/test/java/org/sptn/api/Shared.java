package org.sptn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds files for tests: in the repository, and in the folder of other people's reference material beside it. */
public final class Shared {
    public static final Path ROOT = Path.of(System.getProperty("sptn.root"));

    private Shared() {
    }

    public static Path reference(String name) {
        Path file = ROOT.resolveSibling("shared").resolve("reference").resolve(name);
        need(Files.exists(file), file + " is absent");
        return file;
    }

    /** Skips the test, and says why, if something that it needs is missing. In CI it fails instead. */
    public static void need(boolean present, String what) {
        assertThat(present || !"true".equals(System.getenv("CI"))).as(what).isTrue();
        if (!present) {
            System.err.println("Skipping a test: " + what);
        }
        assumeTrue(present, what);
    }
}
