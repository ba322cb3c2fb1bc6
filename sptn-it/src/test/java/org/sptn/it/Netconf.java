package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.sptn.api.Run;
import org.sptn.api.Shared;

/** A real NETCONF client: Python's ncclient. */
record Netconf(Sptn sptn) {
    private static final String PYTHON = "/usr/bin/python3";

    Netconf {
        Run.need("ncclient", PYTHON, "-c", "import ncclient");
    }

    /**
     * Edits the candidate and commits it, or sends an RPC, for each of some texts or files. Returns the replies, and of
     * an error the tag and message.
     */
    String send(String... xml) {
        return String.join("\n", run("admin", Sptn.PASSWORD, xml).lines());
    }

    private Run run(String user, String password, String... xml) {
        return Run.of(Shared.ROOT, login(user, password), command(xml));
    }

    private static Map<String, String> login(String user, String password) {
        return Map.of("LOGIN", user, "PASSWORD", password, "PYTHONUTF8", "1");
    }

    private String[] command(String... arguments) {
        return Stream.concat(Stream.of(PYTHON, "sptn-it/src/test/python/netconf_client.py",
            sptn.ports.get("netconf").toString()), Stream.of(arguments)).toArray(String[]::new);
    }

    boolean admits(String user, String password) {
        Run run = run(user, password, "<discard-changes xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'/>");
        assertThat(run.status() == 0 || run.err().contains("AuthenticationError")).as(run.err()).isTrue();
        return run.status() == 0;
    }

    /** Starts a client that writes each notification into a file, and returns once it has subscribed. */
    Process subscribe(Path file) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command("subscribe")).directory(Shared.ROOT.toFile())
            .redirectErrorStream(true).redirectOutput(file.toFile());
        builder.environment().putAll(login("admin", Sptn.PASSWORD));
        Process client = builder.start();
        Sptn.eventually(() -> assertThat(Files.readString(file)).contains("subscribed"));
        return client;
    }

    String editService(String operation, String content) {
        return send(edit(operation, content));
    }

    static String edit(String operation, String content) {
        return "<config xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><services xmlns='urn:sptn:service'>"
            + "<eline xmlns:nc='urn:ietf:params:xml:ns:netconf:base:1.0' nc:operation='" + operation + "'>" + content
            + "</eline></services></config>";
    }
}
