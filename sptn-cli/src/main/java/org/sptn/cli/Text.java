package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text files as editors save them. */
final class Text {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /**
     * What other encodings look like in that one: three bytes in a row beyond ASCII, two that are not both letters or
     * that are no part of a word, a sequence of UTF-8, and signs that stand for letters elsewhere.
     */
    private static final Pattern NOT_WESTERN = Pattern.compile("[^\\x00-\\x7F]{3}|(?<![A-Za-z])[À-ÿ]{2}(?![A-Za-z])"
        + "|[À-ÿ][^\\x00-\\x7FÀ-ÿ’”“»…\\u00A0]|[\\uFFFDƒ‚†‡ˆ‰˜¤¦¨¬¯¸Ÿ]|[A-Za-z][¡-¿&&[^´·]]+[A-Za-z]"
        + "|(?<!\\d)[£¥][a-z]");

    private Text() {
    }

    /** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
    static String read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        return decode(file, bytes, marked(bytes).orElse(UTF_8), "");
    }

    /**
     * Reads a file of intents, which may also be in a legacy code page. Nothing in such a file says which. If it looks
     * like Western text it is read as that, with a notice. Any other must be named.
     */
    static String read(Path file, Optional<Charset> named, Consumer<String> notices) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Optional<Charset> known = marked(bytes).or(() -> named);
        String western = new String(bytes, WESTERN);
        if (known.isEmpty() && !Utf8.isWellFormed(bytes) && !NOT_WESTERN.matcher(western).find()) {
            notices.accept(file + " is not UTF-8, and is read as " + WESTERN + ", as in \""
                + Pattern.compile("\\w*[^\\x00-\\x7F]\\p{L}*").matcher(western).results().findFirst().orElseThrow()
                .group() + "\". If that is wrong, give --encoding");
            return western;
        }
        return decode(file, bytes, known.orElse(UTF_8), ", or give --encoding");
    }

    private static Optional<Charset> marked(byte[] bytes) {
        int start = bytes.length < 2 ? 1 << 8 | 1 : Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
        if (start == 0xFEFF || start >> 8 == 0) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return start == 0xFFFE || (start & 0xFF) == 0 ? Optional.of(StandardCharsets.UTF_16LE)
            : start == 0xEFBB ? Optional.of(UTF_8) : declared(bytes);
    }

    private static String decode(Path file, byte[] bytes, Charset charset, String advice) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString();
        Failure.unless(!malformed, file + ", line " + (decoded.chars().filter(c -> c == '\n').count() + 1)
            + ": this is not " + charset + " text; save the file as UTF-8" + advice);
        return decoded.replaceFirst("^\uFEFF+", "");
    }

    /** Returns the encoding that an XML declaration names. One that can be read as ASCII is not UTF-16. */
    private static Optional<Charset> declared(byte[] bytes) {
        Matcher name = Pattern.compile("^<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)")
            .matcher(new String(bytes, 0, Math.min(100, bytes.length), StandardCharsets.ISO_8859_1));
        return name.find() && !name.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
            ? Optional.of(Charset.forName(name.group(1), UTF_8)) : Optional.empty();
    }
}
