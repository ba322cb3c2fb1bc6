package org.sptn.impl.intent;

/** The times between continuity checks, in the order of the model's enumeration, with their names in OF-CONFIG. */
public enum Interval {
    MS_3("3.33MS"), MS_10("10MS"), MS_100("100MS"), S_1("1S"), S_10("10S"), MIN_1("1MIN"), MIN_10("10MIN");

    private final String period;

    Interval(String period) {
        this.period = period;
    }

    public String period() {
        return period;
    }
}
