package org.sptn.ofconfig.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Short ways to build and walk XML. */
final class Dom {
    static final String NETCONF = "urn:ietf:params:xml:ns:netconf:base:1.0";
    static final String NOTIFICATIONS = "urn:ietf:params:xml:ns:netconf:notification:1.0";

    private Dom() {
    }

    static Element add(Element parent, String namespace, String name) {
        Element child = parent.getOwnerDocument().createElementNS(namespace, name);
        parent.appendChild(child);
        return child;
    }

    static Element add(Element parent, String name) {
        return add(parent, NETCONF, name);
    }

    static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element) {
                children.add(element);
            }
        }
        return children;
    }

    static Stream<Element> children(Element parent, String name) {
        return children(parent).stream().filter(child -> name.equals(child.getLocalName()));
    }

    static String text(Element parent, String name) {
        return children(parent, name).findFirst().map(child -> child.getTextContent().strip()).orElse("");
    }
}
