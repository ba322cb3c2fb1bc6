package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text files as editors save them. */
final class Text {
    private Text() {
    }

    /** Reads UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page cannot be told, and is refused. */
    static String read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        int start = bytes.remaining() < 2 ? 1 << 8 | 1 : Short.toUnsignedInt(bytes.getShort(0));
        Charset charset = start == 0xFEFF || start >> 8 == 0 ? StandardCharsets.UTF_16BE
            : start == 0xFFFE || (start & 0xFF) == 0 ? StandardCharsets.UTF_16LE : declared(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.remaining());
        boolean malformed = charset.newDecoder().decode(bytes, text, true).isError();
        String decoded = text.flip().toString();
        if (malformed) {
            throw new Failure(file + ", line " + (decoded.chars().filter(c -> c == '\n').count() + 1) + ": this is not "
                + charset + " text; save the file as UTF-8");
        }
        return decoded.replaceFirst("^\uFEFF+", "");
    }

    /** Returns the encoding that an XML declaration names, or else UTF-8. */
    private static Charset declared(ByteBuffer bytes) {
        Matcher name = Pattern.compile("^<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)")
            .matcher(new String(bytes.array(), 0, Math.min(100, bytes.limit()), StandardCharsets.ISO_8859_1));
        return name.find() && !name.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
            ? Charset.forName(name.group(1), UTF_8) : UTF_8;
    }
}
