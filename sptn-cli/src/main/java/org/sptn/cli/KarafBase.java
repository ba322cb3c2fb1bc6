package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.opendaylight.aaa.api.IDMStoreException;
import org.opendaylight.aaa.api.IIDMStore;
import org.opendaylight.aaa.api.StoreBuilder;
import org.opendaylight.aaa.api.model.User;
import org.opendaylight.aaa.datastore.h2.H2Store;
import org.opendaylight.aaa.datastore.h2.IdmLightConfigBuilder;
import org.opendaylight.aaa.datastore.h2.IdmLightSimpleConnectionProvider;
import org.opendaylight.aaa.impl.password.service.DefaultPasswordHashService;

/** Karaf's working folder. It is brought up to date before each start, and the datastore in it is never touched. */
record KarafBase(Home home, Path path) {
    private static final String ADMIN = "admin";
    private static final String JETTY = "etc/jetty.xml";
    private static final String WEB = "etc/org.ops4j.pax.web.cfg";
    private static final String RESTCONF = "etc/org.opendaylight.restconf.nb.rfc8040.cfg";
    private static final String OPENFLOW =
        "etc/opendaylight/datastore/initial/config/default-openflow-connection-config.xml";

    void prepare(Settings settings, String features) throws IOException, IDMStoreException, GeneralSecurityException {
        Path stamp = path.resolve("built-from");
        String build = Files.readString(home.dist().resolve("etc/sptn-build")) + " " + home.dist() + " " + features;
        if (!Files.exists(stamp) || !build.equals(Files.readString(stamp))) {
            Files.deleteIfExists(stamp);
            if (Files.exists(path.resolve("data/cache"))) {
                MoreFiles.deleteRecursively(path.resolve("data/cache"), RecursiveDeleteOption.ALLOW_INSECURE);
            }
            copy(home.dist().resolve("etc"), path.resolve("etc"));
            copy(home.dist().resolve("configuration"), path.resolve("configuration"));
            if (!features.isEmpty()) {
                edit("etc/org.apache.karaf.features.cfg", "(?m)^(featuresBoot\\s*=\\s*)", "$1" + features + ", ");
            }
            Files.writeString(stamp, build);
        }
        Files.createDirectories(path.resolve("data/tmp"));
        Files.createDirectories(path.resolve("deploy"));
        writeListeners(settings);
        writeCluster(settings);
        home.writePrivate(path.resolve("sptn.key"), home.key(home.keyFile()));
        if (Files.isDirectory(home.state().resolve("etc"))) {
            copy(home.state().resolve("etc"), path.resolve("etc"));
        }
        setPassword(home.password());
    }

    private void writeListeners(Settings settings) throws IOException, GeneralSecurityException {
        Map<String, Object> properties = new TreeMap<>(settings.ports());
        properties.putAll(Map.of("address", settings.address(), "own-listener", settings.hasOwnListener(), "viewer",
            sha256(Base64.getEncoder().encodeToString(("viewer:" + home.viewerPassword()).getBytes(UTF_8)))));
        for (String file : List.of(JETTY, WEB, RESTCONF)) {
            Files.write(path.resolve(file), Files.readAllBytes(home.dist().resolve(file)));
        }
        if (settings.tls().isPresent()) {
            writeTls(settings.tls().get(), properties);
        }
        Files.write(path.resolve("etc/custom.system.properties"),
            properties.entrySet().stream().map(it -> "sptn." + it.getKey() + " = " + it.getValue()).toList());
        edit(OPENFLOW, "<address>.*</address>\\s*<port>.*</port>",
            "<address>" + settings.address() + "</address><port>" + settings.port("openflow") + "</port>");
        // This chooses what is made for each listener of the datastore.
        Files.writeString(path.resolve("etc/org.opendaylight.openflowjava.mdsal.OSGiSwitchConnectionProviders.cfg"),
            "providerFactory.target = (component.factory=" + (settings.hasOwnListener() ? "sptn.placeholder"
                : "org.opendaylight.openflowjava.protocol.impl.core.SwitchConnectionProviderImpl") + ")\n");
    }

    private void writeTls(Tls tls, Map<String, Object> properties) throws IOException, GeneralSecurityException {
        String password = Home.random(12);
        properties.putAll(Map.of("keystore", "etc/sptn.p12", "keystore-password", password));
        tls.writeKeystore(path.resolve("etc/sptn.p12"), password);
        if (tls.switchAuthority().isPresent()) {
            properties.put("switch-truststore", "etc/sptn-switches.p12");
            tls.writeTruststore(path.resolve("etc/sptn-switches.p12"), password);
        }
        edit(JETTY, "(?s)<Call name=\"addConnector\">.*?jetty-default.*?</Call>", "");
        Files.writeString(path.resolve(WEB), """
            org.osgi.service.http.enabled = false
            org.osgi.service.http.secure.enabled = true
            org.osgi.service.http.port.secure = ${sptn.restconf-port}
            org.ops4j.pax.web.ssl.keystore = ${sptn.keystore}
            org.ops4j.pax.web.ssl.keystore.type = PKCS12
            org.ops4j.pax.web.ssl.keystore.password = ${sptn.keystore-password}
            org.ops4j.pax.web.ssl.key.password = ${sptn.keystore-password}
            """, StandardOpenOption.APPEND);
        Files.writeString(path.resolve("etc/sptn-certificate.pem"), Text.read(tls.certificate()));
        Files.writeString(path.resolve("etc/sptn-key.pem"), Text.read(tls.key()));
        Files.writeString(path.resolve(RESTCONF),
            "tls-certificate = etc/sptn-certificate.pem\ntls-private-key = etc/sptn-key.pem\n",
            StandardOpenOption.APPEND);
    }

    private void writeCluster(Settings settings) throws IOException, GeneralSecurityException {
        String own = settings.datastoreAddress();
        List<String> members = settings.cluster().isEmpty() ? List.of(own) : settings.cluster();
        UnaryOperator<String> name = member -> "\"member-" + (members.indexOf(member) + 1) + "\"";
        Path folder = Files.createDirectories(path.resolve("configuration/initial"));
        String seeds = members.stream().map(member -> "\"pekko://opendaylight-cluster-data@"
            + InetAddresses.toUriString(InetAddresses.forString(member)) + ":PORT\"").collect(joining(", "));
        String password = Home.random(12);
        new Membership(home.key(home.keyFile())).writeKeystore(path.resolve("etc/sptn-member.p12"), password);
        Files.writeString(folder.resolve("pekko.conf"), """
            odl-cluster-data.pekko {
              remote.artery.transport = tls-tcp
              remote.artery.ssl.config-ssl-engine {
                key-store = "etc/sptn-member.p12", key-store-password = "SECRET", key-password = "SECRET"
                trust-store = "etc/sptn-member.p12", trust-store-password = "SECRET"
                protocol = "TLSv1.3", enabled-algorithms = [TLS_AES_128_GCM_SHA256]
                require-mutual-authentication = on
              }
              remote.artery.canonical { hostname = "OWN", port = PORT }
              remote.artery.advanced.tcp.outbound-client-hostname = "OWN"
              cluster { seed-nodes = [SEEDS], roles = [ROLE] }
              persistence.snapshot-store.local { use-lz4-compression = false, lz4-blocksize = 256KB }
              disable-default-actor-system-quarantined-event-handling = false
            }
            """.replace("OWN", own).replace("ROLE", name.apply(own)).replace("SEEDS", seeds)
            .replace("PORT", Integer.toString(settings.port("cluster"))).replace("SECRET", password));
        // A cluster elects after 3 s in place of 10, and votes again after 1 s if the vote was split. The
        // rest is as in the file that the datastore's feature would write.
        if (members.size() > 1) {
            Files.writeString(path.resolve("etc/org.opendaylight.controller.cluster.datastore.cfg"), """
                shard-election-timeout-factor = 6
                shard-candidate-election-timeout-divisor = 3
                operational.persistent = false
                maximum-message-slice-size = 491520
                """);
        }
        Files.writeString(folder.resolve("module-shards.conf"), Stream.of("default", "topology", "inventory")
            .map(shard -> "{ name = " + shard + ", shards = [{ name = " + shard + ", replicas = ["
                + members.stream().map(name).collect(joining(", ")) + "] }] }")
            .collect(joining(",\n  ", "module-shards = [\n  ", "]\n")));
    }

    private static String sha256(String text) throws NoSuchAlgorithmException {
        return HexFormat.of().withUpperCase().formatHex(MessageDigest.getInstance("SHA-256")
            .digest(text.getBytes(UTF_8)));
    }

    /** Gives admin the password for the console, and in AAA's store before AAA can make its stock user. */
    private void setPassword(String password) throws IOException, IDMStoreException, NoSuchAlgorithmException {
        Path users = path.resolve("etc/users.properties");
        String line = ADMIN + " = {CRYPT}" + sha256(password) + "{CRYPT},_g_:admingroup";
        Files.write(users, Stream.concat(Files.readAllLines(users).stream()
            .filter(old -> !old.matches(ADMIN + "\\s*=.*")), Stream.of(line)).toList());

        // The database's own user and password are AAA's fixed ones. The folder's permissions protect it.
        IIDMStore store = new H2Store(new IdmLightSimpleConnectionProvider(new IdmLightConfigBuilder()
            .dbDirectory(path.resolve("data").toString()).dbUser("foo").dbPwd("bar").build()),
            new DefaultPasswordHashService());
        StoreBuilder builder = new StoreBuilder(store);
        builder.initDomainAndRolesWithoutUsers(IIDMStore.DEFAULT_DOMAIN);
        List<User> found = store.getUsers(ADMIN, IIDMStore.DEFAULT_DOMAIN).getUsers();
        if (found.isEmpty()) {
            builder.createUser(IIDMStore.DEFAULT_DOMAIN, ADMIN, password, true);
        } else {
            found.getFirst().setPassword(password);
            store.updateUser(found.getFirst());
        }
    }

    private void edit(String file, String pattern, String replacement) throws IOException {
        Files.writeString(path.resolve(file), Files.readString(path.resolve(file)).replaceFirst(pattern, replacement));
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path source : tree.toList()) {
                Path target = to.resolve(from.relativize(source));
                if (Files.isDirectory(source)) {
                    Files.createDirectories(target);
                } else {
                    Files.write(target, Files.readAllBytes(source));
                }
            }
        }
    }
}
