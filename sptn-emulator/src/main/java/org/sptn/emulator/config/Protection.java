package org.sptn.emulator.config;

import java.util.Comparator;
import java.util.List;

/** One end of a linear protection, as it is configured. The switch has the bidirectional 1:1 kind only. */
public record Protection(String id, boolean enabled, boolean revertive, long waitMinutes, long holdOffSeconds,
        Command command, Side working, Side protection) {
    public static final String LIST = "MLP_ProtectionGroup";

    /** In the order of the model's enumeration. */
    public enum Command { NONE, CLEAR, LOCKOUT, FORCED, MANUAL }

    /** The liveness port of a bucket, and the end point that watches its path. */
    public record Side(boolean working, long port, long point) {
    }

    static Protection read(Xml entry) {
        return Leaves.read(entry, in -> {
            in.number("index", null, 0, Leaves.UINT32);
            in.text("name");
            in.choice("architecture", null, "1-to-1");
            in.choice("scheme", null, "bi-directional");
            in.choice("layer", "lsp", "pw", "lsp");
            List<Side> sides = in.list("mlp-head-end-config", side -> {
                side.choice("direction", "tx", "tx");
                return new Side(side.choice("role", null, "protection", "working") == 1,
                    side.number("liveness-logical-port", null, 0xF000_0000L, 0xF000_FFFFL),
                    side.number("mep", null, 1, Leaves.UINT32));
            }).stream().sorted(Comparator.comparing(Side::working)).toList();
            RpcError.unless(sides.size() == 2 && sides.get(0).working != sides.get(1).working, "invalid-value",
                "a 1:1 group has one working and one protection side");
            return new Protection(in.text("resource-id"), in.choice("adminStatus", "disable", "disable", "enable") == 1,
                in.flag("revertive", true), in.number("waitToRestore", 5, 0, 0xFFFF),
                in.number("holdOffTimer", null, 0, 0xFFFF), Command.values()[in.choice("psCommand", null, "noCmd",
                    "clear", "lockoutOfProtection", "forcedSwitchWorkToProtect", "manualSwitchWorkToProtect")],
                sides.get(1), sides.get(0));
        });
    }
}
