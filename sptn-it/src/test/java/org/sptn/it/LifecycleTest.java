package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sptn.api.Run;
import org.sptn.api.Shared;

/** Installations that start from nothing. */
@Tag(Sptn.OWN)
class LifecycleTest {
    @Test
    void whatPreventsAStartGetsOneLine() throws IOException {
        try (Sptn sptn = new Sptn(Sptn.BUILT, "prevented");
                ServerSocket busy = new ServerSocket(sptn.ports.get("openflow"), 1, InetAddress.getLoopbackAddress())) {
            assertThat(sptn.run("start").failure()).startsWith("cannot listen on port " + busy.getLocalPort()
                + " of 127.0.0.1")
                .contains("set openflow-port in ");
            assertThat(sptn.run("apply", "examples/services.json").failure())
                .startsWith("the controller is not running");
            Files.writeString(sptn.home.resolve("settings.properties"), "netconf-port = many");
            assertThat(sptn.run("start").failure())
                .endsWith("netconf-port is \"many\", and not a port from 1 to 65535");
        }
        for (Path command : List.of(Sptn.BUILT, Shared.ROOT.resolve("sptn"))) {
            assertThat(Run.of(Shared.ROOT, Map.of("SPTN_JDK", "/nowhere"), command.toString(), "start").failure())
                .startsWith("no JDK 21 or newer was found");
        }
    }
}
