package org.sptn.impl.odl;

import static java.util.stream.Collectors.toCollection;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.DateAndTime;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Name;
import org.opendaylight.yangtools.binding.EnumTypeObject;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.sptn.api.entry.VlanId;
import org.sptn.impl.intent.Refusal;

/** Reads and writes the leaves of bindings. The codec fills in the defaults of every container that is there. */
final class Leaves {
    private Leaves() {
    }

    /** Nothing checks the mandatory leaves of an RPC's input. */
    static <T> T required(@Nullable T value, String subject, String leaf) {
        if (value == null) {
            throw invalid(subject + ": " + leaf + " is missing");
        }
        return value;
    }

    static Refusal invalid(String message) {
        return new Refusal(Refusal.Kind.INVALID, message);
    }

    static Stream<String> names(@Nullable Collection<Name> names) {
        return all(names).map(Name::getValue);
    }

    static <T> Stream<T> all(@Nullable Collection<T> values) {
        return values == null ? Stream.empty() : values.stream();
    }

    static Optional<Long> optional(@Nullable Number value) {
        return Optional.ofNullable(value).map(Number::longValue);
    }

    static long or(@Nullable Number value, long fallback) {
        return optional(value).orElse(fallback);
    }

    /** Returns the constant in the place of a value of the model's enumeration. */
    static <E extends Enum<E>> Optional<E> constant(@Nullable EnumTypeObject value, Class<E> type) {
        return Optional.ofNullable(value).map(it -> type.getEnumConstants()[it.getIntValue()]);
    }

    static Optional<VlanId> vlan(org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.@Nullable VlanId value) {
        return Optional.ofNullable(value).map(it -> new VlanId(it.getValue().intValue()));
    }

    static org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.@Nullable VlanId toVlan(Optional<VlanId> vlan) {
        return vlan.map(it -> new org.opendaylight.yang.gen.v1.urn.sptn.service.rev261218.VlanId(
            Uint16.valueOf(it.value()))).orElse(null);
    }

    static DateAndTime time(Instant instant) {
        return new DateAndTime(instant.truncatedTo(ChronoUnit.MILLIS).toString());
    }

    /** An empty leaf-list is left out, as a client expects. */
    static @Nullable Set<Name> toNames(Collection<String> names) {
        return names.isEmpty() ? null
            : names.stream().sorted().map(Name::new).collect(toCollection(LinkedHashSet::new));
    }
}
