package org.sptn.ui.shell;

import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.table.ShellTable;
import org.eclipse.jdt.annotation.Nullable;
import org.sptn.ui.data.Data;
import org.sptn.ui.data.Failure;
import org.sptn.ui.data.Northbound;

/** What all commands share. A text from a user or a switch reaches the terminal without its control characters. */
public abstract class Base implements Action {
    @Reference
    Northbound northbound;
    @Reference
    Session session;

    abstract void run() throws IOException, InterruptedException;

    @Override
    public final @Nullable Object execute() throws CommandException, IOException, InterruptedException {
        try {
            run();
        } catch (Failure e) {
            throw new Refused(printable(e.getMessage()));
        }
        return null;
    }

    /** Karaf prints this kind of exception without a stack trace. */
    private static final class Refused extends CommandException {
        private static final long serialVersionUID = 1L;

        Refused(String message) {
            super(message);
        }
    }

    /** Shows as its number each character that moves the cursor, or that turns the rest of the line round. */
    static String printable(String text) {
        return Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]").matcher(text)
            .replaceAll(found -> "\\\\u%04X".formatted((int) found.group().charAt(0)));
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new Failure(otherwise);
        }
    }

    /** Prints rows under headings that have "|" between them. */
    static <T> void table(String headings, Stream<T> rows, Function<T, List<?>> cells) {
        ShellTable table = new ShellTable().forceAscii();
        Stream.of(headings.split("\\|")).forEach(table::column);
        rows.forEach(row -> table.addRow().addContent(cells.apply(row).stream()
            .<Object>map(cell -> printable(cell.toString())).toList()));
        table.print(System.out);
    }

    /** Prints one leaf a line, indented under what it belongs to. */
    static void tree(JsonElement data, String indent) {
        data.getAsJsonObject().entrySet().stream().sorted(Comparator.comparing(member ->
            "name".equals(member.getKey()) ? 0 : member.getValue().isJsonPrimitive() ? 1 : 2)).forEach(member -> {
                JsonElement value = member.getValue();
                for (JsonElement item : value instanceof JsonArray all ? all.asList() : List.of(value)) {
                    System.out.println(indent + member.getKey()
                        + (item.isJsonObject() ? "" : ": " + printable(item.getAsString())));
                    if (item.isJsonObject()) {
                        tree(item, indent + "  ");
                    }
                }
            });
    }

    /** Returns an object of the values that are not null, from a name and a value in turn. */
    static JsonObject json(@Nullable Object... members) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < members.length; i += 2) {
            if (members[i + 1] != null) {
                object.add(String.valueOf(members[i]), new Gson().toJsonTree(members[i + 1]));
            }
        }
        return object;
    }

    static String path(Data path) {
        return path.all("node").map(Data::text).collect(joining(" - "));
    }

    /** Describes where a service runs. */
    static String paths(Data placement) {
        List<String> all = Stream.of("working-path", "protection-path", "backup-path").map(placement::at)
            .filter(Data::exists).map(Base::path).toList();
        return printable(all.isEmpty() ? "on one node" : "over " + all.getFirst()
            + (all.size() > 1 ? ", protected by " + String.join(" and ", all.subList(1, all.size())) : ""));
    }
}
