package org.sptn.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.NamedParameterSpec;
import java.util.HexFormat;
import java.util.List;
import javax.net.ssl.SSLSocket;

/**
 * The TLS identity with which the members of a cluster know each other. Each derives the same one from the key that
 * they share, so there is no certificate to hand out or to renew. A change here splits a cluster at an upgrade.
 */
record Membership(String key) {
    private static final String ALGORITHM = "Ed25519";
    private static final int PATIENCE_MILLIS = 10_000;
    private static final int SEQUENCE = 0x30;
    private static final int BIT_STRING = 0x03;
    /** The fields of the certificate in DER: serial number 1, Ed25519, CN=sptn, and valid from 1970 to 9999. */
    private static final byte[] SERIAL = HexFormat.of().parseHex("020101");
    private static final byte[] SIGNED_WITH = HexFormat.of().parseHex("300506032b6570");
    private static final byte[] NAME = HexFormat.of().parseHex("300f310d300b06035504030c047370746e");
    private static final byte[] VALIDITY = der(SEQUENCE, der(0x17, "700101000000Z".getBytes(US_ASCII)),
        der(0x18, "99991231235959Z".getBytes(US_ASCII)));

    /** Writes a store that has the identity, and trusts only that. */
    void writeKeystore(Path file, String password) throws IOException, GeneralSecurityException {
        KeyPair pair = pair();
        Tls.writeKeystore(file, password, pair.getPrivate(), List.of(certificate(pair)));
    }

    /** Tells whether a member answers with the certificate of another key. One that does not answer is not that. */
    boolean isStranger(InetSocketAddress member) throws GeneralSecurityException {
        try (SSLSocket socket = (SSLSocket) Tls.trusting(certificate(pair()), "it has another key").getSocketFactory()
                .createSocket()) {
            socket.connect(member, 1000);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.startHandshake();
            return false;
        } catch (IOException e) {
            return e.getCause() instanceof CertificateException;
        }
    }

    private KeyPair pair() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(ALGORITHM);
        generator.initialize(NamedParameterSpec.ED25519, new Seed(Hashing.hmacSha256(HexFormat.of().parseHex(key))
            .hashString("sptn cluster member", US_ASCII).asBytes()));
        return generator.generateKeyPair();
    }

    /** The JDK reads certificates, but has no API that makes one. */
    private static Certificate certificate(KeyPair pair) throws GeneralSecurityException {
        byte[] content = der(SEQUENCE, SERIAL, SIGNED_WITH, NAME, VALIDITY, NAME, pair.getPublic().getEncoded());
        Signature signature = Signature.getInstance(ALGORITHM);
        signature.initSign(pair.getPrivate());
        signature.update(content);
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(
            der(SEQUENCE, content, SIGNED_WITH, der(BIT_STRING, new byte[1], signature.sign()))));
    }

    /** Encodes an element of fewer than 256 bytes. */
    private static byte[] der(int tag, byte[]... parts) {
        byte[] content = Bytes.concat(parts);
        return Bytes.concat(new byte[] {(byte) tag}, content.length < 0x80 ? new byte[0] : new byte[] {(byte) 0x81},
            new byte[] {(byte) content.length}, content);
    }

    /** A private key of Ed25519 is any 32 bytes (RFC 8032, 5.1.5), and only a generator gives its public key. */
    private static final class Seed extends SecureRandom {
        private static final long serialVersionUID = 1;

        private final byte[] secret;

        Seed(byte[] secret) {
            this.secret = secret.clone();
        }

        @Override
        public void nextBytes(byte[] bytes) {
            System.arraycopy(secret, 0, bytes, 0, bytes.length);
        }
    }
}
