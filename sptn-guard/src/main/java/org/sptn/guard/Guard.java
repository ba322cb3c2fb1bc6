package org.sptn.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.shiro.web.filter.authc.BasicHttpAuthenticationFilter;

/**
 * Shiro's login filter, with a read-only user and limits. That user is known here alone, so every interface that
 * cannot tell roles apart refuses it.
 */
public final class Guard extends BasicHttpAuthenticationFilter {
    private static final Set<String> READS = Set.of("GET", "HEAD");
    /** What holds no secret. A segment that starts with a dot could lead elsewhere. */
    private static final Pattern PUBLIC = Pattern.compile("(?!.*(/\\.|/%2[eE]))(/sptn|/rests/data/sptn-(network(:|%3A)"
        + "(network|controller)|service(:|%3A)services|alarm(:|%3A)alarms|placement(:|%3A)placements))(/.*)?");

    @Override
    public void doFilterInternal(ServletRequest plain, ServletResponse answer, FilterChain chain)
            throws ServletException, IOException {
        HttpServletRequest request = (HttpServletRequest) plain;
        HttpServletResponse response = (HttpServletResponse) answer;
        boolean reads = READS.contains(request.getMethod());
        if (!reads && isCrossSite(request)) {
            refuse(response, HttpServletResponse.SC_FORBIDDEN, "access-denied", "the request comes from another site");
        } else if (!isViewer(request)) {
            super.doFilterInternal(request, response,
                reads ? chain : (admitted, out) -> limit((HttpServletRequest) admitted, response, chain));
        } else if (reads && PUBLIC.matcher(request.getRequestURI()).matches()) {
            chain.doFilter(request, response);
        } else {
            refuse(response, HttpServletResponse.SC_FORBIDDEN, "access-denied",
                "viewer may only read the network, the services and the alarms");
        }
    }

    /** A browser that has logged in sends the password with what any other page asks of it. */
    private static boolean isCrossSite(HttpServletRequest request) {
        String origin = request.getHeader("Origin");
        return origin != null && !origin.endsWith("://" + request.getHeader("Host"));
    }

    /** The property has the hash of the user's Basic credentials. */
    private static boolean isViewer(HttpServletRequest request) {
        String[] words = String.valueOf(request.getHeader("Authorization")).split(" +");
        try {
            return words.length == 2 && "basic".equalsIgnoreCase(words[0]) && MessageDigest.isEqual(
                MessageDigest.getInstance("SHA-256").digest(words[1].getBytes(UTF_8)),
                HexFormat.of().parseHex(System.getProperty("sptn.viewer", "")));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static void limit(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Body body = new Body(request);
        Optional<String> excess = body.excess();
        if (excess.isPresent()) {
            refuse(response, HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE, "too-big", excess.get());
        } else {
            chain.doFilter(body, response);
        }
    }

    private static void refuse(HttpServletResponse response, int status, String tag, String why) throws IOException {
        response.setStatus(status);
        response.setContentType("application/yang-data+json");
        response.getOutputStream().write(("{\"errors\":{\"error\":[{\"error-type\":\"protocol\",\"error-tag\":\"" + tag
            + "\",\"error-message\":\"" + why + "\"}]}}").getBytes(UTF_8));
    }
}
