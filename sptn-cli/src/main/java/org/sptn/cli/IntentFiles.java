package org.sptn.cli;

import com.google.common.base.Throwables;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.opendaylight.yangtools.util.xml.UntrustedXML;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.codec.YangInvalidValueException;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.stream.ForwardingNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeWriter;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactory;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonWriterFactory;
import org.opendaylight.yangtools.yang.data.codec.xml.XMLStreamNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.codec.xml.XmlParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.model.api.DataNodeContainer;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.SchemaContext;
import org.opendaylight.yangtools.yang.model.spi.source.URLYangTextSource;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;
import org.opendaylight.yangtools.yang.parser.api.YangParser;
import org.opendaylight.yangtools.yang.parser.api.YangParserException;
import org.opendaylight.yangtools.yang.parser.impl.DefaultYangParserFactory;

/** Reads users' JSON, XML and CSV files against the models into one JSON document, and writes them from one. */
final class IntentFiles {
    private static final List<String> MODULES = List.of("ietf-inet-types@2013-07-15", "ietf-yang-types@2013-07-15",
        "sptn-qos@2026-12-18", "sptn-network@2026-12-18", "sptn-service@2026-12-18", "sptn-alarm@2026-12-18");

    /** The kinds of file. */
    enum Format {
        JSON, XML, CSV
    }

    /** Where each service from a table was, by its name. */
    private final Map<String, String> origins = new HashMap<>();
    private final EffectiveModelContext models;
    private final JSONCodecFactory codecs;

    IntentFiles() throws IOException, YangParserException {
        YangParser parser = new DefaultYangParserFactory().createParser();
        for (String module : MODULES) {
            parser.addSource(new URLYangTextSource(IntentFiles.class.getResource("/META-INF/yang/" + module
                + ".yang")));
        }
        models = parser.buildEffectiveModel();
        codecs = JSONCodecFactorySupplier.RFC7951.getShared(models);
    }

    JsonObject read(List<Path> files) throws IOException {
        return read(files, Optional.empty(), notice -> System.err.println("sptn: " + notice));
    }

    /** Reads the files, of which those without a mark of their own are in the given encoding. */
    JsonObject read(List<Path> files, Optional<Charset> encoding, Consumer<String> notices) throws IOException {
        JsonObject all = new JsonObject();
        for (Path file : files) {
            String text = Text.read(file, encoding, notices);
            if (text.isBlank()) {
                throw new Failure(file + " is empty");
            }
            char first = file.toString().matches("(?i).*\\.[ct]sv") ? ',' : text.stripLeading().charAt(0);
            JsonObject document = first == '<' ? toJson(readXml(file, text))
                : first == '{' ? toJson(readJson(file, text)) : readTable(file, text);
            if (!document.has(Json.NETWORK) && !document.has(Json.SERVICES) && !document.has(Json.ALARMS)) {
                throw new Failure(file + " has nothing in " + Json.NETWORK + " or " + Json.SERVICES);
            }
            Json.merge(all, document);
        }
        return all;
    }

    /** Adds to the controller's refusal of a service the line of the table that it came from. */
    Failure locate(Failure refusal) {
        return origins.keySet().stream().filter(name -> refusal.getMessage().startsWith("service " + name + ":"))
            .max(Comparator.comparing(String::length))
            .map(name -> new Failure(origins.get(name) + ": " + refusal.getMessage(), refusal)).orElse(refusal);
    }

    private Sheet sheet() {
        QName services = QName.create("urn:sptn:service", "2026-12-18", "services");
        return new Sheet(new Columns((DataNodeContainer) models.findDataTreeChild(services,
            QName.create(services, "eline")).orElseThrow()));
    }

    private JsonObject readTable(Path file, String text) throws IOException {
        Sheet.Content table = sheet().read(file, text).orElseThrow(() -> new Failure(file + " is not a JSON object, "
            + "not " + "XML, and not a table with a header such as name,a-node,a-port,z-node,z-port"));
        table.lines().forEach((name, line) -> origins.put(name, file + ", line " + line));
        return Json.of(Json.SERVICES, Json.of("eline", table.services()));
    }

    /** Returns a file that {@link #read} turns into the same intents. A table has only their services. */
    String write(JsonObject intents, Format format) throws IOException, XMLStreamException {
        return switch (format) {
            case JSON -> new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(intents) + "\n";
            case CSV -> sheet().write(Json.list(Json.object(intents, Json.SERVICES), "eline"));
            case XML -> toXml((ContainerNode) readJson(Path.of("the configuration"), intents.toString()));
        };
    }

    private String toXml(ContainerNode root) throws IOException, XMLStreamException {
        StringWriter text = new StringWriter();
        XMLOutputFactory factory = XMLOutputFactory.newDefaultFactory();
        factory.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
        XMLStreamWriter xml = factory.createXMLStreamWriter(text);
        xml.writeStartElement("config");
        NormalizedNodeWriter writer = NormalizedNodeWriter.forStreamWriter(
            XMLStreamNormalizedNodeStreamWriter.create(xml, models));
        for (NormalizedNode top : root.body()) {
            writer.write(top);
        }
        xml.writeEndElement();
        xml.flush();
        // One entry a line. A bare carriage return would be read back as a line feed.
        return text.toString().replace("\r", "&#13;")
            .replaceAll("<(eline|link|qos-profile)><name>|<node><name>", "\n$0") + "\n";
    }

    @SuppressWarnings("checkstyle:IllegalCatch")
    private NormalizedNode readJson(Path file, String text) {
        JsonReader reader = new JsonReader(new StringReader(text));
        NormalizationResultHolder result = new NormalizationResultHolder();
        try (NormalizedNodeStreamWriter writer = new NoRepeats(result)) {
            writer.startContainerNode(new NodeIdentifier(SchemaContext.NAME), NormalizedNodeStreamWriter.UNKNOWN_SIZE);
            JsonParserStream.create(writer, codecs).parse(reader);
            writer.endNode();
            // Fails on anything after the object.
            reader.setStrictness(Strictness.STRICT);
            reader.peek();
        } catch (IOException | RuntimeException e) {
            Matcher place = Pattern.compile("line (\\d+) column \\d+ path \\$(.*)").matcher(reader.toString());
            throw failure(file + (place.find() && !place.group(2).isEmpty()
                ? ", line " + place.group(1) + ", at " + place.group(2).substring(1) : ""), e);
        }
        return result.getResult().data();
    }

    @SuppressWarnings("checkstyle:IllegalCatch")
    private NormalizedNode readXml(Path file, String text) {
        NormalizationResultHolder result = new NormalizationResultHolder();
        XMLStreamReader reader = null;
        try (NormalizedNodeStreamWriter writer = new NoRepeats(result)) {
            reader = UntrustedXML.createXMLStreamReader(new StringReader(text));
            XmlParserStream.create(writer, inference(text)).parse(reader);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            int line = reader == null ? 0 : reader.getLocation().getLineNumber();
            throw failure(file + (line > 0 ? ", line " + line : ""), e);
        }
        return result.getResult().data();
    }

    /** The root is one of the top containers, or any element around them, such as NETCONF's config. */
    private SchemaInferenceStack.Inference inference(String text) throws XMLStreamException {
        XMLStreamReader reader = UntrustedXML.createXMLStreamReader(new StringReader(text));
        reader.nextTag();
        return SchemaInferenceStack.Inference.ofDataTreePath(models, models.getChildNodes().stream()
            .map(DataSchemaNode::getQName).filter(name -> name.getLocalName().equals(reader.getLocalName()))
            .peek(name -> {
                if (!name.getNamespace().toString().equals(reader.getNamespaceURI())) {
                    throw new Failure(name.getLocalName() + " needs xmlns=\"" + name.getNamespace() + "\"");
                }
            }).toArray(QName[]::new));
    }

    private JsonObject toJson(NormalizedNode data) throws IOException {
        StringWriter text = new StringWriter();
        try (NormalizedNodeWriter writer = NormalizedNodeWriter.forStreamWriter(
                JSONNormalizedNodeStreamWriter.createExclusiveWriter(codecs,
                    JsonWriterFactory.createJsonWriter(text)))) {
            for (NormalizedNode top : SchemaContext.NAME.equals(data.name().getNodeType())
                    ? List.copyOf(((ContainerNode) data).body()) : List.of(data)) {
                writer.write(top);
            }
        }
        return JsonParser.parseString(text.toString()).getAsJsonObject();
    }

    /** Puts a parser's message in the user's terms. */
    static Failure failure(String place, Exception error) {
        Throwable cause = Throwables.getRootCause(error);
        String message = (cause instanceof YangInvalidValueException invalid ? invalid.getNetconfErrors().stream()
            .flatMap(it -> Stream.ofNullable(it.message())) : Stream.<String>empty()).findFirst()
            .orElse(String.valueOf(cause.getMessage()))
            .replaceAll("^null$", "null is not a value: leave the member out")
            .replaceAll("\\(urn:[^)]*\\)", "")
            .replaceAll("(?s)^ParseError at .*?Message: ", "")
            .replaceAll("(?s)^Use JsonReader.*malformed JSON", "malformed JSON")
            .replaceAll("(?s) at line \\d+ column \\d+ path .*", "")
            .replaceAll("^Schema (?:for )?node with name (\\S+) .*(was not found|does not exist).*",
                "there is no \"$1\" here")
            .replaceAll("^Incorrect lexical representation of integer value: (.*)\\.(?s:.*)",
                "\"$1\" is not a whole number");
        return new Failure(place + ": " + message.lines().findFirst().orElse(""), error);
    }

    /** Refuses a name that a list has twice. Left alone, the second entry would replace the first in silence. */
    private static final class NoRepeats extends ForwardingNormalizedNodeStreamWriter {
        /** The entries so far of the latest list of each name. */
        private final Map<QName, Set<NodeIdentifierWithPredicates>> seen = new HashMap<>();
        private final NormalizedNodeStreamWriter delegate;

        NoRepeats(NormalizationResultHolder result) {
            delegate = ImmutableNormalizedNodeStreamWriter.from(result);
        }

        @Override
        protected NormalizedNodeStreamWriter delegate() {
            return delegate;
        }

        @Override
        public void startMapNode(NodeIdentifier list, int size) throws IOException {
            seen.remove(list.getNodeType());
            super.startMapNode(list, size);
        }

        @Override
        public void startOrderedMapNode(NodeIdentifier list, int size) throws IOException {
            seen.remove(list.getNodeType());
            super.startOrderedMapNode(list, size);
        }

        @Override
        public void startMapEntryNode(NodeIdentifierWithPredicates entry, int size) throws IOException {
            if (!seen.computeIfAbsent(entry.getNodeType(), any -> new HashSet<>()).add(entry)) {
                throw new Failure(entry.getNodeType().getLocalName() + " " + entry.values().iterator().next()
                    + " is there twice");
            }
            super.startMapEntryNode(entry, size);
        }
    }
}
