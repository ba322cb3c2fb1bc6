package org.sptn.ui.shell;

import com.google.gson.JsonObject;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.ui.data.Data;

/** The commands for the OAM tools. */
public abstract class Tools extends Base {
    private static final String LINK = "A link to test, in place of a service.";
    private static final String SECONDS = "For how many seconds.";
    private static final String CLASS = "The class, such as af1 or ef.";
    private static final String SIZE = "The bytes of a frame.";

    @Argument(name = "NAME", description = "The service.")
    @Completion(Names.OfServices.class)
    @Nullable String name;
    @Option(name = "--layer", description = "pseudowire, tunnel or service.")
    @Completion(value = StringsCompleter.class, values = {"pseudowire", "tunnel", "service"})
    @Nullable String layer;
    @Option(name = "--side", description = "working or protection. Without it, the active one.")
    @Completion(value = StringsCompleter.class, values = {"working", "protection"})
    @Nullable String side;
    @Option(name = "--from", description = "The end that sends, a or z.")
    @Completion(value = StringsCompleter.class, values = {"a", "z"})
    @Nullable String from;

    /** Runs a tool with more input, from a name and a value in turn, and prints its result. */
    Data call(String rpc, @Nullable Object... more) {
        JsonObject input = json(more);
        input.asMap().putAll(json("name", name, "layer", layer, "side", side, "from", from).asMap());
        Data result = northbound.call("service:" + rpc, input);
        tree(result.toJson(), "");
        return result;
    }

    /** sptn:ping. */
    @Service
    @Command(scope = "sptn", name = "ping", description = "Sends loopbacks, and fails if none returns.")
    public static final class Ping extends Tools {
        @Option(name = "--link", description = LINK)
        @Completion(Names.OfLinks.class)
        @Nullable String link;
        @Option(name = "--count", description = "How many, one a second.")
        @Nullable Long count;
        @Option(name = "--size", description = SIZE)
        @Nullable Long size;

        @Override
        void run() {
            require(call("ping", "link", link, "count", count, "size", size).number("received", 0) > 0, "no reply");
        }
    }

    /** sptn:measure-loss. */
    @Service
    @Command(scope = "sptn", name = "measure-loss", description = "Counts the frames that are lost each way.")
    public static final class MeasureLoss extends Tools {
        @Option(name = "--traffic-class", description = CLASS)
        @Nullable String trafficClass;
        @Option(name = "--duration-s", description = SECONDS)
        @Nullable Long seconds;

        @Override
        void run() {
            call("measure-loss", "traffic-class", trafficClass, "duration-s", seconds);
        }
    }

    /** sptn:measure-delay. */
    @Service
    @Command(scope = "sptn", name = "measure-delay", description = "Measures the round trip.")
    public static final class MeasureDelay extends Tools {
        @Option(name = "--link", description = LINK)
        @Completion(Names.OfLinks.class)
        @Nullable String link;
        @Option(name = "--traffic-class", description = CLASS)
        @Nullable String trafficClass;
        @Option(name = "--duration-s", description = SECONDS)
        @Nullable Long seconds;

        @Override
        void run() {
            require(call("measure-delay", "link", link, "traffic-class", trafficClass, "duration-s", seconds)
                .number("replies", 0) > 0, "no reply");
        }
    }

    /** sptn:test-signal. */
    @Service
    @Command(scope = "sptn", name = "test-signal", description = "Sends test frames, and counts them at the far end.")
    public static final class TestSignal extends Tools {
        @Option(name = "--rate", description = "Frames a second.")
        @Nullable Long rate;
        @Option(name = "--size", description = SIZE)
        @Nullable Long size;
        @Option(name = "--duration-s", description = SECONDS)
        @Nullable Long seconds;

        @Override
        void run() {
            require(call("test-signal", "rate", rate, "size", size, "duration-s", seconds).number("received", 0) > 0,
                "no frame arrived");
        }
    }
}
