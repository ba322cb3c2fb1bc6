package org.sptn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The commands of a running installation, and who may use it. */
@ExtendWith(Demo.class)
class CommandsTest {
    private final Sptn sptn;

    CommandsTest(Sptn sptn) {
        this.sptn = sptn;
    }

    @Test
    void mistakesGetOneLine() throws IOException {
        assertThat(sptn.run("start").failure()).isEqualTo("the controller is already running, as process "
            + sptn.pid("controller"));
        assertThat(sptn.run("lab", "start", "examples/network.json").failure())
            .startsWith("the lab is already running");
        assertThat(sptn.run("lab", "cut", "x").failure()).isEqualTo("the lab has no link x");
        assertThat(sptn.run("lab", "dump", "中").failure()).isEqualTo("the lab has no node 中");
        assertThat(sptn.run("lab", "send", "pe1", "49", Sptn.frame("")).failure())
            .isEqualTo("pe1 has ports 1 to 48, and no port 49");
        assertThat(sptn.run("lab", "send", "pe1", "1", "abc").failure())
            .isEqualTo("a frame is an even number of hexadecimal digits");
        assertThat(sptn.run("apply", "nothing.json").failure()).isEqualTo("there is no file nothing.json");
    }

    @Test
    void labCommandsPrintWhatTheLabSays() {
        for (String command : List.of("status", "dump p1", "send pe1 2 " + Sptn.frame(""))) {
            assertThat(sptn.run(("lab " + command).split(" ")).lines()).isNotEmpty()
                .isEqualTo(sptn.lab(command.split(" ")));
        }
    }

    @Test
    void trafficIsCountedWhereItLeaves() {
        assertThat(sptn.ok("lab", "traffic", "--rate", "500", "--seconds", "0.2", "pe1", "2", Sptn.frame("")))
            .containsExactly("sent 100", "received 100 at pe3 2", "lost 0");
        assertThat(sptn.run("lab", "impair", "--loss", "101", "pe1-p1").failure())
            .isEqualTo("a loss is 0 to 100 percent");
        assertThat(sptn.run("lab", "cut", "--from", "p3", "pe1-p1").failure())
            .isEqualTo("link pe1-p1 has no end on p3");
    }

    @Test
    void shellRunsACommandAndReportsItsFailure() {
        assertThat(String.join("\n", sptn.ok("shell", "feature:list", "-i"))).contains("odl-sptn");
        assertThat(sptn.run("shell", "no:such-command").status()).isNotZero();
    }
}
