package org.sptn.ofconfig.xml;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.impl.codec.TypeDefinitionAwareCodec;
import org.opendaylight.yangtools.yang.model.api.ContainerSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataNodeContainer;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.LeafSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.SchemaNode;
import org.opendaylight.yangtools.yang.model.api.TypedDataSchemaNode;
import org.opendaylight.yangtools.yang.model.spi.source.URLYangTextSource;
import org.opendaylight.yangtools.yang.parser.api.YangParser;
import org.opendaylight.yangtools.yang.parser.api.YangParserException;
import org.opendaylight.yangtools.yang.parser.api.YangParserFactory;
import org.sptn.api.entry.Tree;
import org.w3c.dom.Element;

/** Turns trees into XML and back. The OF-CONFIG models give each node its namespace, its type and its default. */
public final class Models {
    private static final List<String> MODULES = List.of("ietf-inet-types@2013-07-15",
        "of-config-1.2@2013-10-05", "of-config-1.2-sptn-oam@2016-01-16", "of-config-1.2-sptn-qos@2016-02-08",
        "of-config-1.2-sptn-alarm@2018-05-09");

    /**
     * A node of the models.
     *
     * @param canonical checks the value of a leaf, and returns its canonical form
     */
    private record Shape(String namespace, List<String> keys, Map<String, Shape> children,
            Optional<UnaryOperator<String>> canonical, Optional<Tree> fallback) {
    }

    private final Shape root;

    public Models(YangParserFactory parsers) throws IOException, YangParserException {
        YangParser parser = parsers.createParser();
        for (String module : MODULES) {
            parser.addSource(new URLYangTextSource(Models.class.getResource("/META-INF/yang/" + module + ".yang")));
        }
        EffectiveModelContext models = parser.buildEffectiveModel();
        root = new Shape("", List.of(), shapes(Stream.concat(models.getChildNodes().stream(),
            models.getNotifications().stream())), Optional.empty(), Optional.empty());
    }

    private static Map<String, Shape> shapes(Stream<? extends SchemaNode> nodes) {
        return nodes.collect(Collectors.toMap(node -> node.getQName().getLocalName(), Models::shape));
    }

    private static Shape shape(SchemaNode node) {
        String name = node.getQName().getLocalName();
        Map<String, Shape> children = node instanceof DataNodeContainer parent ? shapes(parent.getChildNodes().stream())
            : Map.of();
        Optional<Tree> fallback = switch (node) {
            case LeafSchemaNode leaf -> leaf.getType().getDefaultValue().map(value -> Tree.leaf(name, value));
            case ContainerSchemaNode container -> Optional.of(Tree.of(name).plus(children.values().stream()
                .flatMap(child -> child.fallback.stream()).toList())).filter(tree -> !tree.children().isEmpty());
            default -> Optional.empty();
        };
        return new Shape(node.getQName().getNamespace().toString(), node instanceof ListSchemaNode list
            ? list.getKeyDefinition().stream().map(QName::getLocalName).toList() : List.of(), children,
            Optional.ofNullable(node instanceof TypedDataSchemaNode typed ? canonical(typed) : null), fallback);
    }

    private static UnaryOperator<String> canonical(TypedDataSchemaNode leaf) {
        TypeDefinitionAwareCodec<Object, ?> codec = TypeDefinitionAwareCodec.from(leaf.getType());
        return text -> codec.serialize(codec.deserialize(text));
    }

    /**
     * Appends a top-level tree to an element. The keys of each list entry come first, and an empty leaf is a selection.
     *
     * @param operations gives the NETCONF operation of a node, if it has one
     */
    void write(Element parent, Tree tree, Function<Tree, Optional<String>> operations) {
        write(parent, root, tree, operations);
    }

    private static void write(Element parent, Shape outer, Tree tree, Function<Tree, Optional<String>> operations) {
        Shape shape = Optional.ofNullable(outer.children.get(tree.name())).orElseThrow(() ->
            new IllegalArgumentException("the models have no " + tree.name() + " in " + parent.getLocalName()));
        Element element = Dom.add(parent, shape.namespace, tree.name());
        operations.apply(tree).ifPresent(operation -> element.setAttributeNS(Dom.NETCONF, "nc:operation", operation));
        if (!tree.value().isEmpty()) {
            element.setTextContent(checked(shape, tree.name(), tree.value()));
        }
        tree.children().stream().sorted(Comparator.comparing(child -> !shape.keys.contains(child.name())))
            .forEach(child -> write(element, shape, child, operations));
    }

    /**
     * Reads the children of an element, and leaves out what the models lack.
     *
     * @param defaults whether to fill in what a switch may leave out because it has its default value
     * @throws IllegalArgumentException if a leaf has a value that its type does not
     */
    Tree read(Element parent, boolean defaults) {
        return read(parent, root, defaults);
    }

    private static Tree read(Element element, Shape shape, boolean defaults) {
        String name = element.getLocalName();
        if (shape.canonical.isPresent()) {
            return Tree.leaf(name, checked(shape, name, element.getTextContent().strip()));
        }
        List<Tree> children = new ArrayList<>();
        for (Element child : Dom.children(element)) {
            Shape inner = shape.children.get(child.getLocalName());
            if (inner != null && inner.namespace.equals(child.getNamespaceURI())) {
                children.add(read(child, inner, defaults));
            }
        }
        if (defaults) {
            Set<String> present = children.stream().map(Tree::name).collect(toSet());
            shape.children.values().stream().flatMap(child -> child.fallback.stream())
                .filter(fallback -> !present.contains(fallback.name())).forEach(children::add);
        }
        return new Tree(name, "", children);
    }

    private static String checked(Shape shape, String name, String text) {
        try {
            return shape.canonical.orElseThrow().apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + " cannot be \"" + text + "\"", e);
        }
    }
}
