package org.sptn.impl.intent;

/** What a frame is classified as. */
public record Marking(TrafficClass trafficClass, Color color) {
}
