package org.sptn.emulator.real;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the programs of iproute2 and Open vSwitch. */
final class Commands {
    private Commands() {
    }

    static List<String> run(List<String> command) throws IOException {
        return run(command, "");
    }

    /** Returns what a command prints, or fails with that. */
    static List<String> run(List<String> command, String input) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command.subList(0, Math.min(8, command.size()))) + ": "
                + output.strip().replace('\n', ' '));
        }
        return output.lines().toList();
    }

    static boolean exists(String program) {
        return Stream.of(System.getenv("PATH").split(":")).anyMatch(folder -> Files.isExecutable(Path.of(folder,
            program)));
    }
}
