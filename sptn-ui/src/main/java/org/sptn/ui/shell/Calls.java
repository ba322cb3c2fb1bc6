package org.sptn.ui.shell;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.ui.data.Data;

/** The commands for the RPCs that inspect and steer. One that finds a fault fails, after it has printed it. */
public final class Calls {
    private Calls() {
    }

    /** A command on one service. */
    public abstract static class OnService extends Base {
        @Argument(name = "NAME", required = true, description = "The service.")
        @Completion(Names.OfServices.class)
        String name = "";
    }

    /** sptn:audit. */
    @Service
    @Command(scope = "sptn", name = "audit", description = "Compares what switches hold with what they should.")
    public static final class Audit extends Base {
        @Option(name = "--repair", description = "Correct the differences.")
        boolean repair;
        @Argument(name = "NODE", multiValued = true, description = "The nodes. Without any, all.")
        @Completion(Names.OfNodes.class)
        @Nullable List<String> nodes;

        @Override
        void run() {
            List<List<String>> findings = northbound.call("service:audit", json("node", nodes, "repair", repair))
                .all("node").flatMap(node -> Stream.concat(Stream.of("missing", "changed", "stray").flatMap(kind ->
                    node.all(kind).map(entry -> List.of(node.text("name"), kind, entry.text()))),
                    Stream.of(node.at("error")).filter(Data::exists)
                        .map(error -> List.of(node.text("name"), "error", error.text())))).toList();
            if (findings.isEmpty()) {
                System.out.println("The switches hold what they should.");
                return;
            }
            table("Node|Finding|Entry", findings.stream(), row -> row);
            require(repair && findings.stream().noneMatch(row -> "error".equals(row.get(1))),
                "not every switch is known to hold what it should");
        }
    }

    /** sptn:trace. */
    @Service
    @Command(scope = "sptn", name = "trace", description = "Follows a frame through what the switches hold.")
    public static final class Trace extends OnService {
        @Override
        void run() {
            List<Data> ways = northbound.call("service:trace", json("name", name)).all("direction")
                .sorted(Comparator.comparing(way -> way.text("from"))).toList();
            table("From|Node|In|Out|Labels|Answers OAM", ways.stream().flatMap(way -> way.all("hop").map(hop -> List.of(
                way.text("from"), hop.text("node"), hop.text("in-port"), hop.text("out-port"),
                hop.all("label").map(Data::text).collect(joining(" ")), way.all("oam-hop")
                    .filter(echo -> echo.text("node").equals(hop.text("node"))).map(echo -> echo.text("replied"))
                    .collect(joining())))), row -> row);
            ways.forEach(way -> require(!way.at("broken-at").exists(),
                "from " + way.text("from") + " it breaks at " + way.text("broken-at") + ": " + way.text("reason")));
        }
    }

    /** sptn:reroute. */
    @Service
    @Command(scope = "sptn", name = "reroute", description = "Moves a service if there are better paths.")
    public static final class Reroute extends OnService {
        @Override
        void run() {
            Data result = northbound.call("service:reroute", json("name", name));
            System.out.println(("true".equals(result.text("moved")) ? "It moves, and runs " : "It stays ")
                + paths(result));
        }
    }

    /** sptn:lock. */
    @Service
    @Command(scope = "sptn", name = "lock", description = "Stops the customer's frames, or lets them pass again.")
    public static final class Lock extends OnService {
        @Option(name = "--off", description = "Unlock.")
        boolean off;

        @Override
        void run() {
            tree(northbound.call("service:lock", json("name", name, "locked", !off)).toJson(), "");
        }
    }

    /** sptn:switch-protection. */
    @Service
    @Command(scope = "sptn", name = "switch-protection", description = "Gives a protection group a command.")
    public static final class SwitchProtection extends OnService {
        @Argument(index = 1, name = "COMMAND", required = true,
            description = "lockout, forced-switch, manual-switch or clear.")
        @Completion(value = StringsCompleter.class, values = {"lockout", "forced-switch", "manual-switch", "clear"})
        String command = "";
        @Option(name = "--level", description = "lsp or pw, for a service with both.")
        @Completion(value = StringsCompleter.class, values = {"lsp", "pw"})
        @Nullable String level;

        @Override
        void run() {
            tree(northbound.call("service:switch-protection", json("name", name, "command", command, "level", level))
                .toJson(), "");
        }
    }

    /** sptn:acknowledge-alarm. */
    @Service
    @Command(scope = "sptn", name = "acknowledge-alarm", description = "Marks an alarm and its consequences as seen.")
    public static final class AcknowledgeAlarm extends Base {
        @Argument(index = 0, name = "RESOURCE", required = true, description = "Its resource.")
        @Completion(Names.OfResources.class)
        String resource = "";
        @Argument(index = 1, name = "TYPE", required = true, description = "Its type.")
        String type = "";
        @Option(name = "--note", description = "Any text.")
        @Nullable String note;

        @Override
        void run() {
            northbound.call("alarm:acknowledge-alarm", json("resource", resource, "type", type, "note", note));
        }
    }

    /** sptn:clear-alarms. */
    @Service
    @Command(scope = "sptn", name = "clear-alarms", description = "Removes cleared alarms from the list.")
    public static final class ClearAlarms extends Base {
        @Option(name = "--resource", description = "Only those of this resource.")
        @Completion(Names.OfResources.class)
        @Nullable String resource;
        @Option(name = "--type", description = "Only those of this type.")
        @Nullable String type;

        @Override
        void run() {
            tree(northbound.call("alarm:clear-alarms", json("resource", resource, "type", type)).toJson(), "");
        }
    }

    /** sptn:set-password. */
    @Service
    @Command(scope = "sptn", name = "set-password", description = "Asks for the password of a node's OF-CONFIG.")
    public static final class SetPassword extends Base {
        @Argument(name = "NODE", required = true, description = "The node.")
        @Completion(Names.OfNodes.class)
        String node = "";

        /** The password is no argument, so that it is in no history and no log. */
        @Override
        void run() throws IOException {
            require(session.getTerminal() != null, "this needs a terminal; a script can use \"sptn password\"");
            northbound.call("network:set-password",
                json("node", node, "password", session.readLine("Password: ", '*')));
        }
    }
}
