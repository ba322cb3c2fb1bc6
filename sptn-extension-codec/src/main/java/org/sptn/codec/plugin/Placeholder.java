package org.sptn.codec.plugin;

import com.google.common.util.concurrent.Futures;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.opendaylight.openflowjava.protocol.api.connection.ConnectionConfiguration;
import org.opendaylight.openflowjava.protocol.spi.connection.SwitchConnectionProvider;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * A connection provider that listens nowhere. While the {@link OwnListener} is used, openflowplugin is given this
 * factory for the listeners of the datastore. It would not run without any provider.
 */
@Component(factory = Placeholder.NAME, service = { })
public final class Placeholder {
    static final String NAME = "sptn.placeholder";

    private final ServiceRegistration<?> registration;

    @Activate
    public Placeholder(BundleContext context) {
        registration = context.registerService(SwitchConnectionProvider.class, inert(SwitchConnectionProvider.class),
            FrameworkUtil.asDictionary(Map.of(NAME, true)));
    }

    @Deactivate
    void stop() {
        registration.unregister();
    }

    /** Returns an object that does nothing, at once. The interface has some sixty methods to register codecs. */
    private static <T> T inert(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
            (self, method, arguments) -> switch (method.getName()) {
                case "equals" -> self == arguments[0];
                case "hashCode" -> System.identityHashCode(self);
                case "toString" -> NAME;
                case "getConfiguration" -> inert(ConnectionConfiguration.class);
                case "startup", "shutdown" -> Futures.immediateVoidFuture();
                default -> method.getReturnType() == boolean.class ? Boolean.FALSE : null;
            }));
    }
}
