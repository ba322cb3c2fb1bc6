package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;

/** Starts what is not running, provisions the example, shows a frame that crosses it, and cuts a fibre under it. */
record Demo(Home home, PrintWriter out) {
    private static final String ADDRESSES = "020000000002020000000001";
    private static final String PAYLOAD = "88b5" + HexFormat.of().formatHex("a customer's frame".getBytes(UTF_8));

    private static final String FIBRE = "p1-pe2";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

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
            out.println("Emulating the switches "
                + String.join(", ", lab.start(example(files, "network"), applier, true,
                    Optional.empty())));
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
        cut(lab, applier.restconf(), sent);
        out.print("""

            The controller and the lab are running. The page is at SITE/sptn/
            Log in as admin, with the password in PASSWORD. Or go on here:
              SPTN shell sptn:services
              SPTN shell sptn:create --cir-kbps 50000 --protection lsp mine pe1:5.10 pe2:5.20
              SPTN lab cut pe1-p1
              SPTN stop
            """.replace("SPTN", Home.command()).replace("SITE", home.settings().site())
            .replace("PASSWORD", home.passwordFile().toString()));
    }

    private void cut(LabProcess lab, Restconf restconf, String frame) throws Exception {
        out.println("\nThe bank sends a frame each millisecond, and the fibre " + FIBRE + " is cut with its ports up:");
        String traffic = lab.ask("traffic", "pe1", "1", frame, "1000", "60").getFirst();
        try {
            await("no frame arrived", () -> lab.ask("traffic-report", traffic).size() > 1);
            lab.ask("cut-silently", FIBRE);
            await("the cut was not reported", () -> alarm(restconf).isPresent()
                && "protection".equals(Json.text(bank(restconf), "active-path")));
            lab.ask("traffic-stop", traffic);
            out.println("  frames: " + String.join(", ", lab.awaitTraffic(traffic)));
            printBank(restconf);
            alarm(restconf).ifPresent(alarm -> out.println("  alarm: " + Json.text(alarm, "severity") + ", "
                + Json.text(alarm, "text") + "; affects " + String.join(", ", Json.texts(alarm, "affected-service"))));
        } finally {
            lab.ask("traffic-stop", traffic);
            lab.ask("restore", FIBRE);
        }
        out.println("\nThe fibre is mended, the alarm clears, and a clear command ends the wait to restore:");
        await("the repair was not reported", () -> alarm(restconf).isEmpty()
            && "up".equals(Json.text(bank(restconf), "status")));
        restconf.call("sptn-service:switch-protection", Json.ofTexts("name", "bank", "command", "clear"));
        printBank(restconf);
    }

    private static void await(String otherwise, Callable<Boolean> condition) throws Exception {
        if (!Patience.await(PATIENCE, condition)) {
            throw new Failure(otherwise + " within " + PATIENCE.toSeconds() + " s");
        }
    }

    private static Optional<JsonObject> alarm(Restconf restconf) throws IOException, InterruptedException {
        return Json.list(restconf.state(Json.ALARMS), "alarm").stream().filter(alarm ->
            Json.text(alarm, "resource").equals("link:" + FIBRE) && !alarm.get("is-cleared").getAsBoolean()).findAny();
    }

    private static JsonObject bank(Restconf restconf) throws IOException, InterruptedException {
        return Json.object(restconf.get("data/" + Json.SERVICES + "/eline=bank/state"), "sptn-service:state");
    }

    private void printBank(Restconf restconf) throws IOException, InterruptedException {
        JsonObject state = bank(restconf);
        out.println("  bank: " + Json.text(state, "status") + ", on its " + Json.text(state, "active-path") + " path"
            + (state.has("reason") ? " (" + Json.text(state, "reason") + ")" : ""));
    }

    private JsonObject example(IntentFiles files, String name) throws IOException {
        return files.read(List.of(home.dist().resolve("examples").resolve(name + ".json")));
    }
}
