package org.sptn.impl.odl;

import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;
import org.opendaylight.yangtools.yang.data.tree.api.ModificationType;

/**
 * Refuses the characters that a YANG string cannot have (RFC 7950, 9.4), which the JSON parser lets in. XML cannot
 * carry them, so one in the datastore would spoil what every NETCONF client reads.
 */
final class Texts {
    private Texts() {
    }

    static String check(String text, String subject, String leaf) {
        text.codePoints().filter(point -> !isLegal(point)).findFirst().ifPresent(point -> {
            throw Leaves.invalid("%s: %s cannot contain the character U+%04X".formatted(subject, leaf, point));
        });
        return text;
    }

    /** Checks what a commit has written. */
    static void check(DataTreeCandidateNode change) {
        NormalizedNode after = change.dataAfter();
        if (after == null || change.modificationType() == ModificationType.UNMODIFIED) {
            return;
        }
        if (change.modificationType() == ModificationType.SUBTREE_MODIFIED && !(after instanceof MapEntryNode)) {
            change.childNodes().forEach(Texts::check);
        } else {
            check(after, "configuration");
        }
    }

    private static void check(NormalizedNode node, String subject) {
        String name = node.name().getNodeType().getLocalName();
        if (node instanceof NormalizedNodeContainer<?> parent) {
            String inner = node instanceof MapEntryNode entry ? ("eline".equals(name) ? "service" : name) + " "
                + check(entry.name().values().iterator().next().toString(), subject, "a name") : subject;
            parent.body().forEach(child -> check(child, inner));
        } else if (node.body() instanceof String text) {
            check(text, subject, name);
        }
    }

    private static boolean isLegal(int point) {
        return point < ' ' ? point == '\t' || point == '\n' || point == '\r'
            : Character.getType(point) != Character.SURROGATE && point != 0xFFFE && point != 0xFFFF;
    }
}
