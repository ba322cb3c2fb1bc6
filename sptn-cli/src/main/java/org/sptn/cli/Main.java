package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sptn command. */
@Command(name = "sptn", description = "The SPTN controller. State is kept in SPTN_HOME.",
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private static final int NOT_RUNNING = 3;

    private final Home home;
    private final Controller controller;
    private final PrintWriter out;

    private Main(Home home, PrintWriter out) {
        this.home = home;
        this.out = out;
        controller = new Controller(home);
    }

    public static void main(String[] arguments) {
        Home home = Home.fromEnvironment();
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        CommandLine line = new CommandLine(new Main(home, out)).addSubcommand(new LabCommands(home, out))
            .setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false).setExecutionExceptionHandler((error,
                command, parsed) -> {
                out.flush();
                command.getErr().println("sptn: " + describe(error));
                return 1;
            });
        line.getCommandSpec().addOption(CommandLine.Model.OptionSpec.builder("-h", "--help").usageHelp(true)
            .scopeType(CommandLine.ScopeType.INHERIT).description("Show this help.").build());
        Map<String, CommandLine> lab = line.getSubcommands().get("lab").getSubcommands();
        Stream.of(line.getSubcommands().get("shell"), lab.get("host"), lab.get("exec"))
            .forEach(command -> command.setStopAtPositional(true));
        int status = line.execute(arguments);
        out.flush();
        System.exit(status);
    }

    private static String describe(Exception error) {
        return switch (error) {
            case Failure failure -> failure.getMessage();
            case IllegalArgumentException refusal -> refusal.getMessage();
            case NoSuchFileException missing -> "there is no file " + missing.getFile();
            case AccessDeniedException denied -> "no permission for " + denied.getFile();
            default -> error.toString();
        };
    }

    @Command(description = "Starts the controller and an emulated network, sends frames across, and cuts a fibre.")
    void demo() throws Exception {
        new Demo(home, out).run();
    }

    @Command(description = "Starts the controller, and returns when it serves requests.")
    void start(@Option(names = "--features", paramLabel = "LIST", defaultValue = Controller.ALL_FEATURES,
            description = "The Karaf features to start with, or \"none\". Default: ${DEFAULT-VALUE}.") String features)
            throws Exception {
        if (!features.matches("[\\w.-]+(,[\\w.-]+)*")) {
            throw new Failure("--features takes names with commas between them");
        }
        controller.start("none".equals(features) ? "" : features);
        out.println((Controller.isAlone(home.settings()) ? "This member is running, and waits for another."
            : "The controller is running.") + " The password of admin is in " + home.passwordFile());
    }

    @Command(description = "Makes this state folder, which must be new, a member of a cluster of three.")
    void cluster(@Option(names = "--key", paramLabel = "FILE", required = true,
            description = "The key that the members share. It is made if it is not there.") Path key,
            @Parameters(index = "0", paramLabel = "OWN", description = "The IP address of this member.") String own,
            @Parameters(index = "1..2", arity = "2", paramLabel = "OTHER") List<String> others) throws IOException {
        Failure.unless(!home.hasDatastore(), home.state() + " has a controller's data: back it up, make the cluster in "
            + "new folders, and restore into that");
        Path file = home.settingsFile();
        String settings = (Files.exists(file) ? Text.read(file) : "").lines()
            .filter(line -> !line.matches("\\s*(address|cluster)\\s*[=:].*")).map(line -> line + "\n")
            .collect(joining()) + "address = " + own + "\ncluster = " + own + ", " + String.join(", ", others) + "\n";
        Settings.parse(file, settings);
        home.writePrivate(home.keyFile(), home.key(key) + "\n");
        home.writePrivate(file, settings);
        out.println("Do the same on the other two, with a copy of " + key + ", and start all three.");
    }

    @Command(description = "Writes the configuration, with its labels and the switches' passwords, into FILE.")
    void backup(@Parameters(paramLabel = "FILE") Path file) throws IOException, InterruptedException {
        new Backup(home).save(file);
    }

    @Command(description = "Starts a controller on an empty state folder with the backup in FILE.")
    void restore(@Parameters(paramLabel = "FILE") Path file) throws Exception {
        new Backup(home).restore(file, out);
    }

    @Command(description = "Writes the configuration as apply reads it. A table has only the services.")
    void export(@Option(names = "--format", paramLabel = "FORMAT", description = "json, xml or "
            + "csv. Default: the ending of FILE, or json.") Optional<IntentFiles.Format> format,
            @Parameters(paramLabel = "FILE", arity = "0..1",
                description = "Default: standard output.") Optional<Path> file)
            throws Exception {
        Restconf restconf = controller.restconf();
        JsonObject intents = new JsonObject();
        for (String container : List.of(Json.NETWORK, Json.SERVICES, Json.ALARMS)) {
            intents.add(container, Json.sorted(restconf.config(container)));
        }
        intents.asMap().values().removeIf(container -> container.getAsJsonObject().isEmpty());
        String text = new IntentFiles().write(intents, format.or(() -> Stream.of(IntentFiles.Format.values())
            .filter(it -> file.map(Path::toString).orElse("").toUpperCase(Locale.ROOT).endsWith("." + it)).findAny())
            .orElse(IntentFiles.Format.JSON));
        if (file.isPresent()) {
            Files.writeString(file.get(), text);
        } else {
            out.print(text);
        }
    }

    @Command(description = "Stops the lab and the controller.")
    void stop() throws Exception {
        // The controller goes first, or it would see every switch fail.
        boolean controllerRan = controller.daemon().stop();
        boolean labRan = new LabProcess(home).stop();
        out.println(controllerRan || labRan ? "Stopped." : "Nothing is running.");
    }

    @Command(description = "Says what is running. Exits with 3 if the controller is not.")
    int status() throws IOException {
        Optional<ProcessHandle> process = controller.daemon().process();
        String restconf = home.settings().restconf();
        out.println("controller: " + process.map(it -> "running as process " + it.pid() + ", RESTCONF at " + restconf)
            .orElse("not running"));
        out.println("lab: " + new LabProcess(home).daemon().process().map(it -> "running as process " + it.pid())
            .orElse("not running"));
        return process.isPresent() ? 0 : NOT_RUNNING;
    }

    @Command(description = "Merges JSON, XML or CSV files into the configuration in one transaction, and waits for the "
        + "outcome. Exits with 1 if it is refused, and with 3 if it is stored and a service is not up.")
    int apply(@Option(names = "--dry-run", description = "Only print the paths and the changes.") boolean dryRun,
            @Option(names = "--encoding", paramLabel = "NAME",
                description = "The code page of the files, such as windows-1251.") Optional<Charset> encoding,
            @Parameters(paramLabel = "FILE", arity = "1..*") List<Path> files) throws Exception {
        IntentFiles reader = new IntentFiles();
        JsonObject intents = reader.read(files, encoding, notice -> System.err.println("sptn: " + notice));
        Applier applier = new Applier(controller.restconf(), out);
        try {
            if (dryRun) {
                applier.rehearse(intents);
                return 0;
            }
            applier.commit(intents);
        } catch (Failure e) {
            throw reader.locate(e);
        }
        return applier.report(intents);
    }

    @Command(description = "Sets the password of a node's OF-CONFIG. It is read from the terminal or standard input.")
    void password(@Parameters(paramLabel = "NODE") String node) throws IOException, InterruptedException {
        Restconf restconf = controller.restconf();
        Console terminal = System.console();
        char[] typed = terminal == null ? null : terminal.readPassword("Password of %s: ", node);
        String password = typed != null ? new String(typed)
            : new String(System.in.readAllBytes(), UTF_8).lines().findFirst().orElse("");
        if (password.isEmpty()) {
            throw new Failure("no password was given");
        }
        restconf.call("sptn-network:set-password", Json.ofTexts("node", node, "password", password));
    }

    @Command(description = "Opens the Karaf console, or runs one command in it.")
    int shell(@Parameters(paramLabel = "COMMAND", arity = "0..*") @Nullable List<String> command)
            throws IOException, InterruptedException {
        return controller.shell(requireNonNullElse(command, List.of()), out::println);
    }
}
