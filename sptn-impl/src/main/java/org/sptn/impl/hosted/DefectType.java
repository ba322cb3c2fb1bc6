package org.sptn.impl.hosted;

import java.util.stream.Stream;

/** The defect types of Y.1711 clause 6.7. */
public enum DefectType {
    SERVER(0x0101, "dServer"),
    PEER(0x0102, "dPeerME"),
    LOCV(0x0201, "dLOCV"),
    MISMATCH(0x0202, "dTTSI_Mismatch"),
    MISMERGE(0x0203, "dTTSI_Mismerge"),
    EXCESS(0x0204, "dExcess"),
    UNKNOWN(0x02FF, "dUnknown");

    private final int code;
    private final String text;

    DefectType(int code, String text) {
        this.code = code;
        this.text = text;
    }

    static DefectType of(int code) {
        return Stream.of(values()).filter(type -> type.code == code).findAny().orElse(UNKNOWN);
    }

    public int code() {
        return code;
    }

    @Override
    public String toString() {
        return text;
    }
}
