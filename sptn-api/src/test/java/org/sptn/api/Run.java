package org.sptn.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A command that has run to its end. */
public record Run(int status, String out, String err) {
    public static Run of(Path folder, Map<String, String> environment, String... command) {
        try {
            Path out = Files.createTempFile("sptn", "out");
            Path err = Files.createTempFile("sptn", "err");
            ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile()).redirectOutput(out.toFile())
                .redirectError(err.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("SPTN_"));
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(5, TimeUnit.MINUTES)) {
                process.destroyForcibly();
            }
            Run run = new Run(process.waitFor(), Files.readString(out), Files.readString(err));
            Files.delete(out);
            Files.delete(err);
            return run;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public static Run of(String... command) {
        return of(Shared.ROOT, Map.of(), command);
    }

    /** Skips the test unless the command works on this machine. */
    public static void need(String what, String... command) {
        Shared.need(of(Stream.concat(Stream.of("env"), Stream.of(command)).toArray(String[]::new)).status == 0,
            what + " is not installed");
    }

    public List<String> lines() {
        assertThat(status).as("the exit status, after%n%s%s", out, err).isZero();
        return out.lines().toList();
    }

    /** Returns the one line with which the command failed. */
    public String failure() {
        assertThat(status).as("the exit status, after%n%s%s", out, err).isEqualTo(1);
        assertThat(err).hasLineCount(1).startsWith("sptn: ");
        return err.strip().substring("sptn: ".length());
    }
}
