package org.sptn.ui.data;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import java.io.StringReader;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.common.api.OptimisticLockFailedException;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadTransaction;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadWriteTransaction;
import org.opendaylight.mdsal.dom.api.DOMDataTreeWriteTransaction;
import org.opendaylight.mdsal.dom.api.DOMRpcResult;
import org.opendaylight.mdsal.dom.api.DOMRpcService;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.codec.YangInvalidValueException;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and writes the datastore, and calls RPCs. So all goes through the checks that RESTCONF goes through. */
@Component(service = Northbound.class)
public final class Northbound {
    private static final String REVISION = "2026-12-18";
    private static final QName SERVICES = name("service:services");
    private static final QName ELINE = name("service:eline");

    private final DOMDataBroker broker;
    private final DOMRpcService rpcs;
    private final DOMSchemaService schemas;

    @Activate
    public Northbound(@Reference DOMDataBroker broker, @Reference DOMRpcService rpcs,
            @Reference DOMSchemaService schemas) {
        this.broker = broker;
        this.rpcs = rpcs;
        this.schemas = schemas;
    }

    /** Reads a name such as "service:ping", whose prefix is that of the module without "sptn-". */
    private static QName name(String text) {
        String[] words = text.split(":");
        return QName.create("urn:sptn:" + words[0], REVISION, words[1]);
    }

    public Data config(String container) {
        return read(LogicalDatastoreType.CONFIGURATION, container);
    }

    public Data state(String container) {
        return read(LogicalDatastoreType.OPERATIONAL, container);
    }

    private Data read(LogicalDatastoreType store, String container) {
        try (DOMDataTreeReadTransaction transaction = broker.newReadOnlyTransaction()) {
            return new Data(await(transaction.read(store, YangInstanceIdentifier.of(name(container)))).orElse(null));
        }
    }

    /** Adds a service, unless its name is taken. */
    public void create(JsonObject service) {
        JsonArray list = new JsonArray();
        list.add(service);
        MapEntryNode entry = Iterables.getOnlyElement(
            ((MapNode) parse(List.of(SERVICES), "sptn-service:eline", list)).body());
        YangInstanceIdentifier path = YangInstanceIdentifier.of(SERVICES, ELINE).node(entry.name());
        // A write fails if another has made the entry since the transaction's read. A merge would mix the two.
        DOMDataTreeReadWriteTransaction transaction = broker.newReadWriteTransaction();
        if (await(transaction.exists(LogicalDatastoreType.CONFIGURATION, path))) {
            transaction.cancel();
            throw new Failure("there is a service " + service.get("name").getAsString() + " already");
        }
        transaction.merge(LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of(SERVICES),
            ImmutableNodes.newContainerBuilder().withNodeIdentifier(new NodeIdentifier(SERVICES))
                .withChild(ImmutableNodes.newSystemMapBuilder().withNodeIdentifier(new NodeIdentifier(ELINE)).build())
                .build());
        transaction.put(LogicalDatastoreType.CONFIGURATION, path, entry);
        await(transaction.commit());
    }

    public void delete(String name) {
        if (!config("service:services").entry("eline", name).exists()) {
            throw new Failure("there is no service " + name);
        }
        DOMDataTreeWriteTransaction transaction = broker.newWriteOnlyTransaction();
        transaction.delete(LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of(SERVICES, ELINE)
            .node(NodeIdentifierWithPredicates.of(ELINE, name("service:name"), name)));
        await(transaction.commit());
    }

    /** Calls an RPC, and returns its output. */
    public Data call(String rpc, JsonObject input) {
        DOMRpcResult result = await(rpcs.invokeRpc(name(rpc),
            (ContainerNode) parse(List.of(name(rpc)), "sptn-" + rpc.split(":")[0] + ":input", input)));
        result.errors().stream().findFirst().ifPresent(error -> {
            throw new Failure(error.getMessage());
        });
        return new Data(result.value());
    }

    @SuppressWarnings("checkstyle:IllegalCatch")
    private NormalizedNode parse(List<QName> parents, String member, JsonElement content) {
        EffectiveModelContext models = schemas.getGlobalContext();
        SchemaInferenceStack stack = SchemaInferenceStack.of(models);
        parents.forEach(stack::enterSchemaTree);
        JsonObject document = new JsonObject();
        document.add(member, content);
        NormalizationResultHolder result = new NormalizationResultHolder();
        try {
            JsonParserStream.create(ImmutableNormalizedNodeStreamWriter.from(result),
                JSONCodecFactorySupplier.RFC7951.getShared(models), stack.toInference())
                .parse(new JsonReader(new StringReader(document.toString())));
        } catch (RuntimeException e) {
            throw failure(e);
        }
        return result.getResult().data();
    }

    private static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw failure(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted", e);
        }
    }

    private static Failure failure(Exception error) {
        if (error.getCause() instanceof OptimisticLockFailedException) {
            return new Failure("another commit changed the same data at the same time: try again", error);
        }
        Throwable cause = Throwables.getRootCause(error);
        return new Failure((cause instanceof YangInvalidValueException invalid
            ? invalid.getNetconfErrors().stream().flatMap(it -> Stream.ofNullable(it.message()))
            : Stream.<String>empty()).findFirst().orElse(String.valueOf(cause.getMessage())), error);
    }
}
