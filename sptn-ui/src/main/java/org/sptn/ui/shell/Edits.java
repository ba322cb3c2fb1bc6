package org.sptn.ui.shell;

import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.ui.data.Data;

/** The commands that make and remove services. */
public final class Edits {
    private static final String END = "An end, as NODE:PORT, NODE:PORT.VLAN or NODE:PORT.VLAN.INNER.";

    private Edits() {
    }

    /** A service, as it is written on one line. */
    public abstract static class Line extends Base {
        @Argument(index = 0, name = "NAME", required = true, description = "The service.")
        String name = "";
        @Argument(index = 1, name = "A", required = true, description = END)
        @Completion(Names.OfNodes.class)
        String first = "";
        @Argument(index = 2, name = "Z", required = true, description = END)
        @Completion(Names.OfNodes.class)
        String second = "";
        @Option(name = "--cir-kbps", description = "The committed rate, which is reserved and policed.")
        @Nullable Long committed;
        @Option(name = "--pir-kbps", description = "The peak rate.")
        @Nullable Long peak;
        @Option(name = "--protection", description = "none, lsp, pw or lsp-and-pw.")
        @Completion(value = StringsCompleter.class, values = {"none", "lsp", "pw", "lsp-and-pw"})
        @Nullable String protection;
        @Option(name = "--qos-profile", description = "How the ends classify.")
        @Completion(Names.OfProfiles.class)
        @Nullable String profile;
        @Option(name = "--measure", description = "Measure loss and delay all the time.")
        boolean measure;
        @Option(name = "--description", description = "Any text.")
        @Nullable String description;

        JsonObject service() {
            return json("name", name, "description", description, "a", end(first), "z", end(second),
                "bandwidth", committed == null && peak == null ? null : json("cir-kbps", committed, "pir-kbps", peak),
                "protection", protection, "qos-profile", profile, "oam", measure ? json("performance", json()) : null);
        }

        private static JsonObject end(String text) {
            Matcher end = Pattern.compile("(.+):0*(\\d+)(?:\\.0*(\\d+))?(?:\\.0*(\\d+))?").matcher(text);
            require(end.matches(), text + " is not an end, such as pe1:5 or pe1:5.100");
            return json("node", end.group(1), "port", end.group(2), "vlan", end.group(3), "inner-vlan", end.group(4));
        }
    }

    /** sptn:create. */
    @Service
    @Command(scope = "sptn", name = "create", description = "Makes a service, and fails unless it comes up.")
    public static final class Create extends Line {
        private static final int POLLS = 300;

        @Override
        void run() throws InterruptedException {
            northbound.create(service());
            Data state = Data.ABSENT;
            for (int i = 0; i < POLLS && state.text("status").matches("|pending")
                    && !state.text("reason").endsWith("is offline"); i++) {
                Thread.sleep(50);
                state = northbound.state("service:services").entry("eline", name).at("state");
            }
            require(state.text("status").matches("up|degraded"),
                name + " is stored, and is " + state.text("status") + ": " + state.text("reason"));
            System.out.println(printable(name) + ": " + state.text("status") + " " + paths(state));
        }
    }

    /** sptn:plan. */
    @Service
    @Command(scope = "sptn", name = "plan", description = "Says what sptn:create would do, and changes nothing.")
    public static final class Plan extends Line {
        @Override
        void run() {
            Data plan = northbound.call("service:plan", json("eline", List.of(service())));
            System.out.println(printable(name) + ": would run " + paths(plan.entry("eline", name)));
            table("Node|Change", plan.all("node").sorted(Comparator.comparing(node -> node.text("name")))
                .flatMap(node -> node.all("change").map(change -> List.of(node.text("name"), change.text()))),
                row -> row);
        }
    }

    /** sptn:delete. */
    @Service
    @Command(scope = "sptn", name = "delete", description = "Removes a service.")
    public static final class Delete extends Calls.OnService {
        @Override
        void run() {
            northbound.delete(name);
        }
    }
}
