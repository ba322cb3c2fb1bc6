package org.sptn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on the emulated network. */
@Command(name = "lab", description = "Emulated switches, and real Open vSwitch.", synopsisSubcommandLabel = "COMMAND")
final class LabCommands {
    private final Home home;
    private final LabProcess lab;
    private final PrintWriter out;

    LabCommands(Home home, PrintWriter out) {
        this.home = home;
        this.out = out;
        lab = new LabProcess(home);
    }

    @Command(description = "Emulates the network in FILE, with ports 1 to 48 on each node, and loads it into the "
        + "controller.")
    void start(@Option(names = "--no-of-config",
                description = "Emulate switches without OF-CONFIG, and so without OAM.") boolean plain,
            @Option(names = "--certificate", paramLabel = "PEM", description = "The switches' "
                + "certificate and key, for a controller with switch-ca.") Optional<Path> identity,
            @Parameters(paramLabel = "FILE") Path file) throws Exception {
        List<String> nodes = lab.start(new IntentFiles().read(List.of(file)),
            new Applier(new Controller(home).restconf(), out), !plain, identity);
        out.println(nodes.size() + " switches are connected.");
    }

    @Command(description = "Stops the switches, and removes the namespaces and files of real ones.")
    void stop() throws Exception {
        out.println(lab.stop() ? "The lab has stopped." : "The lab is not running.");
    }

    @Command(description = "Prints for each switch whether it is connected, and how many modifications it has had.")
    void status() throws IOException {
        run("status");
    }

    @Command(description = "Injects a frame, and prints NODE PORT HEX for each that leaves a customer port.")
    void send(@Option(names = "--links", description = "Also print the labels on each link.") boolean links,
            @Parameters(paramLabel = "NODE") String node, @Parameters(paramLabel = "PORT") int port,
            @Parameters(paramLabel = "HEX") String hex) throws IOException {
        run(links ? "send-traced" : "send", node, Integer.toString(port), digits(hex));
    }

    private static String digits(String hex) {
        String digits = hex.replaceAll("[\\s:]|^0x", "");
        Failure.unless(digits.matches("\\p{XDigit}*") && digits.length() % 2 == 0,
            "a frame is an even number of hexadecimal digits");
        return digits;
    }

    @Command(description =
        "Sends a frame again and again, through queues and delays, and prints where the copies left.")
    void traffic(@Option(names = "--rate", defaultValue = "1000",
                description = "Frames a second. Default: ${DEFAULT-VALUE}.") int rate,
            @Option(names = "--seconds", defaultValue = "1",
                description = "For how long. Default: ${DEFAULT-VALUE}.") double seconds,
            @Parameters(paramLabel = "NODE") String node, @Parameters(paramLabel = "PORT") int port,
            @Parameters(paramLabel = "HEX") String hex) throws Exception {
        Failure.unless(rate >= 1 && rate <= 1_000_000, "a rate is 1 to 1000000 frames a second");
        Failure.unless(seconds > 0 && seconds <= 3600, "the time is above 0 and at most 3600 seconds");
        lab.awaitTraffic(lab.ask("traffic", node, Integer.toString(port), digits(hex), Integer.toString(rate),
            Double.toString(seconds)).getFirst()).forEach(out::println);
    }

    @Command(description = "Prints all that a switch holds, one entry a line.")
    void dump(@Parameters(paramLabel = "NODE") String node) throws IOException {
        run("dump", node);
    }

    @Command(description = "Cuts a link.")
    void cut(@Option(names = "--silent", description = "Drop the frames, and leave the ports up.") boolean silent,
            @Option(names = "--from", paramLabel = "NODE",
                description = "Drop only the frames that NODE sends, and leave the ports up.") Optional<String> from,
            @Parameters(paramLabel = "LINK") String link) throws IOException {
        run(from.isPresent() ? "cut-from" : silent ? "cut-silently" : "cut", link, from.orElse(""));
    }

    @Command(description = "Gives a link loss and delay in each direction. Without options it has neither.")
    void impair(@Option(names = "--loss", paramLabel = "PERCENT", description = "The share of frames to lose.")
                double loss,
            @Option(names = "--delay", paramLabel = "MS", description = "The delay.") double delay,
            @Parameters(paramLabel = "LINK") String link) throws IOException {
        Failure.unless(loss >= 0 && loss <= 100, "a loss is 0 to 100 percent");
        Failure.unless(delay >= 0 && delay <= 10_000, "a delay is 0 to 10000 ms");
        run("impair", link, Double.toString(loss), Double.toString(delay));
    }

    @Command(description = "Mends a link.")
    void restore(@Parameters(paramLabel = "LINK") String link) throws IOException {
        run("restore", link);
    }

    @Command(description = "Restarts a switch. It comes back empty.")
    void restart(@Parameters(paramLabel = "NODE") String node) throws IOException {
        run("restart", node);
    }

    @Command(description = "Takes a switch away from the controller. It goes on forwarding.")
    void disconnect(@Parameters(paramLabel = "NODE") String node) throws IOException {
        run("disconnect", node);
    }

    @Command(description = "Gives a switch another SSH host key, as if it had been replaced.")
    void rekey(@Parameters(paramLabel = "NODE") String node) throws IOException {
        run("rekey", node);
    }

    @Command(description = "Lets a switch connect again.")
    void connect(@Parameters(paramLabel = "NODE") String node) throws IOException {
        run("connect", node);
    }

    @Command(description = "Makes a switch round the rates of new meters down to a multiple of KBPS. 1 ends that.")
    void round(@Parameters(paramLabel = "NODE") String node, @Parameters(paramLabel = "KBPS") int step)
            throws IOException {
        Failure.unless(step >= 1, "a step is at least 1 kbit/s");
        run("round", node, Integer.toString(step));
    }

    @Command(description = "Writes what passes on each link and control channel into FOLDER. Without one, stops.")
    void capture(@Parameters(paramLabel = "FOLDER", arity = "0..1") Optional<Path> folder) throws IOException {
        run("capture", folder.map(path -> path.toAbsolutePath().toString()).orElse(""));
    }

    @Command(description = "Runs COMMAND on a Linux host at a customer port, or prints its address. Needs root.")
    int host(@Parameters(paramLabel = "NODE") String node, @Parameters(paramLabel = "PORT[.VLAN]") String place,
            @Parameters(paramLabel = "COMMAND", arity = "0..*") @Nullable List<String> command)
            throws IOException, InterruptedException {
        String[] numbers = (place + ".0").split("\\.");
        Failure.unless(place.matches("\\d{1,5}(\\.[1-9]\\d{0,3})?") && Integer.parseInt(numbers[1]) < 4095,
            "a host is at a port such as 1, or at a VLAN of a port such as 1.100");
        List<String> answer = lab.ask("host", node, numbers[0], numbers[1]);
        if (command == null) {
            out.println(answer.getFirst());
            return 0;
        }
        return execute(answer.subList(1, answer.size()), command);
    }

    @Command(description = "Runs COMMAND where the tools of Open vSwitch find a node's bridge, br0.")
    int exec(@Parameters(paramLabel = "NODE") String node,
            @Parameters(paramLabel = "COMMAND", arity = "1..*") List<String> command)
            throws IOException, InterruptedException {
        return execute(lab.ask("exec", node), command);
    }

    private static int execute(List<String> prefix, List<String> command) throws IOException, InterruptedException {
        return new ProcessBuilder(Stream.concat(prefix.stream(), command.stream()).toList()).inheritIO().start()
            .waitFor();
    }

    private void run(String... words) throws IOException {
        lab.ask(words).forEach(out::println);
    }
}
