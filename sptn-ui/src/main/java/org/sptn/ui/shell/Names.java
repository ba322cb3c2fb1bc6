package org.sptn.ui.shell;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sptn.ui.data.Northbound;

/** Completes the names of things. */
public abstract class Names implements Completer {
    @Reference
    Northbound northbound;

    abstract Stream<String> names();

    Stream<String> of(String container, String list) {
        return northbound.config(container).all(list).map(entry -> entry.text("name"));
    }

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        return new StringsCompleter(names().map(Base::printable).toList()).complete(session, line, candidates);
    }

    /** The services. */
    @Service
    public static final class OfServices extends Names {
        @Override
        Stream<String> names() {
            return of("service:services", "eline");
        }
    }

    /** The QoS profiles. */
    @Service
    public static final class OfProfiles extends Names {
        @Override
        Stream<String> names() {
            return of("service:services", "qos-profile");
        }
    }

    /** The nodes. */
    @Service
    public static final class OfNodes extends Names {
        @Override
        Stream<String> names() {
            return of("network:network", "node");
        }
    }

    /** The links. */
    @Service
    public static final class OfLinks extends Names {
        @Override
        Stream<String> names() {
            return of("network:network", "link");
        }
    }

    /** The resources that have alarms. */
    @Service
    public static final class OfResources extends Names {
        @Override
        Stream<String> names() {
            return northbound.state("alarm:alarms").all("alarm").map(alarm -> alarm.text("resource"));
        }
    }
}
