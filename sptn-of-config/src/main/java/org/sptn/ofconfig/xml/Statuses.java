package org.sptn.ofconfig.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sptn.api.entry.Resource;
import org.sptn.api.entry.Tree;
import org.sptn.api.session.ConfigSession;

/** Reads alarms and the states of protection groups, from replies and from notifications. */
final class Statuses {
    private static final String STATUS = "MLP_ProtectionGroup_Status";

    private Statuses() {
    }

    static Tree filter(String switchId) {
        return Tree.of("capable-switch", Tree.of("resources",
            Tree.of(Resource.Kind.PROTECTION_GROUP.list(), Tree.of("resource-id"), Tree.of(STATUS))),
            Tree.of("logical-switches", Tree.of("switch", Tree.leaf("id", switchId), Tree.of("current-alarm"))));
    }

    static ConfigSession.Status read(Tree device) {
        Map<String, List<ConfigSession.Alarm>> alarms = new HashMap<>();
        device.all("logical-switches", "switch", "current-alarm", "alarmlist").forEach(list ->
            list.all("almCodelist").filter(Statuses::hasOccurred).forEach(alarm ->
                alarms.computeIfAbsent(resource(list), any -> new ArrayList<>()).add(alarm(alarm))));
        Map<String, ConfigSession.Selector> selectors = new HashMap<>();
        device.all("resources", Resource.Kind.PROTECTION_GROUP.list()).forEach(group -> group.all(STATUS)
            .forEach(status -> selector(status).ifPresent(selector -> selectors.put(resource(group), selector))));
        return new ConfigSession.Status(alarms, selectors);
    }

    static void announce(Tree notification, ConfigSession.Listener listener) {
        notification.all("current-alarm-report", "alarmReportlist").forEach(list -> list.all("almCodelist")
            .forEach(alarm -> listener.alarm(resource(list), alarm(alarm), hasOccurred(alarm))));
        notification.all("protection-status-report").forEach(report ->
            selector(report).ifPresent(selector -> listener.selected(resource(report), selector)));
    }

    static String resource(Tree entry) {
        return entry.text("resource-id").orElseThrow(() -> new IllegalArgumentException(entry.name()
            + " has no resource-id"));
    }

    private static boolean hasOccurred(Tree alarm) {
        return !"cleared".equals(alarm.text("alarm-status").orElse(""));
    }

    private static ConfigSession.Alarm alarm(Tree alarm) {
        return new ConfigSession.Alarm(alarm.number("almcode").orElseThrow(() ->
            new IllegalArgumentException("an alarm has no almcode")), alarm.text("severity").orElse(""),
            alarm.text("description").orElse(""));
    }

    private static Optional<ConfigSession.Selector> selector(Tree status) {
        return status.text("currentPsStatus").filter(side -> side.startsWith("switch_to")).map(side ->
            new ConfigSession.Selector("switch_to_protection".equals(side),
                status.text("lastPsRequestExecuted").orElse(""), status.number("switchOverCount").orElse(0L)));
    }
}
