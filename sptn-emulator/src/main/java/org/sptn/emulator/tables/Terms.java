package org.sptn.emulator.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sptn.emulator.openflow.Act;
import org.sptn.emulator.openflow.Condition;

/**
 * A set of match fields or actions that a rule allows, written as terms with spaces between them. A term is one or
 * more alternatives with "|" between them, and ends in "?" if it may be left out. An alternative such as
 * {@code eth_type} or {@code group:vpn} takes any value; {@code eth_type=0x800} takes one; {@code eth_dst/} may be
 * masked.
 */
record Terms(List<Term> terms) {
    record Term(List<String> alternatives, boolean optional) {
    }

    static Terms of(String text) {
        return new Terms(Arrays.stream(text.split(" ")).filter(term -> !term.isEmpty())
            .map(term -> new Term(List.of(term.replace("?", "").split("\\|")), term.endsWith("?"))).toList());
    }

    boolean allowsMatch(List<Condition> match) {
        return allows(match.stream().map(condition -> condition.masked()
            ? List.of(condition.toString(), condition.field() + "/")
            : List.of(condition.toString(), condition.field() + "/", condition.field().toString())).toList());
    }

    boolean allowsActs(List<Act> acts) {
        return allows(acts.stream().map(act -> List.of(act.toString(), switch (act.verb()) {
            case SET -> "set:" + act.field();
            case GROUP -> "group:" + TablePattern.groupKind(act.argument());
            default -> act.verb().toString();
        })).toList());
    }

    /** Each item is given as the names that it answers to, and uses up one term. */
    private boolean allows(List<List<String>> items) {
        List<Term> unused = new ArrayList<>(terms);
        for (List<String> names : items) {
            Optional<Term> term = unused.stream().filter(any -> !Collections.disjoint(any.alternatives, names))
                .findFirst();
            if (term.isEmpty()) {
                return false;
            }
            unused.remove(term.get());
        }
        return unused.stream().allMatch(Term::optional);
    }
}
