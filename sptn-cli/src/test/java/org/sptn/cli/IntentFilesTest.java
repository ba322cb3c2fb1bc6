package org.sptn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
    void legacyCodePageIsReadOnlyWhereTheFileNamesIt() throws Exception {
        Charset latin = StandardCharsets.ISO_8859_1;
        assertThat(read(latin, "<?xml version='1.0' encoding='ISO-8859-1'?>" + XML.replace(" 中", "")).toString())
            .contains("Büro");
        assertThatThrownBy(() -> read(latin, JSON))
            .hasMessageEndingWith(", line 2: this is not UTF-8 text; save the file as UTF-8");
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
        assertRefused("name,node", " is neither a JSON object nor XML");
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
