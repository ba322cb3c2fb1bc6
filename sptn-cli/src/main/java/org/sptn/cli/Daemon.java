package org.sptn.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;

/** A process that outlives the command which starts it, known by a file with its id and its start time. */
record Daemon(String name, Path pidFile, Path log) {
    private static final Duration STOP_TIME = Duration.ofSeconds(30);
    /** The start time that the system reports for one process wavers a little. */
    private static final long WAVER_SECONDS = 5;

    /** Returns the process, unless it has ended or its id has gone to another. */
    Optional<ProcessHandle> process() throws IOException {
        String[] words = Files.exists(pidFile) ? Files.readString(pidFile).strip().split(" ") : new String[0];
        return words.length != 2 ? Optional.empty() : ProcessHandle.of(Long.parseLong(words[0])).filter(Daemon::isAlive)
            .filter(process -> Math.abs(startedAt(process) - Long.parseLong(words[1])) <= WAVER_SECONDS);
    }

    /** A process that has ended and has not been reaped has no command. */
    private static boolean isAlive(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    private static long startedAt(ProcessHandle process) {
        return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    /**
     * Prepares and starts the process, and waits until it is ready. If it does not become so, it is stopped again.
     */
    void start(Callable<ProcessBuilder> prepare, Duration limit, Callable<Boolean> ready) throws Exception {
        Process process;
        // Not "lock", which Karaf holds for as long as it runs.
        try (FileChannel channel = FileChannel.open(pidFile.resolveSibling("start.lock"), StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            channel.lock();
            Optional<ProcessHandle> running = process();
            if (running.isPresent()) {
                throw new Failure("the " + name + " is already running, as process " + running.get().pid());
            }
            ProcessBuilder builder = prepare.call();
            // In a session of its own, where there is setsid, so that closing the terminal does not end it.
            List<String> command = new ArrayList<>(List.of("sh", "-c",
                "if command -v setsid >/dev/null; then exec setsid \"$@\"; fi; exec nohup \"$@\"", "sh"));
            command.addAll(builder.command());
            process = builder.command(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
            process.getOutputStream().close();
            Files.writeString(pidFile, process.pid() + " " + startedAt(process.toHandle()) + "\n");
        }
        boolean started = false;
        try {
            started = Patience.await(limit, () -> !process.isAlive() || ready.call()) && process.isAlive();
            if (!started) {
                String what = process.isAlive() ? " was not ready after " + limit.toSeconds() + " s" : " ended at once";
                throw new Failure("the " + name + what + ": see the logs in " + log.getParent());
            }
        } finally {
            if (!started) {
                stop();
            }
        }
    }

    /** Stops the process, by force if it must, and tells whether it was running. */
    boolean stop() throws Exception {
        Optional<ProcessHandle> process = process();
        if (process.isPresent()) {
            process.get().destroy();
            if (!Patience.await(STOP_TIME, () -> !isAlive(process.get()))) {
                process.get().destroyForcibly();
                Patience.await(STOP_TIME, () -> !isAlive(process.get()));
            }
        }
        Files.deleteIfExists(pidFile);
        return process.isPresent();
    }
}
