package org.sptn.codec.plugin;

import com.google.common.util.concurrent.Futures;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.opendaylight.openflowjava.protocol.api.connection.ConnectionConfiguration;
import org.opendaylight.openflowjava.protocol.spi.connection.SwitchConnectionProvider;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * openflowplugin runs only while it has a connection provider. This is one that listens nowhere, for the times when the
 * {@link OwnListener} is closed.
 */
@Component(service = { })
public final class Placeholder {
    static final String PROPERTY = "sptn.placeholder";

    /** The service goes when the bundle stops. */
    @Activate
    public Placeholder(BundleContext context) {
        if (OwnListener.isWanted()) {
            context.registerService(SwitchConnectionProvider.class, inert(SwitchConnectionProvider.class),
                FrameworkUtil.asDictionary(Map.of(PROPERTY, true)));
        }
    }

    /** Returns an object that does nothing, at once. The interface has some sixty methods to register codecs. */
    private static <T> T inert(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
            (self, method, arguments) -> switch (method.getName()) {
                case "equals" -> self == arguments[0];
                case "hashCode" -> System.identityHashCode(self);
                case "toString" -> PROPERTY;
                case "getConfiguration" -> inert(ConnectionConfiguration.class);
                case "startup", "shutdown" -> Futures.immediateVoidFuture();
                default -> method.getReturnType() == boolean.class ? Boolean.FALSE : null;
            }));
    }
}
