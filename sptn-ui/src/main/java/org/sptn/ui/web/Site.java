package org.sptn.ui.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.opendaylight.aaa.web.ServletDetails;
import org.opendaylight.aaa.web.WebContext;
import org.opendaylight.aaa.web.WebContextSecurer;
import org.opendaylight.aaa.web.WebServer;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.sptn.ui.data.Northbound;
import org.sptn.ui.data.Snapshot;

/** Serves the page, what it reads, and the metrics, behind the login. The page writes through RESTCONF. */
@Component(service = { })
public final class Site {
    private static final Map<String, String> TYPES = Map.of("html", "text/html", "css", "text/css", "js",
        "text/javascript");
    private static final String JSON = "application/json";
    /** How many rows of a list the page is sent. */
    private static final int ROWS = 100;

    private final Northbound northbound;
    private final Registration registration;

    @Activate
    public Site(@Reference Northbound northbound, @Reference WebServer server, @Reference WebContextSecurer securer)
            throws ServletException {
        this.northbound = northbound;
        WebContext.Builder context = WebContext.builder().name("SPTN").contextPath("/sptn").supportsSessions(false)
            .addServlet(ServletDetails.builder().addUrlPattern("/*").servlet(new Servlet(this)).build());
        securer.requireAuthentication(context, "/*");
        registration = server.registerWebContext(context.build());
    }

    @Deactivate
    void stop() {
        registration.close();
    }

    private void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setHeader("Content-Security-Policy",
            "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-cache");
        UnaryOperator<String> parameter = name -> requireNonNullElse(request.getParameter(name), "");
        String path = requireNonNullElse(request.getPathInfo(), "");
        switch (path) {
            case "" -> response.sendRedirect("/sptn/");
            case "/metrics" -> send(response, "text/plain; version=0.0.4",
                new Metrics(northbound).write("all".equals(parameter.apply("links"))));
            case "/overview" -> send(response, JSON,
                new Gson().toJson(overview(parameter.apply("filter"), parameter.apply("status"))).getBytes(UTF_8));
            case "/service" -> send(response, JSON, new Snapshot(northbound).details("service:services", "eline",
                parameter.apply("name")).map(JsonObject::toString).orElse("null").getBytes(UTF_8));
            default -> file(response, "/".equals(path) ? "/index.html" : path);
        }
    }

    /** The lists are cut here, so that the page does the same work however many services there are. */
    private Map<String, ?> overview(String filter, String status) {
        Snapshot snapshot = new Snapshot(northbound);
        List<Snapshot.Service> all = snapshot.services();
        String part = filter.toLowerCase(Locale.ROOT);
        List<Snapshot.Service> matching = all.stream().filter(it -> (status.isEmpty() || it.status().equals(status))
            && Stream.of(it.name(), it.a(), it.z()).anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(part)))
            .sorted(Comparator.comparing(it -> Snapshot.STATUSES.indexOf(it.status()))).toList();
        List<Snapshot.Alarm> alarms = snapshot.alarms().stream().filter(alarm -> !alarm.cleared()).toList();
        return Map.of("nodes", snapshot.nodes(), "links", snapshot.links(),
            "counts", all.stream().collect(groupingBy(Snapshot.Service::status, counting())),
            "services", matching.stream().limit(ROWS).toList(), "matching", matching.size(),
            "alarms", alarms.stream().limit(ROWS).toList(), "standing", alarms.size(),
            "ready", Boolean.valueOf(northbound.state("network:controller").text("ready")));
    }

    private static void file(HttpServletResponse response, String path) throws IOException {
        try (InputStream in = path.matches("/\\w[\\w.]*\\.(html|css|js)")
                ? Site.class.getResourceAsStream("/page" + path) : null) {
            if (in == null) {
                response.sendError(HttpServletResponse.SC_NOT_FOUND);
            } else {
                send(response, TYPES.get(path.substring(path.lastIndexOf('.') + 1)), in.readAllBytes());
            }
        }
    }

    private static void send(HttpServletResponse response, String type, byte[] body) throws IOException {
        response.setContentType(type + "; charset=utf-8");
        response.getOutputStream().write(body);
    }

    private static final class Servlet extends HttpServlet {
        private static final long serialVersionUID = 1L;

        private final transient Site site;

        Servlet(Site site) {
            this.site = site;
        }

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            site.serve(request, response);
        }
    }
}
