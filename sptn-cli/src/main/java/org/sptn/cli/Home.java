package org.sptn.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The folders.
 *
 * @param dist the distribution, which is only read
 * @param state all that the controller and the lab keep
 */
record Home(Path dist, Path state) {
    private static final SecureRandom RANDOM = new SecureRandom();

    static Home fromEnvironment() {
        Path dist = Path.of(System.getProperty("sptn.dist"));
        return new Home(dist, Optional.ofNullable(System.getenv("SPTN_HOME")).filter(path -> !path.isEmpty())
            .map(Path::of).orElse(dist.resolve("var")).toAbsolutePath().normalize());
    }

    /** Returns how the user calls this command. */
    static String command() {
        return requireNonNullElse(System.getenv("SPTN_COMMAND"), "bin/sptn");
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    Path settingsFile() {
        return state.resolve("settings.properties");
    }

    Settings settings() throws IOException {
        return Settings.read(settingsFile());
    }

    Path passwordFile() {
        return state.resolve("password");
    }

    /** Returns admin's password. The first call chooses it. */
    String password() throws IOException {
        if (!Files.exists(passwordFile())) {
            byte[] random = new byte[12];
            RANDOM.nextBytes(random);
            writePrivate(passwordFile(), Optional.ofNullable(System.getenv("SPTN_PASSWORD"))
                .filter(given -> !given.isEmpty()).orElse(HexFormat.of().formatHex(random)) + "\n");
        }
        return Text.read(passwordFile()).lines().findFirst().filter(line -> !line.isEmpty())
            .orElseThrow(() -> new Failure(passwordFile() + " is empty: put admin's password in it"));
    }

    /** Returns a folder of the state that only its owner may enter. */
    Path privateFolder(String name) throws IOException {
        return Files.setPosixFilePermissions(Files.createDirectories(state.resolve(name)),
            PosixFilePermissions.fromString("rwx------"));
    }

    void writePrivate(Path file, String text) throws IOException {
        Path temporary = Files.createTempFile(Files.createDirectories(state), "new", null);
        Files.move(Files.writeString(temporary, text), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
