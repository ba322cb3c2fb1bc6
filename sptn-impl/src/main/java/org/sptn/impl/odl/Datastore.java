package org.sptn.impl.odl;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.Controller;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.ControllerBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.controller.WorkBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.controller.work.ProvisionedBuilder;
import org.opendaylight.yang.gen.v1.urn.sptn.placement.rev261218.PlacementsBuilder;
import org.opendaylight.yangtools.binding.DataObject;
import org.opendaylight.yangtools.binding.DataObjectIdentifier;
import org.opendaylight.yangtools.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.sptn.impl.engine.Outputs;
import org.sptn.impl.engine.Stored;
import org.sptn.impl.state.Event;
import org.sptn.impl.state.StateUpdate;
import org.sptn.impl.state.Work;

/** The controller's own writes. */
final class Datastore implements Outputs {
    private static final DataObjectIdentifier<Controller> CONTROLLER =
        DataObjectIdentifier.builder(Controller.class).build();

    private final DataBroker broker;
    private final Consumer<List<Event>> subscribers;
    private final SecureRandom random = new SecureRandom();
    private final Set<Long> openWrites = ConcurrentHashMap.newKeySet();

    Datastore(DataBroker broker, Consumer<List<Event>> subscribers) {
        this.subscribers = subscribers;
        this.broker = broker;
    }

    static <T extends DataObject> void set(WriteTransaction transaction, LogicalDatastoreType store,
            DataObjectIdentifier<T> path, Optional<T> value) {
        value.ifPresentOrElse(data -> transaction.put(store, path, data),
            () -> transaction.delete(store, path));
    }

    /** Tells whether a write of the placements is one that this controller has under way. */
    boolean isOwn(@Nullable Long writeId) {
        return writeId != null && openWrites.contains(writeId);
    }

    @Override
    public CompletableFuture<?> store(Stored change) {
        return writePlacements(new PlacementsBuilder().setFormat(PlacementFormat.VERSION),
            transaction -> PlacementFormat.write(transaction, change));
    }

    /** Writes to the placements, and changes nothing in them. */
    CompletableFuture<?> touchPlacements() {
        return writePlacements(new PlacementsBuilder(), transaction -> { });
    }

    private CompletableFuture<?> writePlacements(PlacementsBuilder head, Consumer<WriteTransaction> body) {
        long id = random.nextLong();
        openWrites.add(id);
        return write(transaction -> {
            transaction.merge(LogicalDatastoreType.CONFIGURATION, PlacementFormat.ROOT, head.setWriteId(id).build());
            body.accept(transaction);
        }).whenComplete((done, error) -> openWrites.remove(id));
    }

    @Override
    public CompletableFuture<?> publish(StateUpdate update) {
        return write(transaction -> {
            States.write(transaction, update);
            CountStates.write(transaction, update);
            AlarmStates.write(transaction, update);
            update.work().ifPresent(work -> transaction.put(LogicalDatastoreType.OPERATIONAL, CONTROLLER.toBuilder()
                .child(org.opendaylight.yang.gen.v1.urn.sptn.network.rev261218.controller.Work.class).build(),
                work(work).build()));
        }).thenRun(() -> subscribers.accept(update.events()));
    }

    private static WorkBuilder work(Work work) {
        return new WorkBuilder().setPendingChanges(Uint32.saturatedOf(work.pendingChanges()))
            .setProvisioningMs(Uint64.valueOf(work.provisioning().toMillis()))
            .setProvisionedLater(Uint64.valueOf(work.provisioned().getLast()))
            .setProvisioned(IntStream.range(0, Work.BOUNDS.size()).mapToObj(i -> new ProvisionedBuilder()
                .setWithinMs(Uint32.valueOf(Work.BOUNDS.get(i).toMillis()))
                .setServices(Uint64.valueOf(work.provisioned().get(i))).build()).collect(BindingMap.toMap()));
    }

    CompletableFuture<?> publishReady() {
        return write(transaction -> transaction.merge(LogicalDatastoreType.OPERATIONAL, CONTROLLER,
            new ControllerBuilder().setReady(true).setMember(System.getProperty("sptn.address")).build()));
    }

    /** Takes back all states, which nothing keeps true any more. */
    CompletableFuture<?> publishStopped(@Nullable String reason) {
        return write(transaction -> {
            transaction.delete(LogicalDatastoreType.OPERATIONAL, States.SERVICES);
            transaction.delete(LogicalDatastoreType.OPERATIONAL, States.NETWORK);
            transaction.delete(LogicalDatastoreType.OPERATIONAL, AlarmStates.ALARMS);
            transaction.put(LogicalDatastoreType.OPERATIONAL, CONTROLLER,
                new ControllerBuilder().setReady(false).setReason(reason).build());
        });
    }

    private CompletableFuture<?> write(Consumer<WriteTransaction> body) {
        return CompletableFuture.completedFuture(broker).thenCompose(it -> {
            WriteTransaction transaction = it.newWriteOnlyTransaction();
            body.accept(transaction);
            return Results.completable(transaction.commit());
        });
    }
}
