package org.sptn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MembershipTest {
    @TempDir
    Path folder;

    private Certificate certificate(String key, String password) throws Exception {
        Path file = folder.resolve("store");
        new Membership(key).writeKeystore(file, password);
        return KeyStore.getInstance(file.toFile(), password.toCharArray()).getCertificate("sptn");
    }

    /** The public key is as OpenSSL derives it, so members of different releases and JDKs trust each other. */
    @Test
    void oneKeyAlwaysGivesOneIdentityAndAnotherGivesAnother() throws Exception {
        Certificate member = certificate("ab".repeat(32), "first");
        member.verify(member.getPublicKey());
        assertThat(HexFormat.of().formatHex(member.getPublicKey().getEncoded()))
            .endsWith("ce084a3b8f1defcc9c9c47fd5cc1b70b89b496997e9d268e9e360c9a27af6bca");
        assertThat(certificate("AB".repeat(32), "second")).isEqualTo(member);
        assertThat(certificate("ac".repeat(32), "first").getPublicKey()).isNotEqualTo(member.getPublicKey());
    }
}
