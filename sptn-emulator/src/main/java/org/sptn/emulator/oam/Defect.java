package org.sptn.emulator.oam;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.sptn.emulator.config.Xml;

/** What an end point can find wrong. Its alarm code is its place, from 1. */
enum Defect {
    LOSS_OF_CONTINUITY("critical"),
    REMOTE_DEFECT("warning"),
    MISMERGE("critical"),
    UNEXPECTED_MEP("critical"),
    UNEXPECTED_PERIOD("major"),
    UNEXPECTED_LEVEL("critical"),
    SERVER_FAULT("warning"),
    LOCKED("warning"),
    CLIENT_FAULT("warning");

    /** The model counts seconds from here. */
    private static final Instant EPOCH = Instant.parse("2000-01-01T00:00:00Z");

    private final String severity;

    Defect(String severity) {
        this.severity = severity;
    }

    Xml report(boolean occurred, Instant time) {
        return Xml.of("almCodelist", Xml.leaf("almcode", ordinal() + 1), Xml.leaf("severity", severity),
            Xml.leaf("timestamp", Duration.between(EPOCH, time).toSeconds()),
            Xml.leaf("alarm-status", occurred ? "occurred" : "cleared"),
            Xml.leaf("description", name().toLowerCase(Locale.ROOT).replace('_', ' ')));
    }
}
