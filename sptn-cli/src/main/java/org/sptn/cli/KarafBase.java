package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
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
    private static final String OPENFLOW =
        "etc/opendaylight/datastore/initial/config/default-openflow-connection-config.xml";

    void prepare(Settings settings, String features) throws IOException, IDMStoreException, NoSuchAlgorithmException {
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
        if (Files.isDirectory(home.state().resolve("etc"))) {
            copy(home.state().resolve("etc"), path.resolve("etc"));
        }
        setPassword(home.password());
    }

    private void writeListeners(Settings settings) throws IOException {
        StringBuilder properties = new StringBuilder("sptn.address = " + settings.address() + "\n");
        settings.ports().forEach((name, port) -> properties.append("sptn.").append(name).append(" = ").append(port)
            .append('\n'));
        Files.writeString(path.resolve("etc/custom.system.properties"), properties);
        edit(OPENFLOW, "<address>.*</address>\\s*<port>.*</port>",
            "<address>" + settings.address() + "</address><port>" + settings.port("openflow") + "</port>");
        Files.writeString(Files.createDirectories(path.resolve("configuration/initial")).resolve("pekko.conf"), """
            odl-cluster-data.pekko {
              remote.artery.canonical { hostname = "127.0.0.1", port = PORT }
              cluster { seed-nodes = ["pekko://opendaylight-cluster-data@127.0.0.1:PORT"], roles = ["member-1"] }
              persistence.snapshot-store.local { use-lz4-compression = false, lz4-blocksize = 256KB }
              disable-default-actor-system-quarantined-event-handling = false
            }
            """.replace("PORT", Integer.toString(settings.port("cluster"))));
    }

    /** Gives admin the password for the console, and in AAA's store before AAA can make its stock user. */
    private void setPassword(String password) throws IOException, IDMStoreException, NoSuchAlgorithmException {
        Path users = path.resolve("etc/users.properties");
        String line = ADMIN + " = {CRYPT}" + HexFormat.of().withUpperCase().formatHex(
            MessageDigest.getInstance("SHA-256").digest(password.getBytes(UTF_8))) + "{CRYPT},_g_:admingroup";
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
