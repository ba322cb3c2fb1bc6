package org.sptn.guard;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import javax.servlet.ReadListener;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;

/** A request whose body has been read, so that it can be measured before a parser sees it. */
final class Body extends HttpServletRequestWrapper {
    private static final int MAX_MEGABYTES = 32;
    private static final int MAX_BYTES = MAX_MEGABYTES * 1_000_000;
    private static final int MAX_DEPTH = 64;

    private final byte[] bytes;
    private final ByteArrayInputStream replay;

    Body(HttpServletRequest request) throws IOException {
        super(request);
        bytes = request.getInputStream().readNBytes(MAX_BYTES + 1);
        replay = new ByteArrayInputStream(bytes);
    }

    /** Says which limit it is beyond, if any. */
    Optional<String> excess() {
        if (bytes.length > MAX_BYTES) {
            return Optional.of("the request is larger than " + MAX_MEGABYTES + " MB");
        }
        return Optional.of("the request is nested deeper than " + MAX_DEPTH + " levels")
            .filter(any -> (String.valueOf(getContentType()).contains("xml") ? xmlDepth() : jsonDepth()) > MAX_DEPTH);
    }

    private int jsonDepth() {
        int deepest = 0;
        boolean inText = false;
        for (int at = 0, depth = 0; at < bytes.length; at += inText && bytes[at] == '\\' ? 2 : 1) {
            inText ^= bytes[at] == '"';
            depth += inText ? 0 : "{[".indexOf(bytes[at]) >= 0 ? 1 : "}]".indexOf(bytes[at]) >= 0 ? -1 : 0;
            deepest = Math.max(deepest, depth);
        }
        return deepest;
    }

    private int xmlDepth() {
        int deepest = 0;
        for (int at = 1, depth = 0; at < bytes.length; at++) {
            if (bytes[at - 1] == '<') {
                depth += bytes[at] == '/' ? -1 : bytes[at] == '?' || bytes[at] == '!' ? 0 : 1;
            } else if (bytes[at - 1] == '/' && bytes[at] == '>') {
                depth = Math.max(0, depth - 1);
            }
            deepest = Math.max(deepest, depth);
        }
        return deepest;
    }

    @Override
    public ServletInputStream getInputStream() {
        return new Replay(replay);
    }

    private static final class Replay extends ServletInputStream {
        private final ByteArrayInputStream in;

        Replay(ByteArrayInputStream in) {
            this.in = in;
        }

        @Override
        public int read() {
            return in.read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            return in.read(buffer, offset, length);
        }

        @Override
        public boolean isFinished() {
            return in.available() == 0;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("the body has been read already");
        }
    }
}
