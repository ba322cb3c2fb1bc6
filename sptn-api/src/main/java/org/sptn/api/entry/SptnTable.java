package org.sptn.api.entry;

import java.util.List;
import java.util.Locale;

/** The tables of TS-029 sections 9.1 to 9.5, which have messages of their own. */
public enum SptnTable {
    LOSS_COUNTER(List.of(Column.INDEX, Column.TRAFFIC_CLASS)),
    DROP_STATUS(List.of(Column.INDEX, Column.DROP_TYPE), Column.DROP),
    VPN_REMARK(List.of(Column.INDEX, Column.TRAFFIC_CLASS, Column.COLOR), Column.MPLS_TC, Column.VLAN_PCP,
        Column.VLAN_DEI),
    TUNNEL_REMARK(List.of(Column.INDEX, Column.TRAFFIC_CLASS, Column.COLOR), Column.MPLS_TC, Column.VLAN_PCP,
        Column.VLAN_DEI),
    CLASS_COUNTER(List.of(Column.INDEX, Column.TRAFFIC_CLASS)),
    COLOR_COUNTER(List.of(Column.INDEX, Column.COLOR));

    private final List<Column> keys;
    private final List<Column> settings;

    SptnTable(List<Column> keys, Column... settings) {
        this.keys = List.copyOf(keys);
        this.settings = List.of(settings);
    }

    /** Returns the columns that identify a row. */
    public List<Column> keys() {
        return keys;
    }

    /** Returns the other columns that a controller sets. The rest are the switch's counters. */
    public List<Column> settings() {
        return settings;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
