package org.sptn.cli;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** A table of services in CSV, as spreadsheets save it. */
record Sheet(Columns columns) {
    private static final String SPACE = "[\\h\\v\\uFEFF\\u200B]";
    /** What a spreadsheet would take for a formula, and what reading would trim. */
    private static final Pattern FRAGILE = Pattern.compile("(?s)([=+\\-@']|" + SPACE + ").*|.*" + SPACE);

    /** The services of a table, and the line of each by its name. */
    record Content(JsonArray services, Map<String, Long> lines) {
    }

    /** Returns the cell for a text. An apostrophe at either end keeps it text, and whole. */
    static String cell(String text) {
        return !FRAGILE.matcher(text).matches() ? text
            : "'" + text + (text.matches("(?s).*('|" + SPACE + ")") ? "'" : "");
    }

    /** Returns the text of a cell. */
    static String text(String cell) {
        String trimmed = cell.replaceAll("^" + SPACE + "+|" + SPACE + "+$", "");
        String inner = trimmed.replaceFirst("(?s)^'(.*?)'?$", "$1");
        return cell(inner).equals(trimmed) ? inner : trimmed;
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(delimiter != '\t').get();
    }

    /** Reads the table under the first line that has "name" and another heading, unless there is no such line. */
    Optional<Content> read(Path file, String text) throws IOException {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            for (char delimiter : ",;\t|".toCharArray()) {
                List<String> found = Stream.of(lines.get(i).split(Pattern.quote(String.valueOf(delimiter))))
                    .flatMap(cell -> columns.find(cell).stream()).map(Columns::heading).toList();
                if (found.size() > 1 && found.contains("name")) {
                    return Optional.of(read(file, String.join("\n", lines.subList(i, lines.size())), i, delimiter));
                }
            }
        }
        return Optional.empty();
    }

    private Content read(Path file, String table, int skipped, char delimiter) throws IOException {
        Content content = new Content(new JsonArray(), new HashMap<>());
        long line = skipped + 1L;
        try (CSVParser parser = CSVParser.parse(table, format(delimiter))) {
            List<Optional<Columns.Column>> header = List.of();
            for (CSVRecord row : parser) {
                String place = file + ", line " + line;
                if (header.isEmpty()) {
                    header = header(place, row.toList());
                } else if (row.stream().anyMatch(cell -> !text(cell).isEmpty())) {
                    JsonObject service = service(place, header, row.toList());
                    Long earlier = content.lines.put(Json.text(service, "name"), line);
                    Failure.unless(earlier == null,
                        place + ": service " + Json.text(service, "name") + " is on line " + earlier + " too");
                    content.services.add(service);
                }
                line = skipped + parser.getCurrentLineNumber() + 1;
            }
        } catch (UncheckedIOException e) {
            throw new Failure(file + ", line " + line + ": a quotation mark is not closed, or has text after it", e);
        }
        Failure.unless(!content.services.isEmpty(), file + " has no service under its header");
        return content;
    }

    private List<Optional<Columns.Column>> header(String place, List<String> cells) {
        Set<Columns.Column> seen = new HashSet<>();
        return cells.stream().map(Sheet::text).map(heading -> {
            Optional<Columns.Column> column = columns.find(heading);
            Failure.unless(column.isPresent() || heading.isEmpty(), place + ": there is no column \"" + heading
                + "\"; there are " + columns.all().stream().map(Columns::heading).collect(joining(", ")));
            Failure.unless(column.map(seen::add).orElse(true),
                place + ": the column \"" + heading + "\" is there twice");
            return column;
        }).toList();
    }

    private static JsonObject service(String place, List<Optional<Columns.Column>> header, List<String> cells) {
        JsonObject service = new JsonObject();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            if (!text(cell).isEmpty()) {
                Columns.Column column = (i < header.size() ? header.get(i) : Optional.<Columns.Column>empty())
                    .orElseThrow(() -> new Failure(place + ": \"" + text(cell)
                        + "\" is in a column without a heading"));
                try {
                    column.write(service, cell.strip());
                } catch (IllegalArgumentException e) {
                    throw IntentFiles.failure(place + ", " + Columns.heading(column), e);
                }
            }
        }
        Failure.unless(service.has("name"), place + ": the name is missing");
        return service;
    }

    /** Writes the columns that any service uses. The mark at the start tells a spreadsheet that it is UTF-8. */
    String write(List<JsonObject> services) throws IOException {
        services.forEach(service -> Failure.unless(!Json.object(service, "oam").has("access"), "service "
            + Json.text(service, "name") + " has oam/access, for which a table has no columns: export JSON or XML"));
        List<Columns.Column> used = columns.all().stream().filter(column -> Columns.heading(column)
            .matches("name|[az]-(node|port)") || services.stream().anyMatch(it -> !column.read(it).isEmpty())).toList();
        StringBuilder text = new StringBuilder("\uFEFF");
        try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(used.stream().map(Columns::heading));
            for (JsonObject service : services) {
                printer.printRecord(used.stream().map(column -> column.read(service)));
            }
        }
        return text.toString();
    }
}
