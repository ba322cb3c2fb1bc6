package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.List;

/** Starts what is not running, provisions the example, and shows a frame that crosses it. */
record Demo(Home home, PrintWriter out) {
    private static final String ADDRESSES = "020000000002020000000001";
    private static final String PAYLOAD = "88b5" + HexFormat.of().formatHex("a customer's frame".getBytes(UTF_8));

    void run() throws Exception {
        Controller controller = new Controller(home);
        if (controller.daemon().process().isEmpty()) {
            out.println("Starting OpenDaylight...");
            controller.start(Controller.ALL_FEATURES);
        }
        Applier applier = new Applier(controller.restconf(), out);
        IntentFiles files = new IntentFiles();
        LabProcess lab = new LabProcess(home);
        if (lab.daemon().process().isEmpty()) {
            out.println("Emulating the switches " + String.join(", ", lab.start(example(files, "network"), applier)));
        }
        out.println("\nProvisioning examples/services.json:");
        JsonObject services = example(files, "services");
        applier.commit(services);
        if (applier.report(services) != 0) {
            throw new Failure("the services of the demo did not come up");
        }

        String sent = ADDRESSES + "81000064" + PAYLOAD;
        out.println("\nA frame of the bank enters with VLAN 100, and leaves with VLAN 200:");
        out.println("  pe1 1 " + sent);
        List<String> seen = lab.ask("send-traced", "pe1", "1", sent);
        seen.forEach(line -> out.println((line.startsWith("link ") ? "    " : "  ") + line));
        if (!seen.contains("pe2 1 " + ADDRESSES + "810000c8" + PAYLOAD)) {
            throw new Failure("the frame did not leave pe2 as it should");
        }
        out.print("""

            The controller and the lab are running. Next:
              SPTN lab dump pe1
              SPTN apply --dry-run examples/clinic.xml
              SPTN lab cut pe1-p1
              curl -u "admin:$(cat 'PASSWORD')" URL/data/sptn-service:services
              SPTN stop
            """.replace("SPTN", Home.command()).replace("URL", home.settings().restconf())
            .replace("PASSWORD", home.passwordFile().toString()));
    }

    private JsonObject example(IntentFiles files, String name) throws IOException {
        return files.read(List.of(home.dist().resolve("examples").resolve(name + ".json")));
    }
}
