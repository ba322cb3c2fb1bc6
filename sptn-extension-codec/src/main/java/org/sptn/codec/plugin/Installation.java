package org.sptn.codec.plugin;

import static java.util.Objects.requireNonNull;

import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerExtensionProvider;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerRegistry;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerRegistryInjector;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFGeneralDeserializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFGeneralSerializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.SerializerExtensionProvider;
import org.opendaylight.openflowjava.protocol.api.extensibility.SerializerRegistry;
import org.opendaylight.openflowjava.protocol.api.extensibility.SerializerRegistryInjector;
import org.opendaylight.openflowjava.protocol.api.keys.MessageCodeKey;
import org.opendaylight.openflowjava.protocol.api.keys.MessageTypeKey;
import org.opendaylight.openflowjava.protocol.api.util.EncodeConstants;
import org.opendaylight.yang.gen.v1.urn.sptn.openflow.rev261218.Encoded;
import org.opendaylight.yangtools.concepts.Registration;

/** The codec on one connection provider. */
public final class Installation implements Registration {
    private final SerializerRegistry serializers;
    private final Inbound inbound;

    public Installation(SerializerExtensionProvider writers, DeserializerExtensionProvider readers) {
        // A provider shows its registries only to what is registered with it.
        Probe probe = new Probe();
        writers.registerSerializer(new MessageTypeKey<>(EncodeConstants.OF_VERSION_1_3, Encoded.class), probe);
        readers.registerDeserializer(new MessageCodeKey(EncodeConstants.OF_VERSION_1_3, 0, Encoded.class), probe);
        serializers = requireNonNull(probe.serializers);
        inbound = new Inbound(requireNonNull(probe.deserializers));
        refresh();
    }

    /** Restores whatever openflowplugin has overwritten by starting the provider. */
    public void refresh() {
        Outbound.install(serializers);
        inbound.install();
    }

    /** Unwraps the readers. The serializers stay: without them openflowplugin would leave actions out. */
    @Override
    public void close() {
        inbound.close();
    }

    private static final class Probe
            implements OFGeneralSerializer, OFGeneralDeserializer, SerializerRegistryInjector,
                DeserializerRegistryInjector {
        private @Nullable SerializerRegistry serializers;
        private @Nullable DeserializerRegistry deserializers;

        @Override
        public void injectSerializerRegistry(SerializerRegistry registry) {
            serializers = registry;
        }

        @Override
        public void injectDeserializerRegistry(DeserializerRegistry registry) {
            deserializers = registry;
        }
    }
}
