package org.sptn.ui.data;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.api.schema.OrderedNodeContainer;

/** A node of YANG data, which may be absent. Nothing is copied, so a large tree costs only what is looked at. */
public record Data(@Nullable NormalizedNode node) {
    public static final Data ABSENT = new Data(null);

    public boolean exists() {
        return node != null;
    }

    /** Returns what is at a path of names with "/" between them. */
    public Data at(String path) {
        NormalizedNode found = node;
        for (String name : path.split("/")) {
            found = found instanceof DataContainerNode parent
                ? parent.childByArg(new NodeIdentifier(QName.create(parent.name().getNodeType(), name))) : null;
        }
        return new Data(found);
    }

    /** Returns the entry of a list that is keyed by its name. */
    public Data entry(String list, String name) {
        return new Data(at(list).node instanceof MapNode map ? map.childByArg(NodeIdentifierWithPredicates.of(
            map.name().getNodeType(), QName.create(map.name().getNodeType(), "name"), name)) : null);
    }

    /** Returns the entries of a list or a leaf-list. */
    public Stream<Data> all(String path) {
        return at(path).node instanceof NormalizedNodeContainer<?> list ? list.body().stream().map(Data::new)
            : Stream.empty();
    }

    /** Returns the value of a leaf, or an empty text. */
    public String text() {
        return node == null ? "" : node.body().toString();
    }

    public String text(String path) {
        return at(path).text();
    }

    public double number(String path, double fallback) {
        return Optional.ofNullable(at(path).node).map(leaf -> ((Number) leaf.body()).doubleValue()).orElse(fallback);
    }

    /** Returns it with its members in the order of their names, and its lists in theirs or in that of their keys. */
    public JsonElement toJson() {
        if (node instanceof DataContainerNode parent) {
            JsonObject object = new JsonObject();
            parent.body().stream().sorted(Comparator.comparing(child -> child.name().getNodeType()))
                .forEach(child -> object.add(child.name().getNodeType().getLocalName(), new Data(child).toJson()));
            return object;
        }
        if (node instanceof NormalizedNodeContainer<?> list) {
            JsonArray array = new JsonArray();
            list.body().stream().sorted(Comparator.comparing(entry -> list instanceof OrderedNodeContainer ? ""
                : "%40s".formatted(entry.name()))).forEach(entry -> array.add(new Data(entry).toJson()));
            return array;
        }
        return switch (node == null ? null : node.body()) {
            case null -> new JsonObject();
            case Number number -> new JsonPrimitive(new BigInteger(number.toString()));
            case Boolean flag -> new JsonPrimitive(flag);
            default -> new JsonPrimitive(text());
        };
    }
}
