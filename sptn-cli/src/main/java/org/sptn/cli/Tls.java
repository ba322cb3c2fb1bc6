package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * The PEM files of TLS.
 *
 * @param switchAuthority the certificates that have signed those of the switches, if OpenFlow has TLS too
 */
record Tls(Path certificate, Path key, Optional<Path> switchAuthority) {
    private static List<Certificate> certificates(Path file) throws IOException {
        try {
            List<Certificate> all = List.copyOf(CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(Text.read(file).getBytes(UTF_8))));
            Failure.unless(!all.isEmpty(), file + " has no certificate");
            return all;
        } catch (CertificateException e) {
            throw new Failure(file + " is not a certificate in PEM: " + e.getMessage(), e);
        }
    }

    /** Writes the controller's certificate and key in the form that Jetty and openflowplugin read. */
    void writeKeystore(Path file, String password) throws IOException, GeneralSecurityException {
        List<Certificate> chain = certificates(certificate);
        writeKeystore(file, password, privateKey(chain.getFirst()), chain);
    }

    static void writeKeystore(Path file, String password, PrivateKey key, List<Certificate> chain)
            throws IOException, GeneralSecurityException {
        KeyStore store = emptyStore();
        store.setKeyEntry("sptn", key, password.toCharArray(), chain.toArray(Certificate[]::new));
        write(store, file, password);
    }

    void writeTruststore(Path file, String password) throws IOException, GeneralSecurityException {
        KeyStore store = emptyStore();
        for (Certificate authority : certificates(switchAuthority.orElseThrow())) {
            store.setCertificateEntry("authority-" + store.size(), authority);
        }
        write(store, file, password);
    }

    private PrivateKey privateKey(Certificate own) throws IOException, GeneralSecurityException {
        Matcher pem = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)").matcher(Text.read(key));
        Failure.unless(pem.find(), key + " has no unencrypted PKCS #8 key: \"openssl pkey\" writes one");
        String algorithm = own.getPublicKey().getAlgorithm();
        String mismatch = key + " is not the key of " + certificate;
        try {
            PrivateKey found = KeyFactory.getInstance(algorithm)
                .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
            Signature test = Signature.getInstance(
                Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA").getOrDefault(algorithm, algorithm));
            test.initSign(found);
            byte[] signed = test.sign();
            test.initVerify(own.getPublicKey());
            Failure.unless(test.verify(signed), mismatch);
            return found;
        } catch (InvalidKeySpecException e) {
            throw new Failure(mismatch, e);
        }
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static void write(KeyStore store, Path file, String password) throws IOException, GeneralSecurityException {
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, password.toCharArray());
        }
    }

    /** Returns what trusts this one certificate, whatever name it has: the commands reach the controller by address. */
    SSLContext clientContext() throws IOException {
        return trusting(certificates(certificate).getFirst(),
            "the controller has another certificate than tls-certificate: restart it");
    }

    /** Returns what refuses any other certificate, with a {@link CertificateException} that has the complaint. */
    static SSLContext trusting(Certificate only, String complaint) throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {new Pin(only, complaint)}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    private static final class Pin extends X509ExtendedTrustManager {
        private final Certificate expected;
        private final String complaint;

        Pin(Certificate expected, String complaint) {
            this.expected = expected;
            this.complaint = complaint;
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
            if (!chain[0].equals(expected)) {
                throw new CertificateException(complaint);
            }
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
                throws CertificateException {
            checkServerTrusted(chain, type);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
                throws CertificateException {
            checkServerTrusted(chain, type);
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
            throw new CertificateException("this is no server");
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
                throws CertificateException {
            checkClientTrusted(chain, type);
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
                throws CertificateException {
            checkClientTrusted(chain, type);
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
