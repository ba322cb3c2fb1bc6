package org.sptn.impl.odl;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.mdsal.singleton.api.ClusterSingletonService;
import org.opendaylight.mdsal.singleton.api.ServiceGroupIdentifier;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.controller.md.sal.cluster.admin.rev250131.DataStoreType;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.controller.md.sal.cluster.admin.rev250131.GetShardRole;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.controller.md.sal.cluster.admin.rev250131.GetShardRoleInputBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.controller.md.sal.cluster.admin.rev250131.MakeLeaderLocal;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.controller.md.sal.cluster.admin.rev250131.MakeLeaderLocalInputBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.controller.md.sal.cluster.admin.rev250131.ShardName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has a {@link Tenure} while this member owns the singleton and leads the shard of the configuration. Only the leader
 * is shown the commits, so the owner asks for the lead. A member that is cut off loses it, and with it the switches.
 */
final class Succession implements ClusterSingletonService, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Succession.class);
    private static final ShardName SHARD = new ShardName("default");
    private static final Duration POLL = Duration.ofMillis(250);
    /** A shard that is busy may not answer for a while. */
    private static final int PATIENCE = 6;

    private final EventThread thread = new EventThread();
    private final RpcService rpcs;
    private final Function<Runnable, Tenure> tenures;
    private volatile Optional<Tenure> tenure = Optional.empty();
    /** Stands for this spell as the owner. A poll that finds another here is from an earlier one. */
    private Optional<Object> owning = Optional.empty();
    private int unanswered;

    /** Makes one that begins each tenure with the function, which gets what ends it in favour of a new one. */
    Succession(RpcService rpcs, Function<Runnable, Tenure> tenures) {
        this.rpcs = rpcs;
        this.tenures = tenures;
    }

    Optional<CommitGate> gate() {
        return tenure.flatMap(Tenure::gate);
    }

    @Override
    public ServiceGroupIdentifier getIdentifier() {
        return new ServiceGroupIdentifier("sptn");
    }

    @Override
    public void instantiateServiceInstance() {
        thread.execute(() -> {
            owning = Optional.of(new Object());
            poll(owning);
        });
    }

    @Override
    public ListenableFuture<?> closeServiceInstance() {
        return Results.listenable(CompletableFuture.runAsync(() -> {
            owning = Optional.empty();
            resign("another member is to take over");
        }, thread).completeOnTimeout(null, 5, TimeUnit.SECONDS), error -> error);
    }

    private void poll(Optional<Object> spell) {
        if (!owning.equals(spell)) {
            return;
        }
        ListenableFuture<Optional<String>> role = Futures.transform(rpcs.getRpc(GetShardRole.class).invoke(
            new GetShardRoleInputBuilder().setDataStoreType(DataStoreType.Config).setShardName(SHARD).build()),
            result -> Optional.ofNullable(result.getResult()).map(output -> output.getRole()), Runnable::run);
        Results.completable(role).handleAsync((done, error) -> !owning.equals(spell)
            ? CompletableFuture.completedFuture(done) : follow(error == null ? role.resultNow() : Optional.empty()),
            thread).thenCompose(step -> step).whenComplete((done, error) -> thread.after(POLL, () -> poll(spell)));
    }

    private CompletableFuture<Object> follow(Optional<String> role) {
        unanswered = role.isPresent() ? 0 : unanswered + 1;
        if (role.equals(Optional.of("Leader"))) {
            tenure = tenure.or(() -> Optional.of(tenures.apply(() -> thread.execute(() -> resign("it was restored")))));
        } else if (role.isPresent() || unanswered >= PATIENCE) {
            resign("its role in the datastore is " + role.orElse("unknown"));
            return Results.completable(rpcs.getRpc(MakeLeaderLocal.class).invoke(new MakeLeaderLocalInputBuilder()
                .setDataStoreType(DataStoreType.Config).setShardName(SHARD).build()))
                .orTimeout(5, TimeUnit.SECONDS);
        }
        return CompletableFuture.completedFuture(role);
    }

    /** Ends the tenure, and tells whether there was one. */
    synchronized boolean resign(String why) {
        Optional<Tenure> ended = tenure;
        tenure = Optional.empty();
        ended.ifPresent(it -> {
            LOG.info("The SPTN controller gives up the network: {}", why);
            it.close();
        });
        return ended.isPresent();
    }

    @Override
    public void close() {
        thread.close();
    }
}
