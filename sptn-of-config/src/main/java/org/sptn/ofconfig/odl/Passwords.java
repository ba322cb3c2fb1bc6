package org.sptn.ofconfig.odl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import java.util.Properties;
import org.opendaylight.aaa.encrypt.AAAEncryptionService;

/**
 * The passwords of the switches, encrypted, in a file that only its owner reads. They are not in the datastore, from
 * which any client could read them and the key.
 */
final class Passwords {
    /** The service has a fixed IV, so without this equal passwords would look equal. */
    private static final int SALT = 16;

    private final Path file;
    private final AAAEncryptionService cipher;
    private final SecureRandom random = new SecureRandom();

    Passwords(Path file, AAAEncryptionService cipher) {
        this.file = file;
        this.cipher = cipher;
    }

    synchronized Optional<String> get(String node) throws IOException, GeneralSecurityException {
        String stored = load().getProperty(node);
        if (stored == null) {
            return Optional.empty();
        }
        byte[] plain = cipher.decrypt(Base64.getDecoder().decode(stored));
        return Optional.of(new String(plain, SALT, plain.length - SALT, UTF_8));
    }

    synchronized void set(String node, Optional<String> password) throws IOException, GeneralSecurityException {
        Properties all = load();
        if (password.isPresent()) {
            byte[] salt = new byte[SALT];
            random.nextBytes(salt);
            byte[] text = password.get().getBytes(UTF_8);
            all.setProperty(node, Base64.getEncoder().encodeToString(cipher.encrypt(
                ByteBuffer.allocate(SALT + text.length).put(salt).put(text).array())));
        } else if (all.remove(node) == null) {
            return;
        }
        // A temporary file is made for its owner alone.
        Path next = Files.createTempFile(Files.createDirectories(file.resolveSibling(".")), "passwords", null);
        try (OutputStream out = Files.newOutputStream(next, StandardOpenOption.WRITE, StandardOpenOption.SYNC)) {
            all.store(out, null);
        }
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private Properties load() throws IOException {
        Properties all = new Properties();
        if (Files.exists(file)) {
            all.load(new ByteArrayInputStream(Files.readAllBytes(file)));
        }
        return all;
    }
}
