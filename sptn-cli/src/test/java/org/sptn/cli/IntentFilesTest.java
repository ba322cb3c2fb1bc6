package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give one result, and wrong ones name the line and the cause. */
class IntentFilesTest {
    private static final String JSON = """
        {"sptn-service:services": {"eline": [
          {"name": "Büro 中", "a": {"node": "pe1", "port": 1, "vlan": 100},
           "z": {"node": "pe2", "port": 2}}
        ]}}
        """;
    private static final String XML = """
        <services xmlns="urn:sptn:service"><eline><name>Büro 中</name>
          <a><node>pe1</node><port>1</port><vlan>100</vlan></a>
          <z><node>pe2</node><port>2</port></z>
        </eline></services>
        """;

    @TempDir
    Path folder;

    private JsonObject read(Charset charset, String... texts) throws Exception {
        List<Path> files = new ArrayList<>();
        for (String text : texts) {
            files.add(Files.write(folder.resolve("f" + files.size()), text.getBytes(charset)));
        }
        return new IntentFiles().read(files);
    }

    private void assertRefused(String text, String message) {
        assertThatThrownBy(() -> read(UTF_8, text)).isInstanceOf(Failure.class)
            .hasMessage(folder.resolve("f0") + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void encodingsMarksAndLineEndsMakeNoDifference(String charset) throws Exception {
        for (String text : List.of(JSON, XML, "<?xml version=\"1.0\" encoding=\"" + charset + "\"?><config>" + XML
                + "</config>")) {
            for (String variant : List.of(text, "\uFEFF" + text, text.replace("\n", "\r\n"))) {
                assertThat(read(Charset.forName(charset), variant)).isEqualTo(JsonParser.parseString(JSON));
            }
        }
    }

    @Test
    void westernCodePageIsReadWithANoticeAndAnyOtherMustBeNamed() throws Exception {
        Charset latin = StandardCharsets.ISO_8859_1;
        assertThat(read(latin, "<?xml version='1.0' encoding='ISO-8859-1'?>" + XML.replace(" 中", "")).toString())
            .contains("Büro");
        List<Path> file = List.of(Files.write(folder.resolve("f"), JSON.replace(" 中", "").getBytes(latin)));
        List<String> notices = new ArrayList<>();
        assertThat(new IntentFiles().read(file, Optional.empty(), notices::add).toString()).contains("\"Büro\"");
        assertThat(notices).singleElement().asString().contains("is read as windows-1252, as in \"Büro\"");

        for (String other
                : List.of("windows-1251 Офис", "GBK 办公室", "Shift_JIS 事務所", "windows-1250 Łódź", "IBM850 Büro")) {
            Charset charset = Charset.forName(other.split(" ")[0]);
            String text = JSON.replace("Büro 中", other.split(" ")[1]);
            assertThatThrownBy(() -> read(charset, text), other)
                .hasMessageEndingWith(", line 2: this is not UTF-8 text; save the file as UTF-8, or give --encoding");
            assertThat(new IntentFiles().read(List.of(folder.resolve("f0")), Optional.of(charset), notices::add))
                .isEqualTo(JsonParser.parseString(text));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {
        "name,a-node,a-port,a-vlan,z-node,z-port\nBüro 中,pe1,1,100,pe2,2",
        "Lines, by site\n\n;;;\n NAME ; A Node;a_port;A-VLAN;Z node;Z port;;\n;;;\n"
            + " Büro 中\u00A0; pe1 ;01;100,0;pe2;2;;\n\n",
        "sep=\t\n\"z-port\"\tz-node\tz-vlan\tname\ta-node\ta-port\ta-vlan\n2\tpe2\t\t\"Büro 中\"\tpe1\t1\t100.00\n"})
    void tableAsASpreadsheetSavesItIsTheSameService(String table) throws Exception {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
            assertThat(read(charset, "\uFEFF" + table.replace("\n", "\r\n"))).isEqualTo(JsonParser.parseString(JSON));
        }
    }

    @Test
    void wrongTableNamesTheLineAndTheCause() {
        String top = "Title\nname,description,cir-kbps,protection\nx,\"two\nlines\"\n";
        assertRefused(top + "y,,\"1,000\"",
            ", line 5, cir-kbps: \"1,000\" can be read in two ways: write it without a separator");
        assertRefused(top + "y,,10M", ", line 5, cir-kbps: \"10M\" is not a whole number");
        assertRefused(top + "y,,,yes", ", line 5, protection: \"yes\" is not one of none, lsp, pw, lsp-and-pw");
        assertRefused(top + "x,again", ", line 5: service x is on line 3 too");
        assertRefused(top + ",nameless", ", line 5: the name is missing");
        assertRefused(top + "y,,,,more", ", line 5: \"more\" is in a column without a heading");
        assertRefused(top + "y,\"open", ", line 5: a quotation mark is not closed, or has text after it");
        assertRefused("name,a-node,A node", ", line 1: the column \"A node\" is there twice");
        assertRefused("name,a-node\n", " has no service under its header");
        assertThatThrownBy(() -> read(UTF_8, "name,a-node,speed\nx,y,1")).hasMessageContaining("no column \"speed\"");
    }

    @ParameterizedTest
    @EnumSource(IntentFiles.Format.class)
    void whatIsWrittenIsReadBackAndNoCellIsAFormula(IntentFiles.Format format) throws Exception {
        IntentFiles files = new IntentFiles();
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            JsonObject intents = JsonParser.parseString(JSON).getAsJsonObject();
            Json.list(Json.object(intents, Json.SERVICES), "eline").getFirst().addProperty("description",
                random.ints(1 + random.nextInt(4), 0, 16).mapToObj(i -> "=+-@'\" \t\n\r,;<&中0".substring(i, i + 1))
                    .collect(joining()));
            String text = files.write(intents, format);
            // In a table, each kind of line break is a line feed.
            assertThat(files.read(List.of(Files.writeString(folder.resolve("f"), text)))).isEqualTo(
                format != IntentFiles.Format.CSV ? intents
                    : JsonParser.parseString(intents.toString().replaceAll("\\\\r(\\\\n)?", "\\\\n")));
            assertThat(text).doesNotContainPattern("Büro 中,\"?[=+\\-@\t\r]");
        }
    }

    @Test
    void laterFilesAreMergedIntoEarlierOnesAndStateIsLeftOut() throws Exception {
        assertThat(read(UTF_8, XML, """
            {"sptn-service:services": {"eline": [{"name": "Büro 中", "a": {"vlan": 7}, "state": {"status": "up"}}]}}"""))
            .isEqualTo(JsonParser.parseString(JSON.replace("100", "7")));
    }

    @Test
    void errorsNameTheLineAndTheCause() {
        String at = ", line 2, at sptn-service:services.eline[0].a.";
        assertRefused(JSON.replace("100", "5000"), at + "vlan: A VLAN id is a number from 1 to 4094");
        assertRefused(JSON.replace("100", "\"ten\""), at + "vlan: \"ten\" is not a whole number");
        assertRefused(JSON.replace("vlan", "vid"), at + "vid: there is no \"vid\" here");
        assertRefused(JSON.replace("100", "null"), at + "vlan: null is not a value: leave the member out");
        assertRefused(JSON + JSON, ": malformed JSON");
        assertRefused(JSON.replace("2}}", "2}}, {\"name\": \"Büro 中\"}"), ": eline Büro 中 is there twice");
        assertRefused(XML.replace("100", "0"), ", line 2: A VLAN id is a number from 1 to 4094");
        assertRefused(XML.replace("vlan", "vid"), ", line 2: there is no \"vid\" here");
        assertRefused(XML.replace(" xmlns=\"urn:sptn:service\"", ""),
            ", line 1: services needs xmlns=\"urn:sptn:service\"");
        assertRefused("name,node",
            " is not a JSON object, not XML, and not a table with a header such as name,a-node,a-port,z-node,z-port");
        assertRefused(" \n", " is empty");
        assertRefused("{}", " has nothing in sptn-network:network or sptn-service:services");
    }

    @Test
    void xmlCannotPullInOtherFiles() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "hidden");
        assertThatThrownBy(() -> read(UTF_8, "<!DOCTYPE s [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]>"
            + XML.replace("Büro", "&x;")))
            .isInstanceOf(Failure.class).hasMessageNotContaining("hidden");
    }
}
