package org.sptn.ofconfig.odl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.ReadTransaction;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.logins.Login;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.logins.LoginBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.logins.LoginKey;
import org.opendaylight.yangtools.binding.DataObjectIdentifier;

/**
 * The passwords and host keys of the switches. They are in the datastore, so that every member of a cluster has them,
 * and sealed with a key that is not, so that no client can read or alter them.
 */
final class Logins {
    private static final int IV = 12;
    private static final int KEY = 32;

    /** A password, and the fingerprint of the host key with which it first worked, or "" until it has. */
    record Secret(String hostKey, String password) {
        @Override
        public String toString() {
            return hostKey;
        }
    }

    private final DataBroker broker;
    private final SecretKeySpec key;
    private final SecureRandom random = new SecureRandom();

    /** Reads the key from a file, which it makes if there is none. */
    Logins(DataBroker broker, Path keyFile) throws IOException {
        this.broker = broker;
        if (!Files.exists(keyFile)) {
            Files.writeString(Files.createFile(keyFile, PosixFilePermissions.asFileAttribute(
                PosixFilePermissions.fromString("rw-------"))), HexFormat.of().formatHex(randomBytes(KEY)) + "\n");
        }
        key = new SecretKeySpec(HexFormat.of().parseHex(Files.readString(keyFile).strip()), "AES");
    }

    private byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    private static DataObjectIdentifier<Login> path(String node) {
        return DataObjectIdentifier.builder(org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.Logins.class)
            .child(Login.class, new LoginKey(node)).build();
    }

    Optional<Secret> get(String node) throws IOException {
        try (ReadTransaction transaction = broker.newReadOnlyTransaction()) {
            Optional<byte[]> sealed = Futures.getChecked(transaction.read(LogicalDatastoreType.CONFIGURATION,
                path(node)), IOException.class).map(Login::getSealed).filter(bytes -> bytes.length > IV);
            if (sealed.isEmpty()) {
                return Optional.empty();
            }
            String[] lines = new String(cipher(Cipher.DECRYPT_MODE, node, sealed.get())
                .doFinal(sealed.get(), IV, sealed.get().length - IV), UTF_8).split("\n", 2);
            return Optional.of(new Secret(lines[0], lines[1]));
        } catch (GeneralSecurityException e) {
            throw new IOException("its password was stored under another key: set it again");
        }
    }

    void set(String node, Optional<Secret> secret) throws IOException, GeneralSecurityException {
        Optional<Login> login = Optional.empty();
        if (secret.isPresent()) {
            byte[] iv = randomBytes(IV);
            byte[] text = cipher(Cipher.ENCRYPT_MODE, node, iv)
                .doFinal((secret.get().hostKey + "\n" + secret.get().password).getBytes(UTF_8));
            login = Optional.of(new LoginBuilder().setNode(node)
                .setSealed(ByteBuffer.allocate(IV + text.length).put(iv).put(text).array()).build());
        }
        WriteTransaction transaction = broker.newWriteOnlyTransaction();
        login.ifPresentOrElse(it -> transaction.put(LogicalDatastoreType.CONFIGURATION, path(node), it),
            () -> transaction.delete(LogicalDatastoreType.CONFIGURATION, path(node)));
        Futures.getChecked(transaction.commit(), IOException.class);
    }

    private Cipher cipher(int mode, String node, byte[] iv) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(128, iv, 0, IV));
        cipher.updateAAD(node.getBytes(UTF_8));
        return cipher;
    }
}
