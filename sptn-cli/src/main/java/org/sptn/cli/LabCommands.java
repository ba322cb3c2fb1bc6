package org.sptn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on the emulated network. */
@Command(name = "lab", description = "Emulated switches.", synopsisSubcommandLabel = "COMMAND")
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
    void start(@Parameters(paramLabel = "FILE") Path file) throws Exception {
        List<String> nodes = lab.start(new IntentFiles().read(List.of(file)),
            new Applier(new Controller(home).restconf(), out));
        out.println(nodes.size() + " emulated switches are connected.");
    }

    @Command(description = "Stops the emulated switches.")
    void stop() throws Exception {
        out.println(lab.daemon().stop() ? "The lab has stopped." : "The lab is not running.");
    }

    @Command(description = "Prints for each switch whether it is connected, and how many modifications it has had.")
    void status() throws IOException {
        run("status");
    }

    @Command(description = "Injects a frame, and prints NODE PORT HEX for each that leaves a customer port.")
    void send(@Option(names = "--links", description = "Also print the labels on each link.") boolean links,
            @Parameters(paramLabel = "NODE") String node, @Parameters(paramLabel = "PORT") int port,
            @Parameters(paramLabel = "HEX") String hex) throws IOException {
        String digits = hex.replaceAll("[\\s:]|^0x", "");
        if (!digits.matches("\\p{XDigit}*") || digits.length() % 2 != 0) {
            throw new Failure("a frame is an even number of hexadecimal digits");
        }
        run(links ? "send-traced" : "send", node, Integer.toString(port), digits);
    }

    @Command(description = "Prints all that a switch holds, one entry a line.")
    void dump(@Parameters(paramLabel = "NODE") String node) throws IOException {
        run("dump", node);
    }

    @Command(description = "Cuts a link.")
    void cut(@Option(names = "--silent", description = "Drop the frames, and leave the ports up.") boolean silent,
            @Parameters(paramLabel = "LINK") String link) throws IOException {
        run(silent ? "cut-silently" : "cut", link);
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

    @Command(description = "Lets a switch connect again.")
    void connect(@Parameters(paramLabel = "NODE") String node) throws IOException {
        run("connect", node);
    }

    @Command(description = "Makes a switch round the rates of new meters down to a multiple of KBPS. 1 ends that.")
    void round(@Parameters(paramLabel = "NODE") String node, @Parameters(paramLabel = "KBPS") int step)
            throws IOException {
        if (step < 1) {
            throw new Failure("a step is at least 1 kbit/s");
        }
        run("round", node, Integer.toString(step));
    }

    @Command(description = "Writes a pcap file for each link and control channel into FOLDER. Without one, stops.")
    void capture(@Parameters(paramLabel = "FOLDER", arity = "0..1") Optional<Path> folder) throws IOException {
        run("capture", folder.map(path -> path.toAbsolutePath().toString()).orElse(""));
    }

    private void run(String... words) throws IOException {
        lab.ask(words).forEach(out::println);
    }
}
