package org.sptn.codec.plugin;

import java.util.Hashtable;
import java.util.Map;
import java.util.Optional;
import org.opendaylight.openflowjava.protocol.spi.connection.SwitchConnectionProvider;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.config.rev140630.KeystoreType;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.config.rev140630.PathType;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.config.rev140630.TransportProtocol;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.openflow._switch.connection.config.rev160506.SwitchConnectionConfigBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.openflow._switch.connection.config.rev160506._switch.connection.config.TlsBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.osgi.service.component.ComponentFactory;
import org.osgi.service.component.ComponentInstance;

/**
 * An OpenFlow listener that is set by system properties, and open only while a controller wants sessions.
 * openflowplugin sets its own in the datastore, where all members of a cluster would have one address, and a client
 * could read the passwords of TLS.
 */
final class OwnListener {
    static final String FACTORY = "org.opendaylight.openflowjava.protocol.impl.core.SwitchConnectionProviderImpl";

    private final ComponentFactory<SwitchConnectionProvider> factory;
    private Optional<ComponentInstance<SwitchConnectionProvider>> instance = Optional.empty();

    OwnListener(ComponentFactory<SwitchConnectionProvider> factory) {
        this.factory = factory;
    }

    synchronized void open() {
        if (Boolean.getBoolean("sptn.own-listener") && instance.isEmpty()) {
            SwitchConnectionConfigBuilder config = new SwitchConnectionConfigBuilder().setInstanceName("sptn")
                .setAddress(IetfInetUtil.ipAddressFor(System.getProperty("sptn.address")))
                .setPort(Uint16.valueOf(Integer.getInteger("sptn.openflow-port")))
                .setTransportProtocol(TransportProtocol.TCP).setSwitchIdleTimeout(Uint32.valueOf(15_000))
                .setUseBarrier(true).setGroupAddModEnabled(false).setChannelOutboundQueueSize(Uint16.valueOf(1024));
            String trusted = System.getProperty("sptn.switch-truststore");
            if (trusted != null) {
                String password = System.getProperty("sptn.keystore-password");
                config.setTransportProtocol(TransportProtocol.TLS).setTls(new TlsBuilder()
                    .setKeystore(System.getProperty("sptn.keystore")).setKeystoreType(KeystoreType.PKCS12)
                    .setKeystorePathType(PathType.PATH).setKeystorePassword(password).setCertificatePassword(password)
                    .setTruststore(trusted).setTruststoreType(KeystoreType.PKCS12).setTruststorePathType(PathType.PATH)
                    .setTruststorePassword(password).build());
            }
            instance = Optional.of(factory.newInstance(new Hashtable<>(Map.of(".config", config.build()))));
        }
    }

    synchronized void close() {
        instance.ifPresent(ComponentInstance::dispose);
        instance = Optional.empty();
    }
}
