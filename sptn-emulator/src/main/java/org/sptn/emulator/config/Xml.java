package org.sptn.emulator.config;

import static java.util.stream.Collectors.joining;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element.
 *
 * @param namespace empty for one that is in its parent's
 */
public record Xml(String namespace, String name, Map<String, String> attributes, String text, List<Xml> children) {
    public static final String NETCONF = "urn:ietf:params:xml:ns:netconf:base:1.0";
    public static final String OF_CONFIG = "urn:onf:config:yang";
    public static final String OAM = "http://chinamobile.com.cn/sdn/sptn/sbi/schema/oam";
    public static final String QOS = "http://chinamobile.com.cn/sdn/sptn/sbi/schema/qos";
    public static final String ALARM = "http://chinamobile.com.cn/sdn/sptn/sbi/schema/alm";

    private static final int MAX_DEPTH = 32;

    public static Xml leaf(String name, Object value) {
        return new Xml("", name, Map.of(), value.toString(), List.of());
    }

    public static Xml of(String name, Xml... children) {
        return of(name, List.of(children));
    }

    public static Xml of(String name, List<Xml> children) {
        return new Xml("", name, Map.of(), "", children);
    }

    /** Reads a document. Each element of the result names its namespace. */
    public static Xml parse(String document) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader in = factory.createXMLStreamReader(new StringReader(document.strip()));
            in.nextTag();
            return read(in, 0);
        } catch (XMLStreamException e) {
            throw new RpcError("malformed-message", e.getMessage(), e);
        }
    }

    private static Xml read(XMLStreamReader in, int depth) throws XMLStreamException {
        RpcError.unless(depth < MAX_DEPTH, "too-big", "the elements are nested too deeply");
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        List<Xml> children = new ArrayList<>();
        while (in.next() != XMLStreamConstants.END_ELEMENT) {
            if (in.isStartElement()) {
                children.add(read(in, depth + 1));
            } else if (in.isCharacters()) {
                text.append(in.getText());
            }
        }
        return new Xml(Objects.toString(in.getNamespaceURI(), ""), in.getLocalName(), Map.copyOf(attributes),
            children.isEmpty() ? text.toString().strip() : "", List.copyOf(children));
    }

    public Xml in(String value) {
        return new Xml(value, name, attributes, text, children);
    }

    public Xml with(List<Xml> replaced) {
        return new Xml(namespace, name, Map.of(), text, replaced);
    }

    /** Returns it with more children. */
    public Xml plus(List<Xml> more) {
        return with(Stream.concat(children.stream(), more.stream()).toList());
    }

    /** Returns it with a change made to each of its children. */
    public Xml map(UnaryOperator<Xml> change) {
        return with(children.stream().map(change).toList());
    }

    public Stream<Xml> all(String child) {
        return children.stream().filter(element -> element.name.equals(child));
    }

    public Optional<Xml> child(String child) {
        return all(child).findFirst();
    }

    public String text(String child) {
        return child(child).map(Xml::text).orElse("");
    }

    /** Returns what a subtree filter (RFC 6241 section 6) selects of it. The filter has the same name. */
    public Optional<Xml> select(Xml filter) {
        List<Xml> matches = filter.children.stream().filter(it -> !it.text.isEmpty()).toList();
        if (!matches.stream().allMatch(match -> all(match.name).anyMatch(leaf -> leaf.text.equals(match.text)))) {
            return Optional.empty();
        }
        if (matches.size() == filter.children.size()) {
            return Optional.of(this);
        }
        List<Xml> kept = children.stream().flatMap(child -> filter.all(child.name)
            .flatMap(part -> child.select(part).stream()).limit(1)).toList();
        return kept.isEmpty() ? Optional.empty() : Optional.of(with(kept));
    }

    /** Returns its leaves in the notation of a dump, sorted. */
    public String describe() {
        return children.stream().map(child -> child.name + (child.children.isEmpty() ? "=" + child.text
            : "(" + child.describe() + ")")).sorted().collect(joining(" "));
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        write(out, "");
        return out.toString();
    }

    private void write(StringBuilder out, String outer) {
        out.append('<').append(name);
        if (!namespace.isEmpty() && !namespace.equals(outer)) {
            out.append(" xmlns=\"").append(escape(namespace)).append('"');
        }
        attributes.forEach((key, value) -> out.append(' ').append(key).append("=\"").append(escape(value)).append('"'));
        out.append('>').append(escape(text));
        children.forEach(child -> child.write(out, namespace.isEmpty() ? outer : namespace));
        out.append("</").append(name).append('>');
    }

    private static String escape(String value) {
        return value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;");
    }
}
