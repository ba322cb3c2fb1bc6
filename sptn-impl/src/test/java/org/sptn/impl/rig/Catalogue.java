package org.sptn.impl.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sptn.impl.rig.Intent.line;
import static org.sptn.impl.rig.Intent.put;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Prefix;
import org.sptn.impl.intent.Color;
import org.sptn.impl.intent.EndName;
import org.sptn.impl.intent.Interval;
import org.sptn.impl.intent.Marking;
import org.sptn.impl.intent.Network;
import org.sptn.impl.intent.Oam;
import org.sptn.impl.intent.PortSettings;
import org.sptn.impl.intent.Protection;
import org.sptn.impl.intent.QosProfile;
import org.sptn.impl.intent.Service;
import org.sptn.impl.intent.TrafficClass;
import org.sptn.impl.oam.Span;
import org.sptn.impl.state.ServiceState;

/** Makes the controller send one of everything that it can. */
public final class Catalogue {
    public static final Oam FULL_OAM = new Oam(Optional.of(Interval.MS_100),
        Optional.of(new Oam.UpMeps(4, Interval.MS_100, Optional.of(6))), Map.of(),
        Optional.of(new Oam.Performance(Optional.empty())));

    private Catalogue() {
    }

    /** Provisions a rig on the example network, all of whose nodes have of-config, and leaves service "s" up. */
    public static void provision(Rig rig) {
        for (String a : List.of("pe1:1", "pe1:1.10")) {
            for (String z : List.of("pe1:2", "pe1:2.20", "p1:1", "pe2:1", "pe2:1.20")) {
                apply(rig, line("s", a, z));
                apply(rig, Intent.rate(line("s", a, z), 1000));
            }
        }
        Service line = rig.services.get("s");
        for (QosProfile.Trust trust : QosProfile.Trust.values()) {
            rig.apply(put(Intent.with(rig.network, profile(trust))));
            apply(rig, Intent.classified(line, "p"));
        }
        Network plain = rig.network;
        for (PortSettings.Scheduling scheduling : PortSettings.Scheduling.values()) {
            rig.apply(put(Intent.ports(plain, "pe2", port(scheduling))));
        }
        rig.apply(put(plain));
        rig.apply(put(Intent.watched(line, new Oam(Optional.empty(), FULL_OAM.service(),
            Map.of(EndName.A, new Oam.Access(1, Interval.S_1, "access", 1, 2)), Optional.empty()))));
        for (String levels : List.of("lsp", "pw", "lsp-and-pw")) {
            apply(rig, Intent.watched(Intent.protect(line, levels), FULL_OAM));
        }
        for (Protection.Command command : Protection.Command.values()) {
            rig.get(rig.engine.orders().command("s", Optional.empty(), Optional.of(command)));
        }
        rig.get(rig.engine.orders().command("s", Optional.empty(), Optional.empty()));
        rig.get(rig.engine.orders().lock("s", true));
        rig.settle();
        rig.get(rig.engine.orders().lock("s", false));
        rig.clock.run(Duration.ofSeconds(5));
        runTools(rig);
    }

    private static void apply(Rig rig, Service service) {
        rig.apply(put(service));
        assertThat(rig.status("s")).as(rig.reason("s")).isEqualTo(ServiceState.Status.UP);
    }

    private static void runTools(Rig rig) {
        Duration second = Duration.ofSeconds(1);
        for (Span.Depth depth : Span.Depth.values()) {
            Span span = rig.span("s", depth);
            rig.inspect(inspector -> inspector.tools().ping(span, 1, 100));
            rig.inspect(inspector -> inspector.tools().measureLoss(span, TrafficClass.AF1, second));
            rig.inspect(inspector -> inspector.tools().measureDelay(span, TrafficClass.AF1, second));
            rig.inspect(inspector -> inspector.tools().testSignal(span, 10, 100, second));
        }
        rig.inspect(inspector -> inspector.trace("s"));
    }

    private static QosProfile profile(QosProfile.Trust trust) {
        Marking marking = new Marking(TrafficClass.EF, Color.YELLOW);
        Optional<Prefix> v4 = Optional.of(Prefix.of(new byte[] {10, 0, 0, 0}, 8));
        Optional<Prefix> v6 = Optional.of(Prefix.of(new byte[16], 48));
        QosProfile.Treatment remark = new QosProfile.Treatment(Optional.empty(), Optional.of(TrafficClass.BE),
            Optional.of(1), Optional.of(2));
        return new QosProfile("p", trust, Optional.empty(), Map.of(), List.of(
            new QosProfile.Rule(1, Map.of(Field.ETH_SRC, 2L, Field.VLAN_PCP, 3L), Optional.empty(), Optional.empty(),
                Optional.empty(), Optional.empty(), marking),
            new QosProfile.Rule(2, Map.of(Field.IP_PROTO, 17L, Field.IP_DSCP, 4L, Field.ETH_DST, 2L), v4, v4,
                Optional.of(1), Optional.of(2), marking),
            new QosProfile.Rule(3, Map.of(), v6, v6, Optional.empty(), Optional.empty(), marking)),
            Map.of(Color.GREEN, remark, Color.YELLOW, remark, Color.RED, remark));
    }

    private static PortSettings port(PortSettings.Scheduling scheduling) {
        return new PortSettings(1, Optional.of(scheduling),
            Map.of(TrafficClass.AF1, new PortSettings.Queue(Optional.of(100), Optional.of(900), Optional.empty(),
                Optional.empty(), PortSettings.Queue.DEFAULT_CURVES)),
            Map.of(TrafficClass.AF1, new PortSettings.Remark(Optional.of(1), Optional.of(10))), true);
    }
}
