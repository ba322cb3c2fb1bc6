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
import java.util.stream.Stream;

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
        return secret(passwordFile(), "admin's password", Optional.ofNullable(System.getenv("SPTN_PASSWORD"))
            .filter(given -> !given.isEmpty()).orElse(random(12)));
    }

    String viewerPassword() throws IOException {
        return secret(state.resolve("viewer-password"), "viewer's password", random(12));
    }

    Path keyFile() {
        return state.resolve("key");
    }

    /** Returns the key under which the passwords of switches are stored, from a file that the first call makes. */
    String key(Path file) throws IOException {
        String key = secret(file, "the key", random(32)).strip();
        Failure.unless(key.matches("\\p{XDigit}{64}"), file + " is not a key: that is 64 hexadecimal digits");
        return key;
    }

    static String random(int bytes) {
        byte[] random = new byte[bytes];
        RANDOM.nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    private String secret(Path file, String what, String first) throws IOException {
        if (!Files.exists(file)) {
            writePrivate(file, first + "\n");
        }
        return Text.read(file).lines().findFirst().filter(line -> !line.isEmpty())
            .orElseThrow(() -> new Failure(file + " is empty: put " + what + " in it"));
    }

    /** Tells whether a controller has stored anything here. */
    boolean hasDatastore() {
        return Stream.of("segmented-journal", "snapshots", "state").map(state.resolve("controller")::resolve)
            .anyMatch(Files::exists);
    }

    /** Returns a folder of the state that only its owner may enter. */
    Path privateFolder(String name) throws IOException {
        return Files.setPosixFilePermissions(Files.createDirectories(state.resolve(name)),
            PosixFilePermissions.fromString("rwx------"));
    }

    void writePrivate(Path file, String text) throws IOException {
        Path temporary = Files.createTempFile(Files.createDirectories(file.toAbsolutePath().resolveSibling("")), "new",
            null);
        Files.move(Files.writeString(temporary, text), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
