package org.sptn.impl.odl;

import java.util.List;
import java.util.stream.IntStream;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.AlarmType;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.Alarms;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.Severity;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.alarm.content.AcknowledgedBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.alarm.content.CauseBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.alarms.AlarmBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.alarms.AlarmKey;
import org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.alarms.alarm.StatusChangeBuilder;
import org.opendaylight.yangtools.binding.DataObjectIdentifier;
import org.opendaylight.yangtools.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.sptn.impl.state.Alarm;
import org.sptn.impl.state.StateUpdate;

/** Writes alarms as bindings. */
final class AlarmStates {
    static final DataObjectIdentifier<Alarms> ALARMS = DataObjectIdentifier.builder(Alarms.class).build();

    private AlarmStates() {
    }

    static void write(WriteTransaction transaction, StateUpdate update) {
        update.alarms().forEach((id, alarm) -> Datastore.set(transaction, LogicalDatastoreType.OPERATIONAL,
            ALARMS.toBuilder().child(org.opendaylight.yang.gen.v1.urn.sptn.alarm.rev261218.alarms.Alarm.class,
                new AlarmKey(id.resource(), type(id))).build(), alarm.map(it -> alarm(it).build())));
    }

    private static AlarmType type(Alarm.Id id) {
        return AlarmType.ofValue(id.type().ordinal());
    }

    static AlarmBuilder alarm(Alarm alarm) {
        List<Alarm.StatusChange> changes = alarm.changes();
        return new AlarmBuilder().setResource(alarm.id().resource()).setType(type(alarm.id()))
            .setSeverity(Severity.ofValue(alarm.severity().ordinal()))
            .setIsCleared(alarm.isCleared()).setText(alarm.text()).setIsRoot(alarm.cause().isEmpty())
            .setAffectedService(Leaves.toNames(alarm.affected())).setCause(alarm.cause()
                .map(id -> new CauseBuilder().setResource(id.resource()).setType(type(id)).build()).orElse(null))
            .setTimeCreated(Leaves.time(alarm.created())).setLastRaised(Leaves.time(alarm.lastRaised()))
            .setLastChanged(Leaves.time(changes.getFirst().time())).setAcknowledged(alarm.acknowledgement().map(word ->
                new AcknowledgedBuilder().setTime(Leaves.time(word.time())).setNote(word.note().orElse(null)).build())
                .orElse(null)).setStatusChange(IntStream.range(0, changes.size()).mapToObj(i ->
                    new StatusChangeBuilder().setIndex(Uint8.valueOf(i + 1)).setTime(Leaves.time(changes.get(i).time()))
                    .setIsCleared(changes.get(i).cleared()).build()).collect(BindingMap.toMap()));
    }
}
